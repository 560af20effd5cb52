#include "plugin/exchange/shape_files.hpp"

#include <algorithm>
#include <charconv>
#include <sstream>

#include <fmt/core.h>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <Interface_CheckIterator.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_WorkSession.hxx>

#include "model/io/mapped_file.hpp"
#include "model/text/strings.hpp"
#include "model/text/utf8.hpp"
#include "plugin/exchange/nesting.hpp"
#include "plugin/transfer/transfer.hpp"
#include "plugin/xcaf/layout.hpp"
#include "plugin/xcaf/shape_tree.hpp"
#include "plugin/xcaf/sub_shapes.hpp"
#include "plugin/xcaf/xbf.hpp"

namespace shapemark::xcaf {
namespace {

void read_guarded(TransferFormat format, const std::string& failure, const std::function<void()>& read) {
  try {
    transferring(format, failure, read);
  } catch (const GeometryError& error) {
    throw InputError{error.what()};
  } catch (const std::ios::failure&) {
    throw InputError{failure + ": it ends too soon, or has text where a number belongs"};
  }
}

TDF_Label add_part(const Handle(TDocStd_Document) & document, const TopoDS_Shape& shape,
                   const std::filesystem::path& path) {
  const auto part =
      XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(without_location(shape), false);
  set_name(part, to_valid_utf8(path.stem().string()));
  return part;
}

/// A text BREP file counts its shapes, ends each with a star, and then names the one that it holds.
bool has_all_its_shapes(std::string_view text) {
  constexpr std::string_view heading = "TShapes ";
  const auto start = text.find(heading);
  if (start == std::string_view::npos) return false;
  text.remove_prefix(start + heading.size());
  std::ptrdiff_t count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return std::ranges::count(text, '*') >= count && !trim(text.substr(text.rfind('*') + 1)).empty();
}

/// The terminate section is the one line that has a T in column 73.
bool has_terminate_section(std::string_view text) {
  constexpr std::size_t tail = 400;
  const auto end = trim(text.substr(text.size() - std::min(text.size(), tail)));
  const auto mark = end.find_last_of('T');
  constexpr std::size_t number_width = 7;
  return mark != std::string_view::npos && end.size() - mark >= 2 && end.size() - mark <= number_width + 2;
}

/// The reader makes a part of each loose surface, which would leave no way to tag two faces together.
Handle(TDocStd_Document) as_one_part(const TDF_LabelSequence& loose, const std::filesystem::path& path) {
  std::vector<TopoDS_Shape> shapes;
  for (const auto& label : loose) shapes.push_back(XCAFDoc_ShapeTool::GetShape(label));
  auto document = new_document();
  const auto part = add_part(document, compound_of(shapes), path);
  for (const auto& label : loose) {
    TDF_LabelSequence sub_shapes;
    sub_shapes.Append(label);
    XCAFDoc_ShapeTool::GetSubShapes(label, sub_shapes);
    for (const auto& from : sub_shapes) {
      const auto to = make_sub_shape(part, XCAFDoc_ShapeTool::GetShape(from));
      copy_looks(from, to);
      if (name_of(to) == TopAbs::ShapeTypeToString(shape_at(to).ShapeType()))
        to.ForgetAttribute(TDataStd_Name::GetID());
    }
  }
  return document;
}

}  // namespace

Handle(TDocStd_Document) read_brep(const std::filesystem::path& path) {
  auto bytes = read_bytes(path, limits::file_size);
  constexpr std::size_t header_size = 256;
  const auto head = bytes.substr(0, header_size);
  if (head.find("CASCADE Topology V") == std::string::npos)
    throw InputError{fmt::format("{}: not a BREP file: it has no \"CASCADE Topology\" line", path.string())};
  const bool is_binary = head.find("Open CASCADE Topology V") != std::string::npos;
  const auto damaged = fmt::format("{}: the file is damaged", path.string());
  // Open CASCADE 8.0 crashes on some of these.
  if (!is_binary && !has_all_its_shapes(bytes))
    throw InputError{damaged + ": it ends too soon, or holds no shape"};
  // The last number of a text file would otherwise run into the end of the stream.
  if (!is_binary) bytes += '\n';
  std::istringstream stream{std::move(bytes)};
  stream.imbue(std::locale::classic());
  // Left to themselves, the readers loop for ever on a truncated file.
  stream.exceptions(std::ios::failbit | std::ios::badbit);

  Handle(TDocStd_Document) document;
  read_guarded(TransferFormat::native, damaged, [&] {
    TopoDS_Shape shape;
    if (is_binary)
      BinTools::Read(shape, stream);
    else
      BRepTools::Read(shape, stream, BRep_Builder{});
    if (shape.IsNull()) throw InputError{damaged + ": it holds no shape"};
    limit_nesting(shape, path.string());
    document = new_document();
    add_part(document, shape, path);
  });
  return document;
}

Handle(TDocStd_Document) read_iges(const std::filesystem::path& path, const Notices& notices) {
  if (!has_terminate_section(MappedFile{path}.bytes()))
    throw InputError{
        fmt::format("{}: not an IGES file, or a truncated one: it has no terminate section", path.string())};
  auto document = new_document();
  bool is_malformed = false;
  read_guarded(TransferFormat::iges, path.string(), [&] {
    IGESCAFControl_Reader reader;
    if (reader.ReadFile(path.c_str()) != IFSelect_RetDone)
      throw InputError{fmt::format("{}: the kernel cannot read it as IGES", path.string())};
    if (!reader.Transfer(document))
      throw InputError{fmt::format("{}: the kernel finds no shape in it", path.string())};
    is_malformed = !reader.WS()->ModelCheckList().IsEmpty(true);

    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
    const bool is_loose = std::all_of(roots.begin(), roots.end(), [](const TDF_Label& root) {
      return XCAFDoc_ShapeTool::IsSimpleShape(root) && shape_at(root).ShapeType() != TopAbs_SOLID;
    });
    if (is_loose)
      document = as_one_part(roots, path);
    else if (roots.Size() == 1 && name_of(roots.First()) == "SOLID")
      set_name(roots.First(), to_valid_utf8(path.stem().string()));
  });
  if (is_malformed)
    notices(fmt::format("{}: some of its entities are malformed, and may be missing", path.string()));
  return document;
}

}  // namespace shapemark::xcaf
