#include "plugin/viewer/page_template.hpp"

namespace shapemark {

std::string_view page_template() {
  return {};
}

}  // namespace shapemark
