#include "model/ap214/groups.hpp"

#include "model/ap214/languages.hpp"
#include "model/ap214/vocabulary.hpp"

namespace shapemark::ap214 {
namespace {

part21::Parameter group_attribute(const part21::Instance& group, std::size_t own) {
  constexpr std::size_t of_characterized_object = 2;
  return group.attribute("GROUP", own, group.is("CHARACTERIZED_CLASS") ? of_characterized_object : 0);
}

}  // namespace

std::string group_name(const part21::Instance& group) {
  return group_attribute(group, 0).string();
}

Text read_group_description(Reader& reader, const part21::Instance& group, Footprint& footprint) {
  return read_text(reader, group.id(), description_attribute, unguarded(group_attribute(group, 1).string()),
                   footprint);
}

std::vector<std::string> read_supergroups(Reader& reader, Id group, std::string_view hierarchy,
                                          std::span<const std::string_view> types, Footprint& footprint) {
  std::vector<std::string> supergroups;
  for (const Id id : reader.links.users("GROUP_RELATIONSHIP", group)) {
    reader.attempt(id, [&] {
      const part21::Instance relationship = reader.at(id);
      if (relationship[0].string() != hierarchy || reader.existing(relationship[3]) != group) return;
      footprint.add(id);
      supergroups.push_back(reader.id_of(relationship[2], types));
    });
  }
  return supergroups;
}

void write_supergroup(Writer& writer, std::string_view hierarchy, Id super, Id group) {
  writer.draft.add(entity("GROUP_RELATIONSHIP", hierarchy, unset, super, group));
}

void write_role(Writer& writer, Id assignment, std::string_view name, std::string_view description) {
  const Id role = writer.draft.share(entity("OBJECT_ROLE", name, optional_text(description)));
  writer.draft.put(0, entity("ROLE_ASSOCIATION", role, assignment));
}

std::pair<std::string, std::string> read_role(Reader& reader, Id assignment) {
  const Id association = reader.links.user("ROLE_ASSOCIATION", assignment);
  if (association == 0) return {};
  const part21::Instance role = reader.follow(reader.at(association)[0]);
  return {role[0].string(), role[1].string()};
}

}  // namespace shapemark::ap214
