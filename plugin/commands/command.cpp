#include "plugin/commands/command.hpp"

#include <nlohmann/json.hpp>

namespace shapemark {

std::vector<std::string> Arguments::all(std::string_view name) const {
  const auto found = given_.find(name);
  return found == given_.end() ? std::vector<std::string>{} : found->second;
}

std::optional<std::string> Arguments::find(std::string_view name) const {
  const auto found = given_.find(name);
  if (found == given_.end() || found->second.empty()) return std::nullopt;
  return found->second.back();
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  std::vector<std::string> words;
  for (const auto& value : all(name)) {
    for (std::size_t start = 0; start < value.size();) {
      const auto end = std::min(value.find(',', start), value.size());
      const auto first = value.find_first_not_of(" \t\r\n", start);
      if (first < end)
        words.push_back(value.substr(first, value.find_last_not_of(" \t\r\n", end - 1) + 1 - first));
      start = end + 1;
    }
  }
  return words;
}

Report make_report(nlohmann::ordered_json rows, std::vector<std::string> columns) {
  if (rows.is_null()) rows = nlohmann::ordered_json::array();
  return {std::make_shared<const nlohmann::ordered_json>(std::move(rows)), std::move(columns)};
}

}  // namespace shapemark
