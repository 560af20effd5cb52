#include <optional>

#include "model/ap214/annotated_file.hpp"
#include "model/part21/literals.hpp"
#include "model/part21/scan.hpp"
#include "model/part21/splice.hpp"
#include "model/records/order.hpp"
#include "model/rules/rules.hpp"
#include "model/step/geometry_text.hpp"
#include "model/step/labels.hpp"
#include "model/step/styles.hpp"
#include "model/text/utf8.hpp"
#include "tests/fuzz/targets.hpp"

namespace shapemark::fuzz {
namespace {

void decode(const part21::Parameter& value) {
  using Kind = part21::Parameter::Kind;
  switch (value.kind()) {
    case Kind::number:
      std::ignore = value.integer();
      break;
    case Kind::enumeration:
      std::ignore = value.enumeration();
      break;
    case Kind::reference:
      std::ignore = value.follow();
      break;
    case Kind::typed:
      decode(value.inner());
      break;
    case Kind::list:
      for (const auto& member : value.list()) accepts([&] { decode(member); });
      break;
    default: {
      const auto text = value.string();
      require(is_valid_utf8(text), "strings are UTF-8");
      const auto literal = part21::string_literal(text);
      require(part21::unescape(literal.substr(1, literal.size() - 2)) == text,
              "strings come back from their literals");
    }
  }
}

std::optional<part21::Layout> layout_of(std::string_view text, const part21::ScanMethod& method) {
  try {
    return part21::scan(text, method);
  } catch (const part21::SyntaxError&) {
    return std::nullopt;
  }
}

void splice_and_undo(const part21::File& file) {
  // With several sections, a header that cannot be read leaves no place to append to.
  std::ignore = file.data_end();
  part21::Splice adding{file};
  const auto id = adding.first_free_id();
  adding.append("#" + std::to_string(id) + "=ADDED('');\n");
  require(accepts([&] {
            const auto changed = adding.result();
            part21::Splice removing{*changed};
            removing.remove(id);
            require(removing.text() == file.text(), "removing what was appended gives the original");
          }),
          "a file that was appended to can be read");
}

void read_geometry(const step::Products& products, step::Topology& topology) {
  const auto& file = *products.files().front();
  const step::Labels labels{file};
  std::ignore = step::read_styles(file);
  for (std::size_t item = 0; item < products.structure().items().size(); ++item) {
    accepts([&] { std::ignore = step::geometry_text(products, item); });
    for (const auto kind : {shapemark::Target::Kind::face, shapemark::Target::Kind::vertex}) {
      accepts([&] {
        for (const auto id : topology.entities(item, kind)) {
          require(topology.owner_in(item, {kind, id}).has_value(), "an item owns its entities");
          std::ignore = labels.of(id);
        }
      });
    }
  }
  accepts([&] { std::ignore = products.structure().occurrences(); });
}

}  // namespace

void read_part21(std::string_view input) {
  require(layout_of(input, {.search = part21::search_portably, .read_plain = nullptr, .threads = 1}) ==
              layout_of(input, {.threads = 2, .smallest_share = 256}),
          "every way of scanning gives the same layout");
  const auto file = part21::File::from_text(std::string{input}, "fuzz.stp");
  accepts([&] { std::ignore = file->schema(); });
  for (const auto id : file->ids()) {
    accepts([&] {
      const auto instance = file->at(id);
      for (std::size_t i = 0; i < instance.size(); ++i) accepts([&] { decode(instance[i]); });
    });
  }
  std::ignore = file->dangling_references(2);
  splice_and_undo(*file);
}

void read_ap214(std::string_view input) {
  const step::Products products{part21::File::from_text(std::string{input}, "fuzz.stp")};
  step::Topology topology{products};
  read_geometry(products, topology);
  const ap214::AnnotatedFile stored{products};
  accepts([&] { std::ignore = stored.strip().text(); });
  auto records = stored.annotations();
  std::ignore = check_rules(records, products.structure());
  if (!records.features.empty()) records.features.front().type += " changed";
  put_in_order(records);
  const auto written = stored.write(records, topology).text();
  require(accepts([&] { std::ignore = part21::File::from_text(written, "written.stp"); }),
          "what is written is Part 21");
}

}  // namespace shapemark::fuzz
