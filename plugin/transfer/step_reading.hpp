#pragma once

#include <string>

#include <shapemark/errors.hpp>

#include "model/step/geometry_text.hpp"
#include "plugin/shapes/shape_source.hpp"

namespace shapemark {

/// Has the kernel build the shapes of `text`, which is an extract of `file`, and ties them to their entities.
///
/// What the kernel cannot parse is reported with its line in `file`: by InputError if that is the syntax or
/// a number, for which the kernel would make up another, and else by a notice.
/// Throws GeometryError, beginning with `subject`, if there is no shape.
[[nodiscard]] ItemShape read_step_shapes(const step::GeometryText& text, const part21::File& file,
                                         const std::string& subject, const Notices& notices);

}  // namespace shapemark
