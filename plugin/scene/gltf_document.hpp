#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json.hpp>

#include <shapemark/feature.hpp>

#include "plugin/scene/binary.hpp"

namespace shapemark::scene {

/// A glTF 2.0 asset under construction. Each `add` returns the index of what it added.
class GltfDocument {
 public:
  using Json = nlohmann::ordered_json;

  /// Appends to one of the top-level arrays, such as "meshes". `extras` is JSON text.
  std::size_t add(const char* array, const Json& entry, std::string_view extras = {});
  std::size_t add_node(Json node);
  /// Points in mm; they are stored in metres.
  std::size_t add_positions(std::span<const Vector> points);
  std::size_t add_normals(std::span<const Vector> normals);
  std::size_t add_indices(const std::vector<std::uint32_t>& indices);
  /// One material per name. The colour is sRGB.
  std::size_t material(const std::string& name, const std::array<double, 3>& colour);

  /// Has `primitive` take another material in the one variant (KHR_materials_variants) that the asset has.
  void vary(Json& primitive, const char* variant, std::size_t material);

  [[nodiscard]] Json& node(std::size_t index) { return nodes_[index]; }
  /// The bytes of the .glb file. Throws InputError past the 4 GiB that the format can hold.
  [[nodiscard]] std::string finish() &&;

 private:
  template <class Number>
  std::size_t add_view(const std::vector<Number>& numbers, int target);
  std::size_t add_vectors(std::span<const Vector> vectors, double scale, bool with_bounds);

  /// Entries are kept as text, which takes a fraction of the time and memory of a tree.
  struct Array {
    std::string text;
    std::size_t size{};
  };

  std::map<std::string, Array> arrays_;
  std::vector<Json> nodes_;
  Json json_{{"asset", {{"version", "2.0"}, {"generator", "Shapemark"}}}, {"scene", 0}};
  Binary binary_;
  std::map<std::string, std::size_t> materials_;
};

inline constexpr double metres_per_mm = 1e-3;

}  // namespace shapemark::scene
