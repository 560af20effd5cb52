#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <shapemark/annotations.hpp>
#include <shapemark/errors.hpp>

namespace shapemark {

/// The classes of a table with one row per class or attribute. `text` is UTF-8 and `source` names it in
/// messages. Throws InputError with the row of each fault.
[[nodiscard]] Annotations read_csv_library(std::string_view text, const std::string& source,
                                           const Notices& notices = {});

/// Copies the classes `ids` from `library`, with their ancestors, systems and properties and nothing else.
/// A record that `annotations` already has stays as it is, with a notice if the library's differs.
/// Throws InputError, with the nearest id, for a class that neither has.
void copy_classes(const Annotations& library, std::span<const std::string> ids, Annotations& annotations,
                  const Notices& notices = {});

/// The most specific classes of `library` that the feature fits: each attribute with allowed values is met
/// by the feature's parameter (or type, or category) of that name, and at least one by a parameter.
[[nodiscard]] std::vector<std::string> fitting_classes(const Annotations& library,
                                                       const GeneralFeature& feature);

}  // namespace shapemark
