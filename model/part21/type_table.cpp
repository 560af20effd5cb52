#include "model/part21/type_table.hpp"

#include <cstring>

#include <fmt/core.h>

#include "model/limits/limits.hpp"

namespace shapemark::part21 {
namespace {

std::uint64_t hash_of(std::string_view spelling) {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  if (spelling.size() >= sizeof first) {
    std::memcpy(&first, spelling.data(), sizeof first);
    std::memcpy(&last, spelling.data() + spelling.size() - sizeof last, sizeof last);
  } else {
    for (const char c : spelling) first = first << 8 | static_cast<unsigned char>(c);
  }
  return ((first * golden_ratio) ^ (last + spelling.size())) * golden_ratio;
}

/// Faults further inside the instance are left for whoever reads it.
void skip_parameters(Cursor& cursor) {
  std::size_t depth = 0;
  do {
    const auto rest = cursor.rest();
    std::size_t i = 0;
    for (; i < rest.size() && rest[i] != '\'' && rest[i] != '/'; ++i) {
      depth += rest[i] == '(';
      if (rest[i] == ')' && --depth == 0) break;
    }
    cursor.move_to(rest.data() + i);
    if (cursor.peek() == '\'') {
      cursor.skip_string();
    } else {
      cursor.skip_blanks();
      if (depth == 0 || cursor.position() == rest.data() + i) cursor.expect(')');
    }
  } while (depth > 0);
}

TypeSet read_types(std::string_view body) {
  Cursor cursor{body};
  TypeSet types{.complex = cursor.take('(')};
  do {
    types.names.push_back(cursor.take_keyword());
    cursor.skip_blanks();
    if (types.names.back().empty() || cursor.peek() != '(') return {};
    if (types.complex) skip_parameters(cursor);
  } while (types.complex && !cursor.take(')'));
  return types;
}

}  // namespace

std::uint32_t TypeTable::add(const TypeSet& types) {
  const auto [known, is_new] = numbers_.try_emplace(types, static_cast<std::uint32_t>(sets_.size()));
  if (is_new) sets_.push_back(types);
  if (sets_.size() > limits::entity_types) {
    throw std::length_error{
        fmt::format("the file has more than the limit of {} entity types", limits::entity_types)};
  }
  return known->second;
}

std::uint32_t TypeTable::add_from(std::string_view body) {
  const auto spelling = body.substr(0, body.find('('));
  auto& recent = spellings_[hash_of(spelling) >> (64 - spelling_bits)];
  if (recent.number != none && recent.text == spelling) return recent.number;
  try {
    const auto types = read_types(body);
    const auto number = add(types);
    // Behind a comment, the first parenthesis need not be the instance's own.
    if (!types.complex && spelling.find('/') == std::string_view::npos) recent = {spelling, number};
    return number;
  } catch (const SyntaxError&) {
    return none;
  }
}

}  // namespace shapemark::part21
