#include "model/part21/type_table.hpp"

#include <fmt/core.h>

#include "model/limits/limits.hpp"
#include "model/part21/words.hpp"

namespace shapemark::part21 {
namespace {

/// Ones and then zeros: a window on it keeps any number of leading bytes.
constexpr std::size_t mask_ones = 64;
constexpr auto leading_bytes_mask = [] {
  std::array<char, 2 * mask_ones> mask{};
  for (std::size_t i = 0; i < mask_ones; ++i) mask[i] = static_cast<char>(0xFF);
  return mask;
}();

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

std::uint32_t TypeTable::add_by_reading(std::string_view body) {
  try {
    return add(read_types(body));
  } catch (const SyntaxError&) {
    return none;
  }
}

std::uint32_t TypeTable::add_from(std::string_view body, std::size_t type_length, const char* text_end) {
  if (type_length >= sizeof(Key) || static_cast<std::size_t>(text_end - body.data()) < sizeof(Key))
    return add_by_reading(body);
  const char* mask = leading_bytes_mask.data() + mask_ones - type_length - 1;
  const auto word = [&](std::size_t i) {
    return load_word(body.data() + i * word_size) & load_word(mask + i * word_size);
  };
  const Key key{word(0), word(1), word(2), word(3), word(4), word(5)};
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  const auto hash = (key[0] * golden_ratio + key[1] + (key[2] ^ key[3]) * 3) * golden_ratio;
  auto& recent = spellings_[hash >> (64 - spelling_bits)];
  const auto& known = recent.key;
  if (((known[0] ^ key[0]) | (known[1] ^ key[1]) | (known[2] ^ key[2]) | (known[3] ^ key[3]) |
       (known[4] ^ key[4]) | (known[5] ^ key[5])) == 0) {
    return recent.number;
  }
  const auto number = add_by_reading(body);
  // Behind a comment, the first bracket need not be the instance's own.
  if (number != none && !sets_[number].complex &&
      body.substr(0, type_length).find('/') == std::string_view::npos)
    recent = {key, number};
  return number;
}

}  // namespace shapemark::part21
