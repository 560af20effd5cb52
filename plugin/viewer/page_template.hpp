#pragma once

#include <string_view>

namespace shapemark {

/// The web page with its script and styles, but no model. Empty if the viewer was left out of the build.
[[nodiscard]] std::string_view page_template();

}  // namespace shapemark
