#include "model/ap214/placements.hpp"

#include <array>
#include <charconv>
#include <limits>

#include <fmt/core.h>

#include "model/part21/literals.hpp"
#include "model/structure/vectors.hpp"
#include "model/text/strings.hpp"

namespace shapemark::ap214 {
namespace {

// Lengths are converted from and to decimal text in a wider type. In doubles alone, many a length in mm is
// not the product of 25.4 and any number.
using Wide = long double;

Wide wide_number(std::string_view text, Wide otherwise) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Wide number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? number : otherwise;
}

/// The decimal number that a unit's size stands for: 25.4, and not the double nearest to it.
Wide decimal_scale(double millimetres) {
  return wide_number(fmt::format("{:.15g}", millimetres), millimetres);
}

std::string length_literal(double length, Wide scale) {
  if (scale == 1 || length == 0 || !std::isfinite(length)) return part21::real_literal(length);
  std::string text;
  for (int digits = std::numeric_limits<double>::digits10; digits <= std::numeric_limits<Wide>::max_digits10;
       ++digits) {
    text = upper_case(fmt::format("{:.{}g}", length / scale, digits));
    if (static_cast<double>(wide_number(text, 0) * scale) == length) break;
  }
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('E'), text.size()), ".");
  return text;
}

Vector read_triple(Reader& reader, const part21::Parameter& reference, Wide scale) {
  const part21::Instance instance = reader.follow(reference);
  const std::vector<part21::Parameter> numbers = instance[1].list();
  Vector triple{};
  if (numbers.size() != triple.size()) instance.fail("three coordinates are expected");
  for (std::size_t axis = 0; axis < triple.size(); ++axis) {
    triple[axis] = numbers[axis].number();
    if (scale != 1)
      triple[axis] = static_cast<double>(wide_number(numbers[axis].text(), triple[axis]) * scale);
  }
  return triple;
}

Id write_triple(Draft& draft, std::string_view type, const Vector& triple, Wide scale) {
  return draft.add(
      entity(type, "",
             Raw{fmt::format("({},{},{})", length_literal(triple[0], scale), length_literal(triple[1], scale),
                             length_literal(triple[2], scale))}));
}

}  // namespace

AxisPlacement read_placement(Reader& reader, Id placement, Id context) {
  auto scale = reader.context_scales.find(context);
  if (scale == reader.context_scales.end()) {
    const double millimetres = step::context_units(reader.file, context).millimetres;
    scale = reader.context_scales.emplace(context, decimal_scale(millimetres)).first;
  }
  const part21::Instance instance = reader.at(placement);
  const Vector origin = read_triple(reader, instance[1], scale->second);
  const Vector axis = instance[2].is_set() ? read_triple(reader, instance[2], 1) : AxisPlacement{}.axis;
  std::optional<Vector> ref_direction;
  if (instance[3].is_set()) ref_direction = read_triple(reader, instance[3], 1);
  try {
    return make_placement(origin, axis, ref_direction);
  } catch (const InputError& error) {
    instance.fail(error.what());
  }
}

Id write_placement(Writer& writer, const AxisPlacement& placement, double millimetres) {
  Draft& draft = writer.draft;
  const Id origin = write_triple(draft, "CARTESIAN_POINT", placement.origin, decimal_scale(millimetres));
  const Id axis = write_triple(draft, "DIRECTION", placement.axis, 1);
  const Id ref_direction = write_triple(draft, "DIRECTION", placement.ref_direction, 1);
  return draft.add(entity("AXIS2_PLACEMENT_3D", "orientation", origin, axis, ref_direction));
}

}  // namespace shapemark::ap214
