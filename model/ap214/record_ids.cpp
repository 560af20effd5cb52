#include "model/ap214/record_ids.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include <fmt/core.h>
#include <xxhash.h>

#include "model/ap214/vocabulary.hpp"
#include "model/limits/limits.hpp"
#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"

namespace shapemark::ap214 {
namespace {

/// Numbers past this one are not continued, so that counting on cannot overflow.
constexpr std::int64_t highest_counted = 1'000'000'000'000;

std::int64_t highest_number(const std::vector<RecordId>& ids, std::string_view prefix) {
  std::int64_t highest = 0;
  for (const RecordId& record : ids) {
    if (!record.id.starts_with(prefix)) continue;
    const std::int64_t number = parse_integer(std::string_view{record.id}.substr(prefix.size())).value_or(0);
    if (number < highest_counted) highest = std::max(highest, number);
  }
  return highest;
}

}  // namespace

void Digests::describe(const part21::Parameter& parameter, std::size_t depth, std::string& text) {
  using Kind = part21::Parameter::Kind;
  switch (parameter.kind()) {
    case Kind::reference:
      text += std::to_string(of(parameter.reference(), depth + 1));
      break;
    case Kind::list:
      for (const part21::Parameter& member : parameter.list()) describe(member, depth, text);
      break;
    case Kind::typed:
      describe(parameter.inner(), depth, text);
      break;
    case Kind::number:
      text += format_number(parameter.number());
      break;
    case Kind::string:
      text += parameter.string();
      break;
    default:
      text += parameter.text();
  }
  text += ',';
}

std::uint64_t Digests::of(Id id, std::size_t depth) {
  if (depth > limits::nesting || !file_->contains(id)) return 0;
  const auto [found, is_new] = known_.try_emplace(id, 0);
  if (!is_new) return found->second;
  std::string text;
  try {
    const part21::Instance instance = file_->at(id);
    for (const part21::Instance::Part& part : instance.parts()) {
      text += part.type;
      for (const part21::Parameter& parameter : part.parameters) describe(parameter, depth, text);
    }
  } catch (const InputError&) {
    text = "malformed";
  }
  return known_[id] = XXH64(text.data(), text.size(), 0);
}

void settle_ids(Reader& reader, std::vector<RecordId>& ids, std::string_view prefix,
                const std::function<std::string(std::size_t)>& content) {
  std::unordered_map<std::string, std::size_t> uses;
  uses.reserve(ids.size());
  for (const RecordId& record : ids) ++uses[record.id];
  Digests digests{reader.file};
  std::vector<std::pair<std::string, std::size_t>> unsettled;
  for (std::size_t at = 0; at < ids.size(); ++at) {
    if (!ids[at].id.empty() && uses[ids[at].id] == 1) continue;
    unsettled.emplace_back(content ? content(at) : std::to_string(digests.of(ids[at].head)), at);
  }
  std::ranges::stable_sort(unsettled,
                           [](const auto& a, const auto& b) { return natural_less(a.first, b.first); });

  std::int64_t highest = unsettled.empty() ? 0 : highest_number(ids, prefix);
  std::unordered_map<std::string, std::int64_t> repeats;
  for (const auto& [order, at] : unsettled) {
    RecordId& record = ids[at];
    const std::string given = record.id;
    std::int64_t& count = given.empty() ? highest : repeats[given];
    if (!given.empty() && count == 0) {
      count = 1;
      continue;
    }
    do {
      record.id = given.empty() ? fmt::format("{}{}", prefix, ++count) : fmt::format("{}~{}", given, ++count);
    } while (!uses.emplace(record.id, 1).second);
    record.stored = false;
    if (!given.empty()) {
      reader.warn(record.head, "duplicate-id",
                  fmt::format("the id {} is used twice, so this one is called {}", given, record.id));
    }
  }
  for (const RecordId& record : ids) reader.name(record.head, record.id);
}

std::vector<RecordId> name_records(Reader& reader, const Ids& heads, std::string_view prefix,
                                   const std::function<std::string(const part21::Instance&)>& id_of) {
  std::vector<RecordId> ids;
  for (const Id head : heads) {
    reader.attempt(head, [&] { ids.push_back({head, unguarded_id(id_of(reader.at(head)))}); });
  }
  settle_ids(reader, ids, prefix);
  return ids;
}

void refuse_cycles(Reader& reader, const Parts& parts,
                   const std::function<std::string(std::string_view)>& key, std::string_view complaint) {
  enum class Visit { not_yet, open, done };
  struct Node {
    const std::vector<std::string_view>* next{};
    Visit visit{};
  };
  std::unordered_map<std::string_view, Node> nodes;
  for (const auto& [id, next] : parts) nodes[id].next = &next;
  std::vector<std::pair<Node*, std::size_t>> path;
  const auto enter = [&](std::string_view id) {
    const auto found = nodes.find(id);
    if (found == nodes.end() || found->second.visit == Visit::done) return;
    if (std::exchange(found->second.visit, Visit::open) == Visit::not_yet) {
      path.emplace_back(&found->second, 0);
    } else {
      reader.note_fault(reader.reading.footprints.at(key(id)).head, fmt::format("{} {}", key(id), complaint));
    }
  };
  for (const auto& start : parts) {
    enter(start.first);
    while (!path.empty()) {
      auto& [node, taken] = path.back();
      if (taken < node->next->size()) {
        enter((*node->next)[taken++]);
      } else {
        node->visit = Visit::done;
        path.pop_back();
      }
    }
  }
}

}  // namespace shapemark::ap214
