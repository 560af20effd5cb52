#include "model/ap214/block.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include <fmt/core.h>
#include <xxhash.h>

#include "model/part21/cursor.hpp"
#include "model/text/base64.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view opening = "/* Shapemark annotations begin */";
constexpr std::string_view original_opening = "/* Shapemark keeps the original of ";
constexpr std::string_view piece_opening = "/* Shapemark keeps a piece of the original of ";
constexpr std::string_view section_name = "the schema of section ";
/// As base64 this stays well below the 8,192 characters that STEPcode takes in a comment.
constexpr std::size_t longest_piece = 3000;
constexpr std::string_view closing = "/* Shapemark annotations end, checksum ";
constexpr std::string_view white_space = " \t\r\n";

std::string closing_comment(std::string_view content) {
  constexpr std::size_t chunk_size = 1 << 14;
  std::array<char, chunk_size> chunk{};
  std::size_t filled = 0;
  XXH64_hash_t checksum = 0;
  for (const char c : content) {
    chunk[filled] = c;
    filled += static_cast<unsigned char>(c) > ' ' ? 1 : 0;
    if (filled == chunk_size) checksum = XXH64(chunk.data(), std::exchange(filled, 0), checksum);
  }
  return fmt::format("{}{:016x} */", closing, XXH64(chunk.data(), filled, checksum));
}

Id leading_number(std::string_view text) {
  Id number{};
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// Just past the line end at `offset`, if there is one.
std::size_t past_line_end(std::string_view text, std::size_t offset) {
  if (text.substr(offset).starts_with('\r')) ++offset;
  if (text.substr(offset).starts_with('\n')) ++offset;
  return offset;
}

/// Adds what the comment keeps of a line, and says whether it is such a comment.
bool read_original(std::string_view comment, OriginalLines& originals) {
  const bool is_piece = comment.starts_with(piece_opening);
  if (!is_piece && !comment.starts_with(original_opening)) return false;
  comment.remove_prefix((is_piece ? piece_opening : original_opening).size());
  const std::size_t colon = comment.find(':');
  if (colon == std::string_view::npos) return true;
  const Id line = comment.starts_with(section_name)
                      ? section_line(leading_number(comment.substr(section_name.size())) - 1)
                      : leading_number(comment);
  if (const auto text = from_base64(comment.substr(colon + 1, comment.size() - colon - 3)))
    originals[line] += *text;
  return true;
}

std::string name_of_line(Id line) {
  if (is_section_line(line)) return fmt::format("{}{}", section_name, section_line(0) - line + 1);
  return line == schema_line ? "the schema name" : std::to_string(line);
}

/// Where the numbers may stand for other instances by now, the header is still the header.
bool outlasts_block(const part21::File& file, Id line, const std::string& original) {
  if (!names_schema(file, line)) return false;
  return line == schema_line || is_section_line(line) ||
         references_in(body_of(original)) == file.references_of(line);
}

/// Whether a comment that began earlier is still open at `offset`. Cutting there would take away its end.
bool is_in_comment(const part21::File& file, std::size_t offset) {
  const std::size_t from = file.instance_before(offset);
  part21::Cursor cursor{file.text().substr(from, offset - from)};
  try {
    while (cursor.seek_in_statement(';') || !cursor.at_end()) cursor.expect(';');
  } catch (const part21::SyntaxError&) {
    return true;
  }
  return false;
}

/// Goes from instance to instance, so that no text inside a string is taken for a comment.
Block walk_block(const part21::File& file, Id marker, std::size_t begin) {
  const std::string_view text = file.text();
  Block block;
  block.ranges.push_back({begin, past_line_end(text, begin + opening.size())});
  std::size_t at = begin + opening.size();
  while ((at = text.find_first_not_of(white_space, at)) < text.size()) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with('#')) {
      const Id id = leading_number(rest.substr(1));
      if (!file.contains(id) || file.range_of(id).begin != at) break;
      block.instances.push_back(id);
      at = file.range_of(id).end;
      continue;
    }
    if (!rest.starts_with("/*")) break;
    const std::string_view comment = rest.substr(0, rest.find("*/", 2) + 2);
    const std::size_t end = past_line_end(text, at + comment.size());
    if (read_original(comment, block.originals) || comment.starts_with(closing))
      block.ranges.push_back({at, end});
    if (comment.starts_with(closing)) {
      if (comment != closing_comment(text.substr(begin, at - begin))) break;
      block.marker = marker;
      block.ranges = {{begin, end}};
      std::ranges::sort(block.instances);
      return block;
    }
    at = end;
  }
  block.instances.clear();
  std::erase_if(block.originals,
                [&](const auto& line) { return !outlasts_block(file, line.first, line.second); });
  return block;
}

}  // namespace

bool names_schema(const part21::File& file, Id line) {
  return line == schema_line || is_section_line(line) || file.is(line, protocol_definition);
}

bool Block::contains(Id id) const {
  return std::ranges::binary_search(instances, id);
}

Block find_block(const part21::File& file, std::span<const Id> markers) {
  Block found;
  for (const Id marker : markers) {
    std::string_view before = file.text().substr(0, file.range_of(marker).begin);
    before = before.substr(0, before.find_last_not_of(white_space) + 1);
    if (!before.ends_with(opening) || is_in_comment(file, before.size() - opening.size())) continue;
    found = walk_block(file, marker, before.size() - opening.size());
    if (found.marker != 0) break;
  }
  return found;
}

std::string open_block() {
  return std::string{opening} + '\n';
}

void close_block(std::string& text, const OriginalLines& originals) {
  for (const auto& [id, line] : originals) {
    for (std::size_t at = 0; at < line.size(); at += longest_piece) {
      text += fmt::format("{}{}: {} */\n", line.size() > longest_piece ? piece_opening : original_opening,
                          name_of_line(id), to_base64(line.substr(at, longest_piece)));
    }
  }
  text += closing_comment(text) + '\n';
}

}  // namespace shapemark::ap214
