#include "plugin/transfer/step_reading.hpp"

#include <charconv>
#include <sstream>

#include <fmt/core.h>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "model/part21/file.hpp"
#include "model/text/strings.hpp"
#include "plugin/transfer/sewn_solids.hpp"
#include "plugin/transfer/transfer.hpp"

namespace shapemark {
namespace {

std::string complaint_text(std::string_view message) {
  constexpr std::size_t longest = 200;
  return excerpt(trim(message), longest);
}

std::string first_failure(const Interface_CheckIterator& checks) {
  for (checks.Start(); checks.More(); checks.Next()) {
    if (checks.Value()->HasFailed()) return complaint_text(checks.Value()->CFail(1));
  }
  return "";
}

bool mentions(std::string_view message, std::string_view words) {
  return message.find(words) != std::string_view::npos;
}

/// Names and derived attributes, which a unit's dimensions often are, do not.
bool bears_on_shape(std::string_view complaint) {
  return !mentions(complaint, "quoted String") && !mentions(complaint, "not Derived") &&
         !mentions(complaint, "(dimensions)");
}

/// The number that follows `lead` in `text`, or 0.
std::uint64_t number_after(std::string_view text, std::string_view lead) {
  std::uint64_t number = 0;
  if (const auto at = text.find(lead); at != std::string_view::npos)
    std::from_chars(text.data() + at + lead.size(), text.data() + text.size(), number);
  return number;
}

class ShapeReader {
 public:
  ShapeReader(const step::GeometryText& text, const part21::File& file, const std::string& subject)
      : text_{text}, file_{file}, subject_{subject} {}

  /// Gives what the kernel passed over, each with its place.
  std::vector<std::string> parse() {
    std::istringstream stream{text_.text};
    if (reader_.ReadStream("geometry", stream) != IFSelect_RetDone)
      throw GeometryError{subject_ + ": the kernel cannot parse its geometry"};
    refuse_syntax_errors();
    return misread_entities();
  }

  ItemShape build() {
    reader_.SetSystemLengthUnit(1);
    reader_.TransferRoots();
    const auto process = reader_.WS()->TransferReader()->TransientProcess();
    if (reader_.NbShapes() == 0 || !TopExp_Explorer{reader_.OneShape(), TopAbs_VERTEX}.More()) {
      auto cause = process.IsNull() ? "" : first_failure(process->CheckList(true));
      if (cause.empty()) cause = first_failure(reader_.WS()->ModelCheckList(false));
      throw GeometryError{fmt::format("{}: the kernel builds no shape from it{}{}", subject_,
                                      cause.empty() ? "" : ": ", cause)};
    }
    SewnSolids sewn;
    for (int i = 1; i <= process->NbMapped(); ++i) {
      if (process->Mapped(i)->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep)))
        sewn.close(TransferBRep::ShapeResult(process->MapItem(i)));
    }
    ItemShape shape{sewn.applied_to(reader_.OneShape())};
    for (int i = 1; i <= process->NbMapped(); ++i) {
      const auto id = id_of(process->Mapped(i));
      const auto element = file_.contains(id) ? step::element_of(file_, id) : std::nullopt;
      if (!element) continue;
      // Healing may have split an entity's shape, so that the transfer gives a container of the pieces.
      const auto result = sewn.applied_to(TransferBRep::ShapeResult(process->MapItem(i)));
      for (TopExp_Explorer piece{result, shape_type(element->kind)}; piece.More(); piece.Next())
        shape.set_entity(piece.Current(), element->id);
    }
    return shape;
  }

 private:
  [[nodiscard]] part21::Id id_of(const Handle(Standard_Transient) & entity) const {
    return text_.original(reader_.StepModel()->IdentLabel(entity));
  }

  /// The text has one instance on each line.
  [[nodiscard]] part21::Id id_on_line(std::uint64_t line) const {
    std::string_view rest = text_.text;
    for (; line > 1 && mentions(rest, "\n"); --line) rest.remove_prefix(rest.find('\n') + 1);
    return rest.starts_with('#') ? text_.original(number_after(rest, "#")) : 0;
  }

  void refuse_syntax_errors() const {
    const auto check = reader_.StepModel()->GlobalCheck(true);
    for (int i = 1; i <= check->NbFails(); ++i) {
      const std::string_view message = check->CFail(i);
      if (!mentions(message, "Undefined Parsing")) continue;
      // The kernel's count of lines is one too high.
      const auto id = id_on_line(number_after(message, "Line ") - 1);
      const auto cause =
          "the kernel cannot parse it: " + complaint_text(message.substr(message.rfind(':') + 1));
      if (file_.contains(id)) file_.fail(id, cause);
      throw GeometryError{subject_ + ": " + cause};
    }
  }

  [[nodiscard]] std::vector<std::string> misread_entities() const {
    std::vector<std::string> complaints;
    const auto model = reader_.StepModel();
    for (int number = 1; number <= model->NbEntities(); ++number) {
      if (!model->IsReportEntity(number)) continue;
      const auto id = id_of(model->Value(number));
      if (!file_.contains(id)) continue;
      const auto check = model->Check(number, true);
      std::string first;
      for (int i = 1; i <= check->NbFails(); ++i) {
        const auto message = complaint_text(check->CFail(i));
        if (mentions(message, "not a Real") || mentions(message, "not an Integer"))
          file_.fail(id, "the kernel cannot read it: " + message);
        if (first.empty() && bears_on_shape(message)) first = message;
      }
      if (!first.empty()) complaints.push_back(fmt::format("{}: {}", file_.place_of(id), first));
    }
    return complaints;
  }

  const step::GeometryText& text_;
  const part21::File& file_;
  const std::string& subject_;
  STEPControl_Reader reader_;
};

void report_complaints(const std::vector<std::string>& complaints, const Notices& notices) {
  constexpr std::size_t shown = 3;
  for (std::size_t i = 0; i < std::min(complaints.size(), shown); ++i)
    notices(
        fmt::format("warning: {}; the kernel passed over that, so the shape may be wrong", complaints[i]));
  if (complaints.size() > shown)
    notices(fmt::format("warning: the kernel misread {} more entities", complaints.size() - shown));
}

}  // namespace

ItemShape read_step_shapes(const step::GeometryText& text, const part21::File& file,
                           const std::string& subject, const Notices& notices) {
  std::optional<ItemShape> shape;
  std::vector<std::string> complaints;
  // Notices run the host's code, which must not happen under the lock.
  try {
    transferring(TransferFormat::step, subject, [&] {
      ShapeReader reader{text, file, subject};
      complaints = reader.parse();
      shape = reader.build();
    });
  } catch (const GeometryError&) {
    report_complaints(complaints, notices);
    throw;
  }
  report_complaints(complaints, notices);
  return std::move(*shape);
}

}  // namespace shapemark
