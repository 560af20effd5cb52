#include "model/records/targets.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace shapemark {
namespace {

constexpr std::array<std::string_view, 4> kind_words{"face", "edge", "vertex", "solid"};

template <class Number>
std::optional<Number> positive_number(std::string_view digits) {
  Number number{};
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number);
  if (error != std::errc{} || stop != end || number <= 0) return std::nullopt;
  return number;
}

}  // namespace

std::string_view to_string(Target::Kind kind) {
  return kind_words.at(static_cast<std::size_t>(kind));
}

std::optional<Target::Kind> parse_target_kind(std::string_view word) {
  for (std::size_t i = 0; i < kind_words.size(); ++i) {
    if (std::ranges::equal(word, kind_words[i], [](char a, char b) { return (a | 0x20) == b; })) {
      return static_cast<Target::Kind>(i);
    }
  }
  return std::nullopt;
}

std::string to_string(const Target& target) {
  if (target.step_id != 0) return std::string{"#"}.append(std::to_string(target.step_id));
  std::string word{to_string(target.kind)};
  word[0] = static_cast<char>(word[0] - 'a' + 'A');
  return word + std::to_string(target.index);
}

std::optional<Target> parse_target(std::string_view text) {
  const auto digits = text.find_first_of("0123456789");
  if (digits == std::string_view::npos) return std::nullopt;
  const auto prefix = text.substr(0, digits);
  if (prefix.empty() || prefix == "#") {
    if (const auto id = positive_number<std::uint64_t>(text.substr(digits))) return Target{.step_id = *id};
    return std::nullopt;
  }
  const auto kind = parse_target_kind(prefix);
  const auto index = positive_number<int>(text.substr(digits));
  if (!kind || !index) return std::nullopt;
  return Target{.kind = *kind, .index = *index};
}

bool same_shape(const Target& a, const Target& b) {
  if (a.step_id != 0 && b.step_id != 0) return a.step_id == b.step_id;
  return a.kind == b.kind && a.index != 0 && a.index == b.index;
}

}  // namespace shapemark
