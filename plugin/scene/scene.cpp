#include "plugin/scene/scene.hpp"

#include <algorithm>
#include <filesystem>
#include <future>

#include <fmt/core.h>
#include <TopExp_Explorer.hxx>

#include "model/io/parallel.hpp"
#include "model/records/targets.hpp"
#include "model/structure/occurrence_finder.hpp"
#include "model/text/strings.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/shapes/shape_source.hpp"

namespace shapemark::scene {
namespace {

struct MeshedItem {
  const ItemShape* shape{};  ///< Null if there is nothing to show.
  ShapeMesh mesh;
  std::vector<std::size_t> entity_of_face;  ///< From the kernel's faces to the part's.
  std::string failure;
};

void mesh_all(std::vector<MeshedItem>& meshed, const std::vector<Item>& items, const std::string& name) {
  const auto size_of = [&](std::size_t i) -> std::size_t {
    return meshed[i].shape->all(Target::Kind::face).Extent();
  };
  std::vector<std::size_t> order;
  std::size_t total = 0;
  for (std::size_t i = 0; i < meshed.size(); ++i) {
    if (meshed[i].shape) total += size_of(order.emplace_back(i));
  }
  std::ranges::sort(order, std::greater{}, size_of);
  run_in_parallel(order.size(), [&](std::size_t turn) {
    const std::size_t i = order[turn];
    const auto doing = fmt::format("{}, item {}: meshing", name, items[i].id);
    const auto on_all_cores = [&](std::size_t count, const std::function<void(std::size_t)>& work) {
      run_in_parallel(count, [&](std::size_t face) { guarded(doing, [&] { work(face); }); });
    };
    // The other cores might have nothing left to do before a large item is done.
    const Spread spread = size_of(i) * 4 * core_count() > total ? on_all_cores : Spread{};
    try {
      guarded(doing, [&] { meshed[i].mesh = mesh_shape(meshed[i].shape->shape(), usual_patience, spread); });
    } catch (const GeometryError& error) {
      meshed[i] = {.failure = error.what()};
    }
  });
}

std::vector<MeshedItem> mesh_items(AnnotatedModel& model) {
  const auto& items = model.structure().items();
  std::vector<MeshedItem> meshed(items.size());
  std::vector<std::string> ids;
  for (const Item& item : items) {
    if (item.has_geometry) ids.push_back(item.id);
  }
  model.shapes().prepare(ids);
  for (std::size_t i = 0; i < items.size(); ++i) {
    // An item that has neither shapes nor components is asked too, to learn why.
    if (!items[i].has_geometry && !model.structure().components(i).empty()) continue;
    try {
      meshed[i].shape = &model.shapes().by_faces(items[i].id);
    } catch (const GeometryError& error) {
      meshed[i].failure = error.what();
    }
  }
  auto meshing = std::async(std::launch::async | std::launch::deferred,
                            [&, name = model.name()] { mesh_all(meshed, items, name); });
  // Meanwhile, and on this thread, since it may give notices.
  std::ignore = model.annotations();
  meshing.get();
  return meshed;
}

std::size_t position_of(const MeshedItem& item, Target::Kind kind, const TopoDS_Shape& shape) {
  return static_cast<std::size_t>(item.shape->all(kind).FindIndex(shape) - 1);
}

Part make_part(MeshedItem& item) {
  Part part;
  if (!item.shape) return part;
  item.entity_of_face.resize(item.mesh.faces.size());
  for (const Target& target : item.shape->targets(Target::Kind::face)) {
    Face face{target};
    for (const TopoDS_Shape& piece : item.shape->shapes_of({&target, 1})) {
      const std::size_t position = position_of(item, Target::Kind::face, piece);
      face.rough = face.rough || item.mesh.faces[position].rough;
      append_mesh(face.mesh, std::exchange(item.mesh.faces[position], {}));
      item.entity_of_face[position] = part.faces.size();
    }
    part.faces.push_back(std::move(face));
  }
  for (TopExp_Explorer face{item.shape->shape(), TopAbs_FACE, TopAbs_SOLID}; face.More(); face.Next())
    part.faces[item.entity_of_face[position_of(item, Target::Kind::face, face.Current())]].loose = true;
  // Beside faces, loose curves are construction geometry.
  std::vector<bool> shown(item.mesh.edges.size(), part.faces.empty());
  for (TopExp_Explorer face{item.shape->shape(), TopAbs_FACE}; face.More(); face.Next()) {
    for (TopExp_Explorer edge{face.Current(), TopAbs_EDGE}; edge.More(); edge.Next())
      shown[position_of(item, Target::Kind::edge, edge.Current())] = true;
  }
  for (std::size_t i = 0; i < shown.size(); ++i) {
    const EdgeMesh& edge = item.mesh.edges[i];
    if (shown[i] && !edge.seam && edge.points.size() > 1) part.edges.push_back(edge);
  }
  return part;
}

void report_bare_faces(const Part& part, const std::string& subject, const Notices& notices) {
  std::vector<std::string> bare;
  std::vector<std::string> rough;
  for (const Face& face : part.faces) {
    if (face.mesh.triangles.empty()) bare.push_back(to_string(face.target));
    if (face.rough) rough.push_back(to_string(face.target));
  }
  if (!rough.empty())
    notices(fmt::format("{}: meshing {} took too long, so it is shown roughly", subject, join_some(rough)));
  if (!bare.empty())
    notices(fmt::format("{}: the kernel made no triangles for {}", subject, join_some(bare)));
}

void add_target(const MeshedItem& item, const Target& target, Footprint& footprint) {
  for (const TopoDS_Shape& shape : item.shape->shapes_of({&target, 1})) {
    if (target.kind == Target::Kind::vertex) {
      footprint.points.push_back(item.mesh.vertices[position_of(item, target.kind, shape)]);
    } else if (target.kind == Target::Kind::edge) {
      const EdgeMesh& edge = item.mesh.edges[position_of(item, target.kind, shape)];
      if (edge.points.size() > 1) footprint.lines.push_back(edge.points);
    }
    for (TopExp_Explorer face{shape, TopAbs_FACE}; face.More(); face.Next()) {
      footprint.faces.push_back(item.entity_of_face[position_of(item, Target::Kind::face, face.Current())]);
    }
  }
}

std::vector<Footprint> footprints_of(AnnotatedModel& model, const std::vector<MeshedItem>& meshed,
                                     const std::vector<Occurrence>& occurrences, const Notices& notices) {
  OccurrenceFinder finder{model.structure(), occurrences};
  std::vector<Footprint> footprints;
  for (const GeneralFeature& feature : model.annotations().features) {
    Footprint& footprint = footprints.emplace_back(Footprint{model.structure().index_of(feature.item)});
    if (!feature.occurrence.empty()) footprint.only_at = finder.of(feature);
    if (!meshed[footprint.item].shape) continue;
    for (const Target& target : feature.targets) {
      try {
        add_target(meshed[footprint.item], target, footprint);
      } catch (const GeometryError& error) {
        notices(fmt::format("{}: feature {} is not shown whole: {}", model.name(), feature.id, error.what()));
      }
    }
    std::ranges::sort(footprint.faces);
    footprint.faces.erase(std::unique(footprint.faces.begin(), footprint.faces.end()), footprint.faces.end());
  }
  return footprints;
}

}  // namespace

Scene build_scene(AnnotatedModel& model, const Notices& notices) {
  Scene scene{.title = std::filesystem::path{model.name()}.filename().string(),
              .occurrences = model.structure().occurrences()};
  std::vector<MeshedItem> meshed = mesh_items(model);
  for (MeshedItem& item : meshed) scene.parts.push_back(make_part(item));

  if (std::ranges::all_of(scene.parts, &Part::empty)) {
    const auto failed = std::ranges::find_if(meshed, [](const auto& item) { return !item.failure.empty(); });
    throw GeometryError{failed != meshed.end() ? failed->failure
                                               : model.name() + ": it has no geometry to show"};
  }
  for (std::size_t i = 0; i < meshed.size(); ++i) {
    if (!meshed[i].failure.empty()) notices(meshed[i].failure + "; it is not shown");
    const std::string& id = model.structure().items()[i].id;
    report_bare_faces(scene.parts[i], fmt::format("{}, item {}", model.name(), id), notices);
    for (Face& face : scene.parts[i].faces) face.colour = model.labels(id, face.target).colour;
  }
  scene.footprints = footprints_of(model, meshed, scene.occurrences, notices);
  return scene;
}

}  // namespace shapemark::scene
