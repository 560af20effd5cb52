#include "plugin/shapes/step_shapes.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <mutex>
#include <set>
#include <tuple>
#include <utility>

#include <fmt/core.h>
#include <BRepLib.hxx>

#include "model/io/parallel.hpp"
#include "model/records/targets.hpp"
#include "model/step/geometry_text.hpp"
#include "model/step/topology.hpp"
#include "model/text/strings.hpp"
#include "plugin/shapes/direct/item.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/store/step_model.hpp"

namespace shapemark {
namespace {

/// Who builds shapes. As a rule, the kernel's reader builds those whose edges can be counted.
enum class Builder { by_need, direct, kernel };

Builder chosen_builder() {
  const char* given = std::getenv("SHAPEMARK_READER");
  const std::string_view reader = given == nullptr ? "" : given;
  if (reader.empty()) return Builder::by_need;
  if (reader == "direct") return Builder::direct;
  if (reader == "kernel") return Builder::kernel;
  throw InputError{
      fmt::format("SHAPEMARK_READER is '{}', but can only be direct or kernel", excerpt(reader))};
}

/// Records in each edge whether its faces meet smoothly, as the kernel's reader does. The kernel's fillets,
/// offsets and hidden lines go by that; nothing in Shapemark does.
void mark_smooth_edges(const TopoDS_Shape& shape) {
  constexpr double largest_kink = 0.01;  // In radians.
  guarded("finding smooth edges", [&] { BRepLib::EncodeRegularity(shape, largest_kink); });
}

class StepShapes final : public ShapeSource {
 public:
  explicit StepShapes(StepModel& model) : model_{model} {}

  const ItemShape& item(const std::string& id) override {
    const auto position = position_of(id);
    return built({position, handed_out_.contains(position)});
  }
  const ItemShape& by_faces(const std::string& id) override {
    return built({position_of(id), builds_directly()});
  }

  const ItemShape& hand_out(const std::string& id) override {
    prepare_to_hand_out({&id, 1});
    return item(id);
  }

  void prepare_to_hand_out(std::span<const std::string> ids) override {
    if (builder_ != Builder::direct) return;
    prepare(ids, {}, 0);
    std::vector<const ItemShape*> fresh;
    for (const std::string& id : ids) {
      try {
        const ItemShape& shape = by_faces(id);
        if (handed_out_.insert(position_of(id)).second) fresh.push_back(&shape);
      } catch (const GeometryError&) {
        continue;  // It is thrown again when the item is asked for.
      }
    }
    run_in_parallel(fresh.size(), [&](std::size_t i) { mark_smooth_edges(fresh[i]->shape()); });
  }

  void prepare(std::span<const std::string> ids, const Progress& progress, unsigned threads) override {
    if (!builds_directly()) return;
    threads_ = threads;
    const auto& products = model_.products();
    std::vector<std::pair<std::size_t, std::optional<direct::BuiltItem>*>> pending;
    for (const std::string& id : ids) {
      const auto position = position_of(id);
      if (shapes_.contains({position, true}) || !products.item(position).unavailable.empty()) continue;
      if (const auto [entry, is_new] = prepared_.try_emplace(position); is_new)
        pending.emplace_back(position, &entry->second);
    }
    std::mutex mutex;
    std::size_t done = 0;
    const auto build = [&](std::size_t i) {
      // With many items, each core has enough to do.
      pending[i].second->emplace(products, pending[i].first, std::span<const part21::Id>{},
                                 pending.size() > 16 * core_count() ? 1 : threads);
      const std::scoped_lock lock{mutex};
      if (progress && !progress(++done, pending.size()))
        throw Cancelled{model_.name() + ": reading was stopped, and nothing has changed"};
    };
    run_in_parallel(pending.size(), build, threads);
  }

  const ItemShape& around(const std::string& id, std::span<const Target> targets) override {
    if (handed_out_.contains(position_of(id))) return item(id);
    const Key whole{position_of(id), builds_directly() && std::ranges::none_of(targets, is_edge_or_vertex)};
    // Many features on many solids of one item are cheaper to serve from the whole item.
    if (shapes_.contains(whole) || prepared_.contains(whole.item) ||
        partial_reads_[whole.item] >= most_partial_reads)
      return built(whole);
    std::set<part21::Id> bodies;
    for (const auto& target : targets) {
      const auto owner = model_.topology().owner_in(whole.item, {target.kind, target.step_id});
      if (!owner) return built(whole);
      bodies.insert(owner->body);
    }
    return built({whole.item, whole.direct, {bodies.begin(), bodies.end()}});
  }

  void release(std::size_t most_faces) override {
    std::erase_if(cheap_, [&](std::size_t item) { return handed_out_.contains(item); });
    std::size_t faces = 0;
    for (const std::size_t item : cheap_) faces += shapes_.at({item, true})->all(Target::Kind::face).Extent();
    if (faces <= most_faces) return;
    std::vector<std::shared_ptr<const ItemShape>> freed;
    for (const std::size_t item : std::exchange(cheap_, {}))
      freed.push_back(std::move(shapes_.extract({item, true}).mapped()));
    run_in_parallel(
        freed.size(), [&](std::size_t i) { freed[i].reset(); }, threads_);
#ifdef __GLIBC__
    // What other threads have allocated would be of no use to this one.
    malloc_trim(0);
#endif
  }

 private:
  struct Key {
    std::size_t item{};
    bool direct{};
    std::vector<part21::Id> bodies;  ///< Empty for all.
    bool operator<(const Key& other) const {
      return std::tie(item, direct, bodies) < std::tie(other.item, other.direct, other.bodies);
    }
  };
  static constexpr int most_partial_reads = 16;

  [[nodiscard]] bool builds_directly() const {
    return builder_ != Builder::kernel;
  }

  std::size_t position_of(const std::string& id) {
    return model_.structure().index_of(id);
  }

  const ItemShape& built(const Key& key) {
    if (const auto found = shapes_.find(key); found != shapes_.end()) return *found->second;
    if (const auto found = failures_.find(key); found != failures_.end()) throw GeometryError{found->second};
    try {
      if (!key.direct) return keep(key, read(key.item, key.bodies));
      bool is_whole = true;
      if (auto shape = build_directly(key, is_whole)) return keep(key, std::move(*shape), is_whole);
      const Key by_kernel{key.item, false, key.bodies};
      built(by_kernel);
      return *shapes_.emplace(key, shapes_.at(by_kernel)).first->second;
    } catch (const GeometryError& error) {
      failures_.emplace(key, error.what());
      throw;
    }
  }

  std::optional<ItemShape> build_directly(const Key& key, bool& is_whole) {
    if (!model_.products().item(key.item).unavailable.empty()) return std::nullopt;
    std::optional<direct::BuiltItem> built;
    if (auto ahead = key.bodies.empty() ? prepared_.extract(key.item) : decltype(prepared_)::node_type{})
      built = std::move(ahead.mapped());
    if (!built) built.emplace(model_.products(), key.item, key.bodies, threads_);
    return std::move(*built).finish([&](const auto& bodies) {
      is_whole = false;
      return read(key.item, bodies);
    });
  }

  const ItemShape& keep(const Key& key, ItemShape made, bool has_every_face = false) {
    const auto& shape =
        *shapes_.emplace(key, std::make_shared<const ItemShape>(std::move(made))).first->second;
    if (!key.bodies.empty()) {
      ++partial_reads_[key.item];
    } else if (has_every_face) {
      cheap_.insert(key.item);
    } else if (!shapes_.contains({key.item, !key.direct})) {
      report_missing_faces(key.item, shape);
    }
    return shape;
  }

  std::string subject(std::size_t position) {
    return fmt::format("{}, item {}", model_.name(), model_.structure().items()[position].id);
  }

  ItemShape read(std::size_t position, const std::vector<part21::Id>& bodies) {
    const auto& products = model_.products();
    const auto& file = products.file_of(position);
    auto cause = products.item(position).unavailable;
    if (cause.empty() && model_.topology().entities(position, Target::Kind::face).empty() &&
        file.count_of("TESSELLATED_SOLID") + file.count_of("TESSELLATED_SHELL") > 0) {
      cause = "its geometry is tessellated (triangles only), so it has no faces to measure";
    }
    if (cause.empty() && !model_.structure().items()[position].has_geometry)
      cause = "it has no geometry of its own";
    if (!cause.empty()) throw GeometryError{subject(position) + ": " + cause};
    return kernel_files().read_shapes(step::geometry_text(products, position, bodies), file,
                                      subject(position), model_.notices());
  }

  void report_missing_faces(std::size_t position, const ItemShape& shape) {
    std::vector<std::string> missing;
    for (const auto id : model_.topology().entities(position, Target::Kind::face)) {
      if (!shape.has_entity({Target::Kind::face, id})) missing.push_back(to_string(Target{.step_id = id}));
    }
    if (missing.empty()) return;
    model_.notices()(
        fmt::format("{}: the kernel built no face for {}", subject(position), join_some(missing)));
  }

  StepModel& model_;
  Builder builder_{chosen_builder()};
  unsigned threads_{};
  std::map<std::size_t, std::optional<direct::BuiltItem>> prepared_;
  std::map<Key, std::shared_ptr<const ItemShape>> shapes_;
  std::map<Key, std::string> failures_;
  std::map<std::size_t, int> partial_reads_;
  std::set<std::size_t> handed_out_;
  std::set<std::size_t> cheap_;  ///< Items in `shapes_` that were built without the kernel's reader.
};

}  // namespace

std::shared_ptr<ShapeSource> step_shapes(StepModel& model) {
  return std::make_shared<StepShapes>(model);
}

}  // namespace shapemark
