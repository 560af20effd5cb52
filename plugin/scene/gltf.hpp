#pragma once

#include <string>

#include "plugin/scene/scene.hpp"

namespace shapemark::scene {

/// The bytes of a .glb file: docs/viewer.md has its layout.
[[nodiscard]] std::string write_gltf(const Scene& scene, const Annotations& annotations,
                                     const ProductStructure& structure);

}  // namespace shapemark::scene
