#include <utility>

#include "model/part21/file_state.hpp"
#include "model/text/strings.hpp"

namespace shapemark::part21 {

std::optional<Instance> File::header(std::string_view type) const {
  for (const auto entry : index().layout().header) {
    if (Cursor{entry}.take_keyword() == type) return Instance{*this, 0, entry};
  }
  return std::nullopt;
}

std::string File::schema_name() const {
  const auto entry = header("FILE_SCHEMA");
  if (!entry || entry->size() == 0) return "";
  const auto names = (*entry)[0];
  if (names.kind() == Parameter::Kind::string) return names.string();
  const auto listed = names.list();
  return listed.empty() ? "" : listed.front().string();
}

std::string File::schema() const {
  static constexpr std::pair<std::string_view, std::string_view> protocols[] = {
      {"AUTOMOTIVE_DESIGN", "AP214"},
      {"AP214", "AP214"},
      {"AP242", "AP242"},
      {"AP203", "AP203"},
      {"CONFIG_CONTROL_DESIGN", "AP203"},
      {"CONFIGURATION_CONTROL_3D_DESIGN", "AP203"},
      {"CCD_CLA_GVP_AST", "AP203"},
      {"AP209", "AP209"},
      {"STRUCTURAL_ANALYSIS_DESIGN", "AP209"}};
  const auto whole = upper_case(schema_name());
  const auto bare = trim(std::string_view{whole}.substr(0, whole.find('{')));
  for (const auto& [start, protocol] : protocols) {
    if (bare.starts_with(start)) return std::string{protocol};
  }
  return std::string{bare};
}

}  // namespace shapemark::part21
