#include "plugin/xcaf/xbf.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>
#include <BinXCAFDrivers_DocumentRetrievalDriver.hxx>
#include <BinXCAFDrivers_DocumentStorageDriver.hxx>
#include <FSD_BinaryFile.hxx>
#include <Message_Messenger.hxx>
#include <Message_Printer.hxx>
#include <PCDM_ReadWriter.hxx>
#include <Storage_Data.hxx>
#include <TDF_Data.hxx>
#include <TDocStd_Application.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include <shapemark/errors.hpp>

#include "model/io/atomic_write.hpp"
#include "model/io/mapped_file.hpp"
#include "plugin/transfer/kernel_versions.hpp"
#include "plugin/transfer/transfer.hpp"

namespace shapemark::xcaf {
namespace {

constexpr auto xbf_format = "BinXCAF";

/// A plain document must be closed by an application: otherwise its labels are destroyed before the undo
/// steps that refer to them, which ends the process.
class SelfClosingDocument final : public TDocStd_Document {
 public:
  SelfClosingDocument() : TDocStd_Document{xbf_format} {}
  SelfClosingDocument(const SelfClosingDocument&) = delete;
  SelfClosingDocument& operator=(const SelfClosingDocument&) = delete;
  ~SelfClosingDocument() override {
    // Nobody is left to be told of the abort, and a handle to a dying document would delete it again.
    Open({});
    TDocStd_Document::BeforeClose();
  }
};

/// The reader only warns of an attribute that it could not read, and goes on without it.
class Complaints final : public Message_Printer {
 public:
  [[nodiscard]] const std::string& first() const { return first_; }

 private:
  void send(const TCollection_AsciiString& text, const Message_Gravity /*gravity*/) const override {
    const std::string_view message = text.ToCString();
    if (first_.empty() && message.find("failure reading") != std::string_view::npos)
      first_ = message.substr(message.find("failure reading"));
  }

  mutable std::string first_;
};

/// The kernel's drivers ask an application where to send their messages.
class Application final : public TDocStd_Application {
 public:
  Handle(Message_Messenger) MessageDriver() override { return messenger_; }
  [[nodiscard]] const Complaints& complaints() const { return *complaints_; }

 private:
  Handle(Complaints) complaints_ = new Complaints;
  Handle(Message_Messenger) messenger_ = new Message_Messenger{complaints_};
};

/// When reading fails, the kernel's reader would keep attributes whose labels are gone, and destroying
/// those ends the process.
template <class... Further>
class XbfReader final : public BinXCAFDrivers_DocumentRetrievalDriver {
 public:
  XbfReader() = default;
  XbfReader(const XbfReader&) = delete;
  XbfReader& operator=(const XbfReader&) = delete;
  // NOLINTNEXTLINE(bugprone-parent-virtual-call): only the base holds the attributes to let go of.
  ~XbfReader() override { BinLDrivers_DocumentRetrievalDriver::Clear(); }

 private:
  Standard_Integer ReadSubTree(Standard_IStream& stream, const TDF_Label& label,
                               const Handle(PCDM_ReaderFilter) & filter, Further... further) override {
    if (label.IsRoot()) labels_ = label.Data();
    if (label.Depth() > static_cast<int>(limits::hierarchy_depth))
      throw Standard_Failure{"labels are nested too deep"};
    return BinXCAFDrivers_DocumentRetrievalDriver::ReadSubTree(stream, label, filter, further...);
  }

  Handle(TDF_Data) labels_;
};

/// Sets the date in the header, which is all that differs between two runs.
void erase_date(std::string& bytes) {
  constexpr std::string_view pattern = "00/00/0000";
  constexpr std::string_view epoch = "01/01/1970";
  constexpr std::size_t header_size = 256;
  const auto head = std::string_view{bytes}.substr(0, header_size);
  const auto* date =
      std::search(head.begin(), head.end(), pattern.begin(), pattern.end(),
                  [](char c, char wanted) { return wanted == '0' ? c >= '0' && c <= '9' : c == wanted; });
  if (date != head.end()) bytes.replace(date - head.begin(), epoch.size(), epoch);
}

class FormatOverride {
 public:
  explicit FormatOverride(const Handle(TDocStd_Document) & document)
      : document_{document}, format_{document->StorageFormat()} {
    document_->ChangeStorageFormat(xbf_format);
  }
  FormatOverride(const FormatOverride&) = delete;
  FormatOverride& operator=(const FormatOverride&) = delete;
  ~FormatOverride() { document_->ChangeStorageFormat(format_); }

 private:
  Handle(TDocStd_Document) document_;
  TCollection_ExtendedString format_;
};

}  // namespace

Handle(TDocStd_Document) new_document() {
  Handle(TDocStd_Document) document = new SelfClosingDocument;
  XCAFDoc_DocumentTool::Set(document->Main(), false);
  XCAFDoc_DocumentTool::SetLengthUnit(document, 1, UnitsMethods_LengthUnit_Millimeter);
  return document;
}

Handle(TDocStd_Document) read_xbf(const std::filesystem::path& path) {
  auto bytes = read_bytes(path, limits::file_size);
  if (!bytes.starts_with(FSD_BinaryFile::MagicNumber()))
    throw InputError{fmt::format("{}: not an XBF document: it does not begin with BINFILE", path.string())};
  std::istringstream stream{std::move(bytes)};
  // Left to itself, the reader takes no notice of the end of the file and makes up the rest.
  stream.exceptions(std::ios::failbit | std::ios::badbit);

  const Handle(Application) application = new Application;
  Handle(TDocStd_Document) document = new SelfClosingDocument;
  const Handle(PCDM_Reader) reader = new kernel_versions::WithSubTreeParameters<XbfReader>;
  const auto damaged = fmt::format("{}: the document is damaged", path.string());
  try {
    transferring(TransferFormat::native, damaged, [&] {
      Handle(Storage_Data) header;
      PCDM_ReadWriter::FileFormat(stream, header);
      reader->Read(stream, header, document, application);
    });
  } catch (const GeometryError& error) {
    throw InputError{error.what()};
  } catch (const std::ios::failure&) {
    throw InputError{damaged + ": it ends too soon"};
  } catch (const std::exception&) {
    throw InputError{damaged + ": it states an impossible size"};
  }
  if (reader->GetStatus() == PCDM_RS_NoVersion)
    throw InputError{fmt::format("{}: the document was saved by a newer Open CASCADE", path.string())};
  if (reader->GetStatus() != PCDM_RS_OK) throw InputError{damaged + ": its labels cannot be read"};
  if (const auto& complaint = application->complaints().first(); !complaint.empty())
    throw InputError{fmt::format("{}: {}", damaged, complaint)};
  return document;
}

void write_xbf(const Handle(TDocStd_Document) & document, const std::filesystem::path& path) {
  std::ostringstream stream;
  const FormatOverride format{document};
  const Handle(PCDM_StorageDriver) writer = new BinXCAFDrivers_DocumentStorageDriver;
  transferring(TransferFormat::native, fmt::format("writing {}", path.string()), [&] {
    if (!document->IsOpened()) document->Open(new Application);
    writer->Write(document, stream);
  });
  if (writer->IsError())
    throw GeometryError{fmt::format("{}: the kernel could not store the document", path.string())};
  auto bytes = std::move(stream).str();
  erase_date(bytes);
  write_atomically(path, bytes);
}

}  // namespace shapemark::xcaf
