#include "plugin/shapes/direct/item.hpp"

#include <algorithm>
#include <set>

#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>

#include "model/io/parallel.hpp"
#include "plugin/shapes/guard.hpp"

namespace shapemark::direct {
namespace {

using Ties = decltype(BuiltBody::entities);

bool is_built(const BuiltBody& body) {
  return !body.shape.IsNull();
}

/// As in the kernel's reader, one shape gets no compound.
TopoDS_Shape together(const std::vector<TopoDS_Shape>& shapes) {
  if (shapes.size() == 1) return shapes.front();
  TopoDS_Compound all;
  BRep_Builder{}.MakeCompound(all);
  for (const TopoDS_Shape& shape : shapes) BRep_Builder{}.Add(all, shape);
  return all;
}

/// Adds the shapes of a run of bodies, and gives their entities.
Ties read_run(const std::vector<part21::Id>& run, const BuiltItem::Reader& read,
              std::vector<TopoDS_Shape>& shapes) try {
  const ItemShape whole = read(run);
  if (run.size() > 1 && whole.shape().ShapeType() == TopAbs_COMPOUND) {
    for (TopoDS_Iterator body{whole.shape()}; body.More(); body.Next()) shapes.push_back(body.Value());
  } else {
    shapes.push_back(whole.shape());
  }
  Ties ties;
  for (const Target& tie : whole.ties())
    ties.emplace_back(whole.all(tie.kind).FindKey(tie.index), tie.step_id);
  return ties;
} catch (const GeometryError&) {
  // The kernel's reader, too, passes over a body that it cannot build. Its faces are reported missing.
  return {};
}

}  // namespace

BuiltItem::BuiltItem(const step::Products& products, std::size_t item, std::span<const part21::Id> only,
                     Order order, unsigned threads)
    : chosen_{products.item(item).bodies} {
  const std::set<part21::Id> wanted{only.begin(), only.end()};
  if (!wanted.empty())
    std::erase_if(chosen_, [&](const step::Body& body) { return !wanted.contains(body.id); });
  std::set<part21::Id> ids;
  for (const step::Body& body : chosen_) ids.insert(body.id);
  // Runs of bodies are named by their numbers, which cannot tell two listings of one body apart.
  if (chosen_.empty() || ids.size() < chosen_.size()) return;
  bodies_.resize(chosen_.size());
  run_in_parallel(
      chosen_.size(),
      [&](std::size_t i) { bodies_[i] = build_body(products.file_of(item), chosen_[i], order, threads); },
      threads);
  if (std::ranges::all_of(bodies_, is_built)) whole_ = joined({});
}

void BuiltItem::mark_smooth_edges(unsigned threads) const {
  constexpr double largest_kink = 0.01;  // In radians.
  const auto mark = [&](std::size_t i) {
    if (!is_built(bodies_[i])) return;
    guarded("finding smooth edges", [&] { BRepLib::EncodeRegularity(bodies_[i].shape, largest_kink); });
  };
  run_in_parallel(bodies_.size(), mark, threads);
}

std::optional<ItemShape> BuiltItem::finish(const Reader& read) && {
  if (whole_ || std::ranges::none_of(bodies_, is_built)) return std::move(whole_);
  return joined(read);
}

ItemShape BuiltItem::joined(const Reader& read) {
  std::vector<TopoDS_Shape> representations;
  std::vector<Ties> ties;
  for (std::size_t i = 0; i < bodies_.size();) {
    const auto is_within = [&, representation = chosen_[i].representation] {
      return i < bodies_.size() && chosen_[i].representation == representation;
    };
    std::vector<TopoDS_Shape> shapes;
    while (is_within()) {
      std::vector<part21::Id> run;
      for (; is_within() && !is_built(bodies_[i]); ++i) run.push_back(chosen_[i].id);
      if (run.empty()) shapes.push_back(bodies_[i].shape);
      ties.push_back(run.empty() ? std::move(bodies_[i++].entities) : read_run(run, read, shapes));
    }
    if (!shapes.empty()) representations.push_back(together(shapes));
  }
  ItemShape whole{together(representations)};
  for (const Ties& some : ties) {
    for (const auto& [shape, id] : some) whole.set_entity(shape, id);
  }
  return whole;
}

}  // namespace shapemark::direct
