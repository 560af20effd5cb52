#include "model/ap214/draft.hpp"

#include <algorithm>

#include <utility>

namespace shapemark::ap214 {

Draft::Draft(const part21::File& file, Ids markers)
    : file_{file},
      outside_markers_{std::move(markers)},
      block_{find_block(file, outside_markers_)},
      links_{file},
      first_new_{part21::Splice{file}.first_free_id()},
      originals_{block_.originals} {
  std::erase(outside_markers_, block_.marker);
}

Id Draft::reserve() {
  changes_.added.emplace_back();
  return first_new_ + changes_.added.size() - 1;
}

Id Draft::put(Id id, std::string body) {
  if (id == 0) id = reserve();
  if (!is_new(id)) changes_.kept.push_back(id);
  rewrite(id, std::move(body));
  return id;
}

void Draft::rewrite(Id id, std::string body) {
  if (is_new(id)) {
    changes_.added[id - first_new_] = std::move(body);
  } else if (body != body_of(file_.text_of(id))) {
    changes_.rewritten[id] = std::move(body);
  }
}

Id Draft::add(std::string body) {
  std::pair<std::string, Id> wanted{std::move(body), 0};
  const auto found = reusable_.lower_bound(wanted);
  if (found == reusable_.end() || found->first != wanted.first) return put(0, std::move(wanted.first));
  const Id id = found->second;
  reusable_.erase(found);
  changes_.kept.push_back(id);
  return id;
}

void Draft::learn_shared(std::string_view body) {
  const bool is_complex = body.starts_with('(');
  const std::string_view start = body.substr(0, body.find('(', 1));
  if (!shared_types_.emplace(start).second) return;
  for (const Id id : file_.ids_of(start.substr(is_complex ? 1 : 0))) {
    if (block_.contains(id) && file_.type_of(id).empty() == is_complex) {
      shared_.emplace(body_of(file_.text_of(id)), id);
    }
  }
}

Id Draft::share(std::string body) {
  learn_shared(body);
  const auto [found, is_first] = shared_.try_emplace(body);
  if (is_first) found->second = add(std::move(body));
  return found->second;
}

void Draft::keep(const Footprint& footprint) {
  changes_.kept.push_back(footprint.head);
  changes_.kept.insert(changes_.kept.end(), footprint.statements.begin(), footprint.statements.end());
  stayed_.insert(stayed_.end(), footprint.memberships.begin(), footprint.memberships.end());
}

void Draft::release(const Footprint& footprint) {
  release(footprint.head);
  for (const Id id : footprint.statements) release(id);
  left_.insert(footprint.memberships.begin(), footprint.memberships.end());
}

void Draft::reopen(const Footprint& footprint) {
  release(footprint);
  reusable_.clear();
  std::unordered_set<Id> seen;
  Ids queue = footprint.statements;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Id id = queue[next];
    if (!file_.contains(id) || !seen.insert(id).second) continue;
    reusable_.emplace(body_of(file_.text_of(id)), id);
    for (const Id used : file_.references_of(id)) {
      const bool is_models =
          file_.is(used, "REPRESENTATION_CONTEXT") || file_.is(used, "SHAPE_REPRESENTATION");
      if (!is_models && is_auxiliary(file_, used)) queue.push_back(used);
    }
  }
}

void Draft::watch(Id id, std::string record, bool insist) {
  watched_.push_back({id, std::move(record), insist});
}

void Draft::change_model(Id id, std::string body) {
  originals_.try_emplace(id, file_.text_of(id));
  rewrite(id, std::move(body));
}

void Draft::restore_model(Id id) {
  originals_.erase(id);
}

std::string Draft::original_body(Id id) const {
  const auto found = block_.originals.find(id);
  return body_of(found == block_.originals.end() ? file_.text_of(id) : found->second);
}

void Draft::forget_outside_markers() {
  for (const Id marker : std::exchange(outside_markers_, {})) release(marker);
}

}  // namespace shapemark::ap214
