#pragma once

#include <string>
#include <string_view>

#include <shapemark/annotations.hpp>
#include <shapemark/errors.hpp>

namespace shapemark {

/// The value of the key "shapemark". A document with a higher one is refused.
inline constexpr int json_format_version = 1;

/// The document {"shapemark": 1, "features": [...], ...} with every record.
[[nodiscard]] std::string write_json(const Annotations& annotations, bool indented = true);

/// The records of such a document, or of the array that `query --json` prints, in canonical order. `text`
/// is UTF-8 and `source` names it in messages. Unknown keys get a notice. Throws InputError with the JSON
/// path of each fault.
[[nodiscard]] Annotations read_json(std::string_view text, const std::string& source,
                                    const Notices& notices = {});

/// One feature as one line of JSON, without loss, and back. Reading throws InputError.
[[nodiscard]] std::string pack_feature(const GeneralFeature& feature);
[[nodiscard]] GeneralFeature unpack_feature(std::string_view packed);

/// The same for all records but the features (their relationships are included).
[[nodiscard]] std::string pack_records(const Annotations& annotations);
[[nodiscard]] Annotations unpack_records(std::string_view packed);

}  // namespace shapemark
