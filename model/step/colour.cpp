#include "model/step/colour.hpp"

#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "model/text/strings.hpp"

namespace shapemark {
namespace {

constexpr std::pair<std::string_view, Rgb> named_colours[] = {
    {"red", {1, 0, 0}},     {"green", {0, 1, 0}}, {"blue", {0, 0, 1}},  {"yellow", {1, 1, 0}},
    {"magenta", {1, 0, 1}}, {"cyan", {0, 1, 1}},  {"black", {0, 0, 0}}, {"white", {1, 1, 1}}};

}  // namespace

std::string colour_text(const Rgb& rgb) {
  const auto byte = [&](std::size_t i) { return std::lround(255 * rgb[i]); };
  return fmt::format("#{:02x}{:02x}{:02x}", byte(0), byte(1), byte(2));
}

Rgb colour_from_text(std::string_view text) {
  const auto channel = [&](std::size_t i) {
    return std::stoi(std::string{text.substr(1 + 2 * i, 2)}, nullptr, 16) / 255.;
  };
  return {channel(0), channel(1), channel(2)};
}

std::optional<Rgb> named_colour(std::string_view name) {
  for (const auto& [known, rgb] : named_colours) {
    if (equal_ignoring_case(name, known)) return rgb;
  }
  return std::nullopt;
}

std::string colour_name(std::string_view text) {
  for (const auto& [name, rgb] : named_colours) {
    if (colour_text(rgb) == text) return std::string{name};
  }
  return "";
}

}  // namespace shapemark
