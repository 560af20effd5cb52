#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

/// What classes, classification systems and specification categories share, as all are groups.
namespace shapemark::ap214 {

inline const std::vector<std::string_view> class_types{"CLASS", "CHARACTERIZED_CLASS",
                                                       "EXTERNALLY_DEFINED_CLASS"};

/// The group's name, which holds the record's id, and its description.
[[nodiscard]] std::string group_name(const part21::Instance& group);
[[nodiscard]] Text read_group_description(Reader& reader, const part21::Instance& group,
                                          Footprint& footprint);

/// The ids of the groups, of one of `types`, that are above `group` in the hierarchy called `hierarchy`.
[[nodiscard]] std::vector<std::string> read_supergroups(Reader& reader, Id group, std::string_view hierarchy,
                                                        std::span<const std::string_view> types,
                                                        Footprint& footprint);
void write_supergroup(Writer& writer, std::string_view hierarchy, Id super, Id group);

/// Gives a new assignment its role.
void write_role(Writer& writer, Id assignment, std::string_view name, std::string_view description = {});
/// The name and the description of an assignment's role, or "".
[[nodiscard]] std::pair<std::string, std::string> read_role(Reader& reader, Id assignment);

}  // namespace shapemark::ap214
