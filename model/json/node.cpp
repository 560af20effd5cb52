#include "model/json/node.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "model/text/nearest.hpp"
#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"
#include "model/units/parse.hpp"

namespace shapemark::json {
namespace {

std::string plain_key(std::string_view key) {
  std::string plain = fold_case(trim(key));
  std::ranges::replace_if(
      plain, [](char c) { return c == ' ' || c == '-'; }, '_');
  return plain;
}

bool is_typed(const Tree& tree) {
  return tree.kind == Tree::Kind::typed || std::ranges::any_of(tree.children, is_typed);
}

/// One of the keys that come twice, or null.
template <class Key>
const Key* repeated_key(std::vector<Key>& keys) {
  std::ranges::sort(keys);
  const auto found = std::ranges::adjacent_find(keys);
  return found == keys.end() ? nullptr : &*found;
}

}  // namespace

bool Node::is_null() const {
  return is(Tree::Kind::null) || (is(Tree::Kind::typed) && tree_->text.empty());
}

std::string Node::path() const {
  if (parent_ == nullptr) return "";
  const std::string above = parent_->path();
  if (parent_->is(Tree::Kind::array)) {
    return fmt::format("{}[{}]", above, tree_ - parent_->tree_->children.data());
  }
  return fmt::format("{}{}{}", above, above.empty() ? "" : ".", excerpt(tree_->key));
}

void Node::expected(std::string_view what) const {
  constexpr auto kinds = std::to_array<std::string_view>(
      {"null", "true or false", "a number", "a string", "a string", "an array", "an object"});
  const std::string found = is_text() ? fmt::format("\"{}\"", excerpt(tree_->text))
                                      : std::string{kinds.at(static_cast<std::size_t>(tree_->kind))};
  throw InputError{fmt::format("expected {}, found {}", what, found)};
}

std::string Node::text() const {
  if (is(Tree::Kind::number) && tree_->text.empty()) return format_number(tree_->number);
  if (!is_text() && !is_null() && !is(Tree::Kind::number)) expected("a string");
  return tree_->text;
}

bool Node::flag() const {
  if (is_null()) return false;
  const auto value = parse_flag(tree_->text);
  if (!value) expected("true or false");
  return *value;
}

std::uint64_t Node::whole_number(std::uint64_t largest) const {
  const std::string written = text();
  const std::string_view digits = trim(written);
  std::uint64_t number = 0;
  const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc{} || stop != digits.data() + digits.size() || number > largest) {
    throw InputError{
        fmt::format("expected a whole number from 0 to {}, found {}", largest, excerpt(written))};
  }
  return number;
}

std::vector<Node> Node::children() const {
  std::vector<Node> nodes;
  nodes.reserve(tree_->children.size());
  for (const Tree& child : tree_->children) nodes.emplace_back(child, *reading_).parent_ = this;
  return nodes;
}

std::vector<Node> Node::elements() const {
  return is(Tree::Kind::array) || is_null() ? children() : std::vector<Node>{*this};
}

std::vector<Node> Node::members() const {
  const bool is_empty_array = is(Tree::Kind::array) && tree_->children.empty();
  if (!is(Tree::Kind::object) && !is_null() && !is_empty_array) expected("an object");
  std::vector<std::string_view> keys;
  keys.reserve(tree_->children.size());
  for (const Tree& child : tree_->children) keys.emplace_back(child.key);
  if (const auto* key = repeated_key(keys)) {
    throw InputError{fmt::format("the key \"{}\" is given twice", excerpt(*key))};
  }
  return children();
}

Fields::Fields(const Node& object) {
  if (!object.is(Tree::Kind::object)) object.expected("an object");
  members_ = object.members();
  keys_.reserve(members_.size());
  bool respelt = false;
  for (const Node& member : members_) {
    respelt |= keys_.emplace_back(plain_key(member.tree().key)) != member.tree().key;
  }
  if (!respelt) return;
  auto sorted = keys_;
  if (const auto* key = repeated_key(sorted)) {
    throw InputError{fmt::format("the key \"{}\" is given twice", excerpt(*key))};
  }
}

const Node* Fields::find(std::string_view key) const {
  const auto found = std::ranges::find(keys_, key);
  return found == keys_.end() ? nullptr : &members_[found - keys_.begin()];
}

const Node* Fields::take(std::string_view key) {
  known_.emplace_back(key);
  return find(key);
}

void Fields::report_unknown() const {
  constexpr std::size_t most_notices = 50;
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    if (std::ranges::find(known_, keys_[i]) != known_.end()) continue;
    Reading& reading = members_[i].reading();
    // An unknown key on a command line is a slip, where in a file it may be another program's.
    if (is_typed(members_[i].tree())) {
      reading.faults.add(members_[i].path(), "this key is unknown" + did_you_mean(keys_[i], known_));
      continue;
    }
    if (reading.unknown_keys.size() >= most_notices || !reading.unknown_keys.insert(keys_[i]).second)
      continue;
    reading.notices(reading.faults.located(
        members_[i].path(), "this key is unknown, and is ignored" + did_you_mean(keys_[i], known_)));
  }
}

}  // namespace shapemark::json
