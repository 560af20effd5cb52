#include "plugin/scene/gltf_document.hpp"

#include <cmath>
#include <limits>

#include <shapemark/errors.hpp>

#include "model/json/rows.hpp"

namespace shapemark::scene {
namespace {

// The format takes these numbers from OpenGL.
constexpr int array_buffer = 34962;
constexpr int element_array_buffer = 34963;
constexpr int unsigned_int_component = 5125;
constexpr int float_component = 5126;

constexpr std::uint32_t container_version = 2;
constexpr std::size_t container_header_size = 12;
constexpr std::size_t chunk_header_size = 8;

double linear_from_srgb(double channel) {
  return channel <= 0.04045 ? channel / 12.92 : std::pow((channel + 0.055) / 1.055, 2.4);
}

void append_word(std::string& bytes, std::size_t number) {
  const auto word = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(number));
  bytes.append(word.data(), word.size());
}

}  // namespace

std::size_t GltfDocument::add(const char* array, const Json& entry, std::string_view extras) {
  auto& [text, size] = arrays_[array];
  text.append(size == 0 ? "" : ",").append(dump_json(entry, false));
  if (!extras.empty()) {
    text.pop_back();
    text.append(R"(,"extras":)").append(extras) += '}';
  }
  return size++;
}

std::size_t GltfDocument::add_node(Json node) {
  nodes_.push_back(std::move(node));
  return nodes_.size() - 1;
}

template <class Number>
std::size_t GltfDocument::add_view(const std::vector<Number>& numbers, int target) {
  return add("bufferViews", {{"buffer", 0},
                             {"byteOffset", binary_.add(numbers)},
                             {"byteLength", numbers.size() * sizeof(Number)},
                             {"target", target}});
}

std::size_t GltfDocument::add_vectors(std::span<const Vector> vectors, double scale, bool with_bounds) {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  std::array low{infinity, infinity, infinity};
  std::array high{-infinity, -infinity, -infinity};
  std::vector<float> numbers;
  numbers.reserve(3 * vectors.size());
  for (const Vector& vector : vectors) {
    for (std::size_t axis = 0; axis < vector.size(); ++axis) {
      const float number = numbers.emplace_back(static_cast<float>(scale * vector[axis]));
      low[axis] = std::min(low[axis], number);
      high[axis] = std::max(high[axis], number);
    }
  }
  Json accessor{{"bufferView", add_view(numbers, array_buffer)},
                {"componentType", float_component},
                {"count", vectors.size()},
                {"type", "VEC3"}};
  if (with_bounds) accessor.update({{"min", low}, {"max", high}});
  return add("accessors", accessor);
}

std::size_t GltfDocument::add_positions(std::span<const Vector> points) {
  return add_vectors(points, metres_per_mm, true);
}

std::size_t GltfDocument::add_normals(std::span<const Vector> normals) {
  return add_vectors(normals, 1, false);
}

std::size_t GltfDocument::add_indices(const std::vector<std::uint32_t>& indices) {
  return add("accessors", {{"bufferView", add_view(indices, element_array_buffer)},
                           {"componentType", unsigned_int_component},
                           {"count", indices.size()},
                           {"type", "SCALAR"}});
}

std::size_t GltfDocument::material(const std::string& name, const std::array<double, 3>& colour) {
  if (const auto known = materials_.find(name); known != materials_.end()) return known->second;
  const Json surface{
      {"baseColorFactor",
       {linear_from_srgb(colour[0]), linear_from_srgb(colour[1]), linear_from_srgb(colour[2]), 1}},
      {"metallicFactor", 0.1},
      {"roughnessFactor", 0.6}};
  return materials_[name] =
             add("materials", {{"name", name}, {"pbrMetallicRoughness", surface}, {"doubleSided", true}});
}

void GltfDocument::vary(Json& primitive, const char* variant, std::size_t material) {
  constexpr const char* extension = "KHR_materials_variants";
  json_["extensionsUsed"] = Json::array({extension});
  json_["extensions"][extension]["variants"][0]["name"] = variant;
  primitive["extensions"][extension]["mappings"][0] = {{"material", material},
                                                       {"variants", Json::array({0})}};
}

std::string GltfDocument::finish() && {
  const std::string& data = binary_.bytes();
  add("buffers", {{"byteLength", data.size()}});
  for (const Json& node : nodes_) add("nodes", node);
  std::string text = dump_json(json_, false);
  text.pop_back();
  for (const auto& [name, array] : arrays_)
    text.append(",\"").append(name).append("\":[").append(array.text) += ']';
  text += '}';
  Binary::pad(text, ' ');
  const std::size_t size = container_header_size + 2 * chunk_header_size + text.size() + data.size();
  if (size > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError{"the mesh is larger than the 4 GiB that a .glb file can hold"};
  }
  std::string file = "glTF";
  file.reserve(size);
  append_word(file, container_version);
  append_word(file, size);
  append_word(file, text.size());
  file.append("JSON").append(text);
  append_word(file, data.size());
  file.append("BIN\0", 4).append(data);
  return file;
}

}  // namespace shapemark::scene
