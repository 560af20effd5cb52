#include "plugin/scene/page.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include <nlohmann/json.hpp>

#include <shapemark/measure.hpp>

#include "model/io/gzip.hpp"
#include "model/json/document.hpp"
#include "model/json/rows.hpp"
#include "model/text/base64.hpp"
#include "plugin/scene/binary.hpp"
#include "plugin/scene/page_records.hpp"
#include "plugin/scene/page_rules.hpp"
#include "plugin/scene/page_tables.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/shapes/shape_source.hpp"
#include "plugin/viewer/page_template.hpp"

namespace shapemark::scene {
namespace {

using nlohmann::ordered_json;

/// Where the template takes the model.
constexpr std::string_view model_marker = "<!--model-->";

/// Single precision is enough for points taken from the middle of their part, wherever that lies.
Vector middle_of(const Part& part) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Vector low{infinity, infinity, infinity};
  Vector high{-infinity, -infinity, -infinity};
  const auto include = [&](const std::vector<Vector>& points) {
    for (const Vector& point : points) {
      for (std::size_t axis = 0; axis < point.size(); ++axis) {
        low[axis] = std::min(low[axis], point[axis]);
        high[axis] = std::max(high[axis], point[axis]);
      }
    }
  };
  for (const Face& face : part.faces) include(face.mesh.points);
  for (const EdgeMesh& edge : part.edges) include(edge.points);
  return low[0] <= high[0] ? 0.5 * (low + high) : Vector{};
}

template <class Number>
ordered_json stored(const std::vector<Number>& numbers, Binary& binary) {
  return {binary.add(numbers), numbers.size()};
}

ordered_json stored_points(const std::vector<Vector>& points, const Vector& middle, Binary& binary) {
  std::vector<float> numbers;
  for (const Vector& point : points) {
    for (const double coordinate : point - middle) numbers.push_back(static_cast<float>(coordinate));
  }
  return stored(numbers, binary);
}

ordered_json stored_normals(const std::vector<Vector>& normals, Binary& binary) {
  std::vector<std::int8_t> numbers;
  for (const Vector& normal : normals) {
    for (const double share : normal)
      numbers.push_back(static_cast<std::int8_t>(std::lround(INT8_MAX * share)));
  }
  return stored(numbers, binary);
}

/// A face that cannot be measured can still be seen and tagged.
ordered_json face_entry(AnnotatedModel& model, const std::string& item, const Face& face) {
  ordered_json entry = ordered_json::object();
  try {
    guarded("measuring", [&] {
      const auto pieces = model.shapes().by_faces(item).shapes_of({&face.target, 1});
      entry = face_row({.target = face.target, .measurement = measure_faces(pieces)});
    });
  } catch (const GeometryError&) {
    entry = {{"index", face.target.index}, {"step_id", face.target.step_id}};
  }
  entry.erase("item");
  const TopologyLabels labels = model.labels(item, face.target);
  if (!labels.name.empty()) entry["name"] = labels.name;
  if (!labels.attributes.empty()) entry["attributes"] = page_facts(labels.attributes);
  if (!face.colour.empty()) entry["colour"] = face.colour;
  if (face.loose) entry["loose"] = true;
  entry["points"] = face.mesh.points.size();
  return entry;
}

ordered_json part_entry(AnnotatedModel& model, const std::string& item, const Part& part, Binary& binary) {
  FaceMesh joined;
  ordered_json faces = ordered_json::array();
  for (const Face& face : part.faces) {
    append_mesh(joined, face.mesh);
    faces.push_back(face_entry(model, item, face));
  }
  // Each index is stored as the step from the one before, which packs several times smaller.
  std::vector<std::uint32_t> steps;
  for (const auto& corners : joined.triangles) steps.insert(steps.end(), corners.begin(), corners.end());
  std::adjacent_difference(steps.begin(), steps.end(), steps.begin());
  std::vector<Vector> ends;
  for (const EdgeMesh& edge : part.edges) append_segments(ends, edge.points);
  const Vector middle = middle_of(part);
  return {{"middle", middle},
          {"faces", std::move(faces)},
          {"positions", stored_points(joined.points, middle, binary)},
          {"normals", stored_normals(joined.normals, binary)},
          {"index_steps", stored(steps, binary)},
          {"edges", stored_points(ends, middle, binary)}};
}

ordered_json occurrence_entries(const Scene& scene, const ProductStructure& structure) {
  ordered_json entries = ordered_json::array();
  std::map<std::pair<std::size_t, std::vector<std::size_t>>, std::size_t> positions;  // By item and path.
  for (const Occurrence& occurrence : scene.occurrences) {
    const auto& path = occurrence.instances;
    positions[{occurrence.item, path}] = entries.size();
    const auto& [x, y, z, shift] = occurrence.transform;
    entries.push_back({{"item", occurrence.item},
                       {"path", to_string(structure.path_of(occurrence))},
                       {"frame", {x, y, z, shift}}});
    if (path.empty()) continue;
    const Instance& instance = structure.instances()[path.back()];
    entries.back().update({{"name", instance.name},
                           {"parent", positions.at({instance.parent, {path.begin(), path.end() - 1}})}});
  }
  return entries;
}

/// JSON in which no text can end the script element around it, or open a comment there.
std::string script_text(const ordered_json& json) {
  std::string text;
  for (const char byte : dump_json(json, false)) {
    if (byte == '<') {
      text += "\\u003c";
    } else {
      text += byte;
    }
  }
  return text;
}

}  // namespace

void require_viewer() {
  if (!page_template().empty()) return;
  throw InputError{
      "this build of Shapemark has no viewer: export to .glb instead, or install Node.js and npm and "
      "configure it with -DSHAPEMARK_VIEWER=ON"};
}

std::string write_page(const Scene& scene, AnnotatedModel& model, const Notices& notices) {
  const Annotations& annotations = model.annotations();
  const ProductStructure& structure = model.structure();
  ordered_json items = page_items(annotations, structure);
  Binary binary;
  for (std::size_t i = 0; i < scene.parts.size(); ++i) {
    if (scene.parts[i].empty()) continue;
    items[i]["part"] = part_entry(model, structure.items()[i].id, scene.parts[i], binary);
  }

  ordered_json data{{"title", scene.title},
                    {"schema", model.schema()},
                    {"json_version", json_format_version},
                    {"type_colours", page_colours(annotations)},
                    {"items", std::move(items)},
                    {"occurrences", occurrence_entries(scene, structure)},
                    {"features", page_features(scene, annotations)},
                    {"relationships", page_relationships(annotations)},
                    {"classes", page_classes(annotations)},
                    {"rules", page_rules(annotations)}};
  data.update(page_tables(scene, model, notices));
  const std::string_view numbers = binary.bytes();
  std::string page{page_template()};
  return page.replace(page.find(model_marker), model_marker.size(),
                      R"(<script id="records" type="application/json">)" + script_text(data) + "</script>\n" +
                          R"(<script id="meshes" type="application/gzip">)" + to_base64(gzip({&numbers, 1})) +
                          "</script>");
}

}  // namespace shapemark::scene
