#include <algorithm>

#include "model/json/changes.hpp"
#include "model/json/document.hpp"
#include "model/library/class_library.hpp"
#include "model/part21/file.hpp"
#include "model/pmi/thread_callouts.hpp"
#include "model/pmi/tolerances.hpp"
#include "model/shop/callout.hpp"
#include "model/standards/fits.hpp"
#include "model/standards/threads.hpp"
#include "model/step/products.hpp"
#include "model/text/utf8.hpp"
#include "tests/fuzz/targets.hpp"

namespace shapemark::fuzz {

void read_records(std::string_view input) {
  const auto written = write_json(read_json(to_valid_utf8(input), "fuzz"));
  require(accepts([&] {
            require(write_json(read_json(written, "written")) == written, "JSON comes back the same");
          }),
          "the JSON that is written can be read");
}

void read_library(std::string_view input) {
  const auto text = to_valid_utf8(input);
  const auto library =
      text.starts_with('{') ? read_json_library(text, "fuzz", {}) : read_csv_library(text, "fuzz");
  const GeneralFeature hole{.type = "through hole", .parameters = {{"diameter", Value{Quantity{5.5, "mm"}}}}};
  accepts([&] { std::ignore = fitting_classes(library, hole); });
  std::vector<std::string> ids;
  ids.reserve(library.classes.size());
  for (const auto& one : library.classes) ids.push_back(one.id);
  Annotations copied;
  accepts([&] { copy_classes(library, ids, copied); });
}

void read_pmi(std::string_view input) {
  const step::Products products{part21::File::from_text(std::string{input}, "fuzz.stp")};
  const auto rows = pmi::read_tolerances(products);
  for (const auto& row : rows) {
    for (const auto* unit : {"", "in"})
      accepts([&] { require(is_valid_utf8(shop::callout(row, unit)), "callouts are UTF-8"); });
  }
  if (rows.empty()) throw InputError{"it has no tolerances"};
}

void read_callout(std::string_view input) {
  const auto text = to_valid_utf8(input);
  const auto named = pmi::thread_in_callout(text);
  require(named.empty() || parse_thread(named).has_value(), "what is taken for a thread is one");
  const auto limits = is_fit_class(text) ? fit_limits(16, text) : std::nullopt;
  require(!limits || limits->lower < limits->upper, "a fit's limits are in order");
  const auto thread = parse_thread(named.empty() ? text : named);
  if (!thread && !limits) throw InputError{"it is no thread and no fit"};
  if (!thread) return;
  std::ignore = why_not_in_hole(*thread, 5, 10);
  const auto again = parse_thread(to_string(*thread));
  require(again && same_thread(*again, *thread), "a thread comes back from its text");
}

}  // namespace shapemark::fuzz
