#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <shapemark/errors.hpp>

#include "model/part21/instance.hpp"

namespace shapemark {
class Envelope;
}

namespace shapemark::part21 {

class Index;
struct Entry;

/// Bytes `begin` to `end` of File::text().
struct Range {
  std::size_t begin{};
  std::size_t end{};
  bool operator==(const Range&) const = default;
};

/// A DATA section.
struct Section {
  Range range;         ///< Its instances lie within this, which ends at its ENDSEC.
  std::string schema;  ///< The schema that it names, whole; or empty.
  Range schema_text;   ///< Where it does so.
  bool is_models{};    ///< Whether the model's schema governs it.
};

/// "AP203" (either edition), "AP209", "AP214" or "AP242"; otherwise the schema's bare name.
[[nodiscard]] std::string protocol_of(std::string_view schema_name);

struct ReadOptions {
  std::string encoding;  ///< Of bytes past ASCII in strings. Empty: UTF-8, or else a detected code page.
  Notices notices;       ///< Kept, and used for as long as the File lives.
};

/// An ISO 10303-21 file, indexed in one pass and decoded only where asked. It never changes, and may be
/// read from several threads. Type names are given and returned in upper case.
class File {
 public:
  /// Plain, gzip or zip; UTF-16 too. Throws InputError, with the line, for a file that is truncated or not
  /// STEP. A number defined twice is a notice here, and an error when that instance is read.
  [[nodiscard]] static std::shared_ptr<const File> open(const std::filesystem::path& path,
                                                        ReadOptions options = {});
  /// The same for a text that is going to be changed. In a large one, another thread begins at once to look
  /// for Splice::first_free_id.
  [[nodiscard]] static std::shared_ptr<const File> open_to_change(std::shared_ptr<const Envelope> envelope,
                                                                  ReadOptions options);
  /// The same for bytes in memory. `name` is for messages.
  [[nodiscard]] static std::shared_ptr<const File> from_text(std::string bytes, std::string name,
                                                             ReadOptions options = {});
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  [[nodiscard]] const std::string& name() const;
  /// Empty for a file made from text.
  [[nodiscard]] const std::filesystem::path& path() const;
  [[nodiscard]] const ReadOptions& options() const;
  /// The whole text: unpacked, and as UTF-8 if the file is UTF-16; otherwise the file's own bytes.
  [[nodiscard]] std::string_view text() const;
  /// Whether reading it is worth more than one thread.
  [[nodiscard]] bool is_large() const;
  /// How the text is stored.
  [[nodiscard]] const Envelope& envelope() const;
  /// "\n", "\r\n" or "\r"; empty for a file that is one line.
  [[nodiscard]] std::string_view line_end() const;
  /// Whether a SIGNATURE section follows the end marker.
  [[nodiscard]] bool is_signed() const;

  /// An entry of the header, such as "FILE_SCHEMA". Its parameters' `text()` lie within `text()`.
  [[nodiscard]] std::optional<Instance> header(std::string_view type) const;
  /// The model's schema, whole: that of the section with the products, or else of FILE_SCHEMA the first
  /// protocol that is known, or the first name; or "".
  [[nodiscard]] std::string schema_name() const;
  /// Its `protocol_of`.
  [[nodiscard]] std::string schema() const;
  [[nodiscard]] std::vector<Section> sections() const;
  /// The offset of the ENDSEC that closes the last DATA section of the model's schema.
  [[nodiscard]] std::size_t data_end() const;

  [[nodiscard]] std::size_t size() const;
  /// Every entity number, in the order of the file.
  [[nodiscard]] std::vector<Id> ids() const;
  /// The highest entity number that is defined; see Splice::first_free_id.
  [[nodiscard]] Id max_id() const;
  [[nodiscard]] bool contains(Id id) const;
  /// The instances that have this type, alone or as a part, in the order of the file.
  [[nodiscard]] std::vector<Id> ids_of(std::string_view type) const;
  /// The same for several types, each instance once.
  [[nodiscard]] std::vector<Id> ids_of_any(const std::vector<std::string_view>& types) const;
  [[nodiscard]] std::size_t count_of(std::string_view type) const;
  /// Every type that occurs, alone or as a part, sorted.
  [[nodiscard]] std::vector<std::string_view> types() const;

  /// These three decode nothing. An instance that does not exist has no types.
  /// `type_of` is empty for a complex instance; `types_of` has each of its parts.
  [[nodiscard]] std::string_view type_of(Id id) const;
  [[nodiscard]] std::span<const std::string> types_of(Id id) const;
  [[nodiscard]] bool is(Id id, std::string_view type) const;

  /// These throw InputError for an instance that does not exist, or is defined twice in different ways.
  [[nodiscard]] Instance at(Id id) const;
  /// From its `#` to just past its `;`.
  [[nodiscard]] Range range_of(Id id) const;
  /// The offset of the last instance that begins before `offset`; or 0.
  [[nodiscard]] std::size_t instance_before(std::size_t offset) const;
  [[nodiscard]] std::string_view text_of(Id id) const;
  /// The numbers that it refers to, in order, without decoding it.
  [[nodiscard]] std::vector<Id> references_of(Id id) const;

  /// The instances that refer to any of `ids`, in the order of the file. It costs one fast scan of the
  /// text from offset `from`, so ask for many at once.
  [[nodiscard]] std::vector<Id> referrers(std::span<const Id> ids, std::size_t from = 0) const;
  /// A message for each reference to an instance that does not exist, up to `most`. One fast scan.
  [[nodiscard]] std::vector<std::string> dangling_references(std::size_t most) const;

  /// The line, from 1, of an offset. It counts line ends, so keep it for messages.
  [[nodiscard]] std::size_t line_at(std::size_t offset) const;
  /// "FILE, line 7: #12", to start a message with.
  [[nodiscard]] std::string place_of(Id id) const;
  /// Throws InputError: "FILE, line 7: #12: CAUSE".
  [[noreturn]] void fail(Id id, std::string_view cause) const;

  /// The bytes of a string of this file as UTF-8, escapes untouched.
  [[nodiscard]] std::string string_as_utf8(std::string_view bytes) const;

 private:
  friend class Splice;
  struct State;
  /// Indexes `changed_text` or, if that is empty, the envelope's own text.
  File(std::shared_ptr<const Envelope> envelope, std::string changed_text, ReadOptions options);
  void find_flaws();
  void detect_code_page() const;
  [[nodiscard]] const Index& index() const;
  [[nodiscard]] const Entry& entry_of(Id id) const;
  [[nodiscard]] std::string_view text_of(const Entry& entry) const;
  /// The entries from offset `from` on that have a reference which `wanted` accepts.
  template <class Test>
  [[nodiscard]] std::vector<const Entry*> entries_referring(std::size_t from, const Test& wanted) const;
  [[nodiscard]] Id highest_number_used() const;

  std::unique_ptr<State> state_;
};

}  // namespace shapemark::part21
