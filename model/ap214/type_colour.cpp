#include "model/ap214/type_colour.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <xxhash.h>

namespace shapemark {
namespace {

using Bytes = std::array<int, 3>;

struct TypeColour {
  std::string_view type;
  Bytes colour;
};

constexpr auto usual_types = std::to_array<TypeColour>({
    {"through hole", {31, 119, 220}},
    {"blind hole", {23, 190, 207}},
    {"counterbore", {137, 92, 204}},
    {"countersink", {227, 119, 194}},
    {"counterbored hole", {84, 60, 160}},
    {"countersunk hole", {176, 48, 128}},
    {"stepped hole", {20, 70, 140}},
    {"hole pattern", {140, 190, 240}},
    {"pocket", {255, 127, 14}},
    {"passage", {214, 39, 40}},
    {"through slot", {44, 160, 44}},
    {"blind slot", {152, 213, 98}},
    {"through step", {160, 98, 60}},
    {"blind step", {232, 184, 138}},
    {"groove", {0, 128, 118}},
    {"boss", {148, 148, 24}},
    {"chamfer", {245, 208, 40}},
    {"fillet", {255, 142, 140}},
    {"planar contact", {96, 224, 176}},
    {"cylindrical fit", {190, 160, 250}},
});

/// A colour that is strong enough to stand out on a grey part.
Bytes colour_of_hash(std::uint64_t hash) {
  constexpr std::uint64_t hues = 360;
  constexpr std::array<double, 3> brightest{245, 210, 170};
  constexpr double saturation = 0.72;
  const double sextant = static_cast<double>(hash % hues) / 60;
  const double top = brightest[hash / hues % brightest.size()];
  const auto channel = [&](double offset) {
    const double turn = std::fmod(offset + sextant, 6);
    const double drop = std::clamp(std::min(turn, 4 - turn), 0.0, 1.0);
    return static_cast<int>(std::lround(top * (1 - saturation * drop)));
  };
  return {channel(5), channel(3), channel(1)};
}

}  // namespace

std::array<double, 3> type_colour(std::string_view type) {
  const auto* usual = std::ranges::find(usual_types, type, &TypeColour::type);
  const Bytes bytes =
      usual != usual_types.end() ? usual->colour : colour_of_hash(XXH64(type.data(), type.size(), 0));
  return {bytes[0] / 255.0, bytes[1] / 255.0, bytes[2] / 255.0};
}

}  // namespace shapemark
