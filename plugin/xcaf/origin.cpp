#include "plugin/xcaf/origin.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include <fmt/core.h>
#include <Quantity_ColorRGBA.hxx>
#include <TDF_ChildIterator.hxx>
#include <TDF_Tool.hxx>
#include <TDataStd_ByteArray.hxx>
#include <XCAFDoc.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_GraphNode.hxx>

#include "model/io/gzip.hpp"
#include "model/io/parallel.hpp"
#include "model/part21/file.hpp"
#include "model/text/strings.hpp"
#include "plugin/xcaf/layout.hpp"
#include "plugin/xcaf/shape_tree.hpp"

namespace shapemark::xcaf {
namespace {

TDF_Label origin_of(const TDF_Label& part) {
  const auto origin = find_section(part, Section::origin);
  return origin.IsNull() ? origin : slot(origin, part.Tag());
}

std::string describe_looks(const TDF_Label& label) {
  auto looks = name_of(label);
  for (const auto type : {XCAFDoc_ColorGen, XCAFDoc_ColorSurf, XCAFDoc_ColorCurv})
    if (TDF_Label colour; XCAFDoc_ColorTool::GetColor(label, type, colour)) looks += ' ' + entry_of(colour);
  if (Handle(XCAFDoc_GraphNode) layers; label.FindAttribute(XCAFDoc::LayerRefGUID(), layers))
    for (int i = 1; i <= layers->NbFathers(); ++i) looks += ' ' + entry_of(layers->GetFather(i)->Label());
  return looks;
}

std::string looks_of(const Handle(TDocStd_Document) & document) {
  std::string all;
  for (TDF_ChildIterator label{XCAFDoc_DocumentTool::ShapesLabel(document->Main()), true}; label.More();
       label.Next()) {
    if (const auto looks = describe_looks(label.Value()); !looks.empty())
      all += fmt::format("{} {}\n", entry_of(label.Value()), looks);
  }
  return digest(all);
}

void keep_text(const TDF_Label& origin, std::string_view text) {
  // Members of gzip can be packed side by side, and unpack as one.
  constexpr std::size_t member_size = 1 << 21;
  std::vector<std::string> members(text.size() / member_size + 1);
  run_in_parallel(members.size(), [&](std::size_t i) {
    const auto piece = text.substr(i * member_size, member_size);
    members[i] = gzip({&piece, 1});
  });
  const auto packed = join(members, "");
  if (packed.size() > std::numeric_limits<int>::max())
    throw InputError{"the model is too large for a document: its text takes more than 2 GB when compressed"};
  origin.ForgetAttribute(TDataStd_ByteArray::GetID());
  const auto bytes = TDataStd_ByteArray::Set(origin, 1, static_cast<int>(packed.size()));
  std::ranges::copy(packed, &bytes->InternalArray()->ChangeFirst());
}

}  // namespace

void keep_original(const Handle(TDocStd_Document) & document, const part21::File& file) {
  const auto origin = make_section(document->Main(), Section::origin);
  keep_text(origin, file.text());
  set_text(origin, Field::encoding, file.options().encoding);
  set_text(origin, Field::looks, looks_of(document));
}

std::unique_ptr<StepModel> original_of(const Handle(TDocStd_Document) & document) {
  const auto origin = find_section(document->Main(), Section::origin);
  Handle(TDataStd_ByteArray) bytes;
  if (origin.IsNull() || !origin.FindAttribute(TDataStd_ByteArray::GetID(), bytes) || bytes->Length() == 0)
    return nullptr;
  const auto* first = &bytes->InternalArray()->First();
  return std::make_unique<StepModel>(std::string{first, first + bytes->Length()},
                                     "the document's original STEP text",
                                     OpenOptions{text_of(origin, Field::encoding).value_or("")});
}

void strip_original(const Handle(TDocStd_Document) & document) {
  const auto original = original_of(document);
  if (!original) return;
  const auto size = original->file().text().size();
  original->strip();
  if (original->file().text().size() != size)
    keep_text(make_section(document->Main(), Section::origin), original->file().text());
}

bool has_original_looks(const Handle(TDocStd_Document) & document) {
  return text_of(find_section(document->Main(), Section::origin), Field::looks) == looks_of(document);
}

bool has_origin(const TDF_Label& access) {
  const auto origin = find_section(access, Section::origin);
  return !origin.IsNull() && TDF_Tool::NbAttributes(origin) > 0;
}

void keep_entities(const TDF_Label& part, const ItemShape& shapes) {
  std::string lines;
  for (const auto kind : target_kinds) {
    for (int i = 1; i <= shapes.all(kind).Extent(); ++i)
      lines += fmt::format("{} ", shapes.target_of(shapes.all(kind)(i)).value_or(Target{}).step_id);
    lines += '\n';
  }
  const auto label = slot(make_section(part, Section::origin), part.Tag());
  set_shape(label, shape_at(part));
  set_text(label, Field::content, lines);
}

bool is_as_opened(const OutlineItem& item) {
  return item.body.IsNull() || shape_at(origin_of(item.body)).IsSame(item.shape);
}

void restore_entities(const OutlineItem& item, ItemShape& shapes) {
  if (item.body.IsNull() || !is_as_opened(item)) return;
  const auto lines = split(text_of(origin_of(item.body), Field::content).value_or(""), '\n');
  for (std::size_t k = 0; k < std::min(lines.size(), target_kinds.size()); ++k) {
    const auto& all = shapes.all(target_kinds.at(k));
    const auto numbers = split(trim(lines[k]), ' ');
    if (std::ssize(numbers) != all.Extent()) continue;
    int index = 0;
    for (const auto& number : numbers) {
      std::uint64_t entity = 0;
      std::from_chars(number.data(), number.data() + number.size(), entity);
      ++index;
      if (entity != 0) shapes.set_entity(all(index), entity);
    }
  }
}

}  // namespace shapemark::xcaf
