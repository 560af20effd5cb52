#include "plugin/scene/gltf.hpp"

#include <algorithm>
#include <numbers>

#include "model/ap214/type_colour.hpp"
#include "model/io/parallel.hpp"
#include "model/json/document.hpp"
#include "model/json/rows.hpp"
#include "model/step/colour.hpp"
#include "plugin/scene/gltf_document.hpp"

namespace shapemark::scene {
namespace {

using Json = GltfDocument::Json;
using Positions = std::vector<std::size_t>;

enum class Mode { points = 0, lines = 1 };
constexpr std::array<double, 3> untagged_colour{0.78, 0.79, 0.81};

class GltfWriter {
 public:
  GltfWriter(const Scene& scene, const Annotations& annotations, const ProductStructure& structure)
      : scene_{scene}, annotations_{annotations}, structure_{structure} {}

  std::string write() && {
    // A quarter turn about x takes the model's z to the format's up, which is y.
    constexpr double half = std::numbers::sqrt2 / 2;
    const std::size_t root = document_.add_node({{"name", scene_.title}, {"rotation", {-half, 0, 0, half}}});
    std::string records;
    run_in_parallel(2, [&](std::size_t half) {
      if (half == 0)
        add_occurrences(root);
      else
        records = write_json(annotations_, false);
    });
    document_.add("scenes", {{"name", scene_.title}, {"nodes", Json::array({root})}}, records);
    return std::move(document_).finish();
  }

 private:
  void add_occurrences(std::size_t root) {
    std::vector<Positions> of_item(scene_.parts.size());
    std::vector<Positions> of_occurrence(scene_.occurrences.size());
    for (std::size_t feature = 0; feature < scene_.footprints.size(); ++feature) {
      const Footprint& footprint = scene_.footprints[feature];
      if (!footprint.only_at) of_item[footprint.item].push_back(feature);
      for (const std::size_t at : footprint.only_at.value_or(Positions{}))
        of_occurrence[at].push_back(feature);
    }
    std::map<std::pair<std::size_t, Positions>, std::size_t> nodes;  // By item and path.
    std::map<std::pair<std::size_t, Positions>, std::optional<std::size_t>> meshes;
    for (std::size_t i = 0; i < scene_.occurrences.size(); ++i) {
      const auto& [item, path, transform] = scene_.occurrences[i];
      const auto [mesh, is_new] = meshes.try_emplace({item, of_occurrence[i]});
      if (is_new) {
        Positions features;
        std::ranges::merge(of_item[item], of_occurrence[i], std::back_inserter(features));
        mesh->second = add_mesh(item, features);
      }
      const std::size_t node = add_node(scene_.occurrences[i], mesh->second);
      std::size_t parent = root;
      if (!path.empty()) {
        parent = nodes.at({structure_.instances()[path.back()].parent, {path.begin(), path.end() - 1}});
      }
      document_.node(parent)["children"].push_back(node);
      nodes[{item, path}] = node;
    }
  }

  std::size_t add_node(const Occurrence& occurrence, std::optional<std::size_t> mesh) {
    const std::string& item = structure_.items()[occurrence.item].id;
    Json node{{"name", item}, {"extras", {{"item", item}}}};
    if (mesh) node["mesh"] = *mesh;
    if (!occurrence.instances.empty()) {
      const Instance& instance = structure_.instances()[occurrence.instances.back()];
      node["name"] = instance.name;
      node["extras"]["occurrence"] = to_string(structure_.path_of(occurrence));
      const auto& [x, y, z, shift] = instance.place.transform();
      const Vector metres = metres_per_mm * shift;
      const std::array matrix{x[0], x[1], x[2], 0., y[0],      y[1],      y[2],      0.,
                              z[0], z[1], z[2], 0., metres[0], metres[1], metres[2], 1.};
      constexpr std::array identity{1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.};
      if (matrix != identity) node["matrix"] = matrix;
    }
    return document_.add_node(std::move(node));
  }

  /// Faces that have the same features and the same colour of their own make one primitive.
  std::optional<std::size_t> add_mesh(std::size_t item, const Positions& features) {
    const Part& part = scene_.parts[item];
    std::vector<Positions> features_on(part.faces.size());
    for (const std::size_t feature : features) {
      for (const std::size_t face : scene_.footprints[feature].faces) features_on[face].push_back(feature);
    }
    std::map<std::pair<Positions, std::string>, Positions> groups;
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
      if (!part.faces[face].mesh.triangles.empty())
        groups[{features_on[face], part.faces[face].colour}].push_back(face);
    }
    Json primitives = Json::array();
    for (const auto& [shared, faces] : groups) {
      const auto& [owners, colour] = shared;
      Json primitive = labelled(triangles(item, faces), owners, colour);
      if (has_own_colours_ && !owners.empty()) document_.vary(primitive, "model", own_material(colour));
      primitives.push_back(std::move(primitive));
    }
    if (groups.empty() && !part.edges.empty()) {
      std::vector<std::vector<Vector>> wires;
      std::ranges::transform(part.edges, std::back_inserter(wires), &EdgeMesh::points);
      primitives.push_back(labelled(lines(wires), {}));
    }
    for (const std::size_t feature : features) {
      const Footprint& footprint = scene_.footprints[feature];
      if (!footprint.lines.empty()) primitives.push_back(labelled(lines(footprint.lines), {feature}));
      if (!footprint.points.empty())
        primitives.push_back(labelled(plain(Mode::points, footprint.points), {feature}));
    }
    if (primitives.empty()) return std::nullopt;
    Json mesh{{"name", structure_.items()[item].id}};
    mesh["primitives"] = std::move(primitives);
    return document_.add("meshes", mesh);
  }

  /// Meshes of one item that differ in a few features share the data of all other primitives.
  Json triangles(std::size_t item, const Positions& faces) {
    Json& primitive = triangles_[{item, faces}];
    if (!primitive.is_null()) return primitive;
    FaceMesh joined;
    Json ranges = Json::array();
    for (const std::size_t position : faces) {
      const Face& face = scene_.parts[item].faces[position];
      Json range = to_json(face.target);
      range["first_triangle"] = joined.triangles.size();
      range["triangles"] = face.mesh.triangles.size();
      ranges.push_back(std::move(range));
      append_mesh(joined, face.mesh);
    }
    std::vector<std::uint32_t> indices;
    for (const auto& corners : joined.triangles)
      indices.insert(indices.end(), corners.begin(), corners.end());
    primitive["attributes"]["POSITION"] = document_.add_positions(joined.points);
    primitive["attributes"]["NORMAL"] = document_.add_normals(joined.normals);
    primitive["indices"] = document_.add_indices(indices);
    primitive["extras"]["faces"] = std::move(ranges);
    return primitive;
  }

  Json plain(Mode mode, const std::vector<Vector>& points) {
    return {{"attributes", {{"POSITION", document_.add_positions(points)}}}, {"mode", mode}};
  }

  Json lines(const std::vector<std::vector<Vector>>& polylines) {
    std::vector<Vector> ends;
    for (const auto& line : polylines) append_segments(ends, line);
    return plain(Mode::lines, ends);
  }

  std::size_t own_material(const std::string& colour) {
    return colour.empty() ? document_.material("(untagged)", untagged_colour)
                          : document_.material("(model " + colour + ")", colour_from_text(colour));
  }

  /// Adds the features' ids, and the colour of the one with the fewest faces, which is the most specific.
  /// Without features it has its `own_colour`.
  Json labelled(Json primitive, const Positions& features, const std::string& own_colour = {}) {
    Json ids = Json::array();
    for (const std::size_t feature : features) ids.push_back(annotations_.features[feature].id);
    primitive["extras"]["features"] = std::move(ids);
    if (features.empty()) {
      primitive["material"] = own_material(own_colour);
      return primitive;
    }
    const std::size_t smallest =
        std::ranges::min(features, {}, [&](std::size_t i) { return scene_.footprints[i].faces.size(); });
    const std::string& type = annotations_.features[smallest].type;
    primitive["material"] = document_.material(type, type_colour(type));
    return primitive;
  }

  const Scene& scene_;
  const Annotations& annotations_;
  const ProductStructure& structure_;
  const bool has_own_colours_ = std::ranges::any_of(scene_.parts, [](const Part& part) {
    return std::ranges::any_of(part.faces, [](const Face& face) { return !face.colour.empty(); });
  });
  GltfDocument document_;
  std::map<std::pair<std::size_t, Positions>, Json> triangles_;
};

}  // namespace

std::string write_gltf(const Scene& scene, const Annotations& annotations,
                       const ProductStructure& structure) {
  return GltfWriter{scene, annotations, structure}.write();
}

}  // namespace shapemark::scene
