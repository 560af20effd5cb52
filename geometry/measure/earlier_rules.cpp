#include "geometry/measure/earlier_rules.hpp"

#include <algorithm>

#include "geometry/measure/index.hpp"
#include "model/records/lookup.hpp"
#include "model/units/compare.hpp"

namespace shapemark::measure {
namespace {

bool records_sizes_of(const GeneralFeature& feature, const FoundFeature& found) {
  return std::ranges::all_of(found.parameters, [&](const GeneralParameter& size) {
    const GeneralParameter* recorded = find_parameter(feature, size.name);
    return recorded == nullptr || same_value(recorded->value, size.value);
  });
}

}  // namespace

bool is_from_earlier_rules(const GeneralFeature& feature, std::span<const TopoDS_Shape> faces,
                           const IndexedShape& whole) {
  if (!feature.recognized || faces.empty()) return false;
  const auto today = recognized_on(faces, whole, feature.type);
  if (!today || today->type != feature.type || today->faces.size() != faces.size()) return true;
  if (records_sizes_of(feature, *today)) return false;
  const IndexedShape::Index& index = whole.index();
  const auto earlier = index.recognitions(recognition::Rules::of_a_block).holding(index.numbers_of(faces));
  return std::ranges::any_of(earlier, [&](const Recognitions::Entry* entry) {
    return entry->feature.type == feature.type && records_sizes_of(feature, entry->feature);
  });
}

}  // namespace shapemark::measure
