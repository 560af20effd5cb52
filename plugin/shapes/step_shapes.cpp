#include "plugin/shapes/step_shapes.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "model/io/parallel.hpp"
#include "model/records/targets.hpp"
#include "model/step/geometry_text.hpp"
#include "model/step/topology.hpp"
#include "model/text/strings.hpp"
#include "plugin/shapes/direct/item.hpp"
#include "plugin/shapes/steps.hpp"
#include "plugin/store/step_model.hpp"

namespace shapemark {
namespace {

/// Who builds shapes. By need, the kernel's reader builds only what would else get other numbers.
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

class StepShapes final : public ShapeSource {
 public:
  explicit StepShapes(StepModel& model) : model_{model} {}

  const ItemShape& item(const std::string& id) override { return built(key_of(id, true)); }
  const ItemShape& by_faces(const std::string& id) override { return built(key_of(id, false)); }

  void prepare_items(std::span<const std::string> ids) override { build_ahead(ids, true, {}); }
  void prepare(std::span<const std::string> ids, const Progress& progress, unsigned threads) override {
    threads_ = threads;
    build_ahead(ids, false, progress);
  }

  const ItemShape& around(const std::string& id, std::span<const Target> targets) override {
    if (const Key counted = key_of(id, true); shapes_.contains(counted)) return built(counted);
    const Key whole = key_of(id, std::ranges::any_of(targets, is_edge_or_vertex));
    // Many features on many solids of one item are cheaper to serve from the whole item.
    if (shapes_.contains(whole) || prepared_.contains(whole) ||
        partial_reads_[whole.item] >= most_partial_reads)
      return built(whole);
    std::set<part21::Id> bodies;
    for (const auto& target : targets) {
      const auto owner = model_.topology().owner_in(whole.item, {target.kind, target.step_id});
      if (!owner) return built(whole);
      bodies.insert(owner->body);
    }
    return built({whole.item, whole.counts_edges, {bodies.begin(), bodies.end()}});
  }

  void release(std::size_t most_faces) override {
    std::size_t faces = 0;
    for (const std::size_t item : cheap_)
      faces += shapes_.at({item, false})->all(Target::Kind::face).Extent();
    if (faces <= most_faces) return;
    std::vector<std::shared_ptr<const ItemShape>> freed;
    for (const std::size_t item : std::exchange(cheap_, {}))
      freed.push_back(std::move(shapes_.extract({item, false}).mapped()));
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
    bool counts_edges{};
    std::vector<part21::Id> bodies;  ///< Empty for all.
    bool operator<(const Key& other) const {
      return std::tie(item, counts_edges, bodies) < std::tie(other.item, other.counts_edges, other.bodies);
    }
  };
  static constexpr int most_partial_reads = 16;

  Key key_of(const std::string& id, bool counts_edges) {
    return {model_.structure().index_of(id), counts_edges || builder_ == Builder::kernel};
  }

  bool builds_directly(const Key& key) {
    return builder_ != Builder::kernel && model_.products().item(key.item).unavailable.empty();
  }

  [[nodiscard]] direct::BuiltItem start(const step::Products& products, const Key& key,
                                        unsigned threads) const {
    const bool keeps_order = key.counts_edges && builder_ != Builder::direct;
    direct::BuiltItem item{products, key.item, key.bodies,
                           keeps_order ? direct::Order::of_all : direct::Order::of_faces, threads};
    if (key.counts_edges) item.mark_smooth_edges(threads);
    return item;
  }

  void build_ahead(std::span<const std::string> ids, bool counts_edges, const Progress& progress) {
    const auto& products = model_.products();
    std::vector<decltype(prepared_)::iterator> pending;
    for (const std::string& id : ids) {
      const Key key = key_of(id, counts_edges);
      if (shapes_.contains(key) || !builds_directly(key)) continue;
      if (const auto [entry, is_new] = prepared_.try_emplace(key); is_new) pending.push_back(entry);
    }
    Steps steps{progress, model_.name() + ": reading"};
    steps.expect(pending.size());
    // With many items, each core has enough to do.
    const unsigned for_each = pending.size() > 16 * core_count() ? 1 : threads_;
    const auto build = [&](std::size_t i) {
      pending[i]->second = start(products, pending[i]->first, for_each);
      steps.advance();
    };
    run_in_parallel(pending.size(), build, threads_);
  }

  const ItemShape& built(const Key& key, bool tries_builder = true) {
    if (const auto found = shapes_.find(key); found != shapes_.end()) return *found->second;
    if (const auto found = failures_.find(key); found != failures_.end()) throw GeometryError{found->second};
    try {
      bool is_whole = true;
      if (auto shape = tries_builder ? build_directly(key, is_whole) : std::nullopt)
        return keep(key, std::move(*shape), is_whole);
      if (key.counts_edges) return keep(key, read(key.item, key.bodies));
      const Key counted{key.item, true, key.bodies};
      built(counted, false);  // Keeping the order of edges too is no easier.
      return *shapes_.emplace(key, shapes_.at(counted)).first->second;
    } catch (const GeometryError& error) {
      failures_.emplace(key, error.what());
      throw;
    }
  }

  std::optional<ItemShape> build_directly(const Key& key, bool& is_whole) {
    if (!builds_directly(key)) return std::nullopt;
    std::optional<direct::BuiltItem> built;
    if (auto ahead = prepared_.extract(key)) built = std::move(ahead.mapped());
    if (!built) built = start(model_.products(), key, threads_);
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
      if (!key.counts_edges) cheap_.insert(key.item);
    } else if (!shapes_.contains({key.item, !key.counts_edges})) {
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
  std::map<Key, std::optional<direct::BuiltItem>> prepared_;
  std::map<Key, std::shared_ptr<const ItemShape>> shapes_;
  std::map<Key, std::string> failures_;
  std::map<std::size_t, int> partial_reads_;
  std::set<std::size_t> cheap_;  ///< Items that `by_faces` built without the kernel's reader.
};

}  // namespace

std::shared_ptr<ShapeSource> step_shapes(StepModel& model) {
  return std::make_shared<StepShapes>(model);
}

}  // namespace shapemark
