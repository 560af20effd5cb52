#include "model/rules/located.hpp"

#include <fmt/core.h>

#include "model/rules/rules.hpp"

namespace shapemark {

void add_rule_faults(const Annotations& before, const Annotations& after, const ProductStructure& structure,
                     const std::unordered_map<std::string, std::string>& places, Faults& faults,
                     const Notices& notices) {
  constexpr std::size_t most_warnings = 20;
  std::vector<Finding> warnings;
  for (Finding& finding : new_findings(before, after, structure)) {
    const auto place = places.find(finding.subject);
    if (finding.severity == Finding::Severity::error) {
      faults.add(place == places.end() ? "" : place->second, explain(finding));
    } else {
      warnings.push_back(std::move(finding));
    }
  }
  if (faults.count() > 0) return;
  for (std::size_t i = 0; i < std::min(warnings.size(), most_warnings); ++i) {
    notices("warning: " + explain(warnings[i]));
  }
  if (warnings.size() > most_warnings) {
    notices(fmt::format("and {} more warnings, which `check` lists", warnings.size() - most_warnings));
  }
}

}  // namespace shapemark
