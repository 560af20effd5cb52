#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shapemark::part21 {

class File;

/// An entity number. 0 stands for none.
using Id = std::uint64_t;

class Instance;

/// One value of an instance: a view of the file's text, decoded when asked. It lasts as long as the
/// File. An accessor that finds another kind throws InputError with the file, line, #id and cause.
class Parameter {
 public:
  enum class Kind { unset, derived, number, string, enumeration, binary, reference, list, typed };

  Parameter(const File& file, Id owner, std::string_view text) : file_{&file}, owner_{owner}, text_{text} {}

  [[nodiscard]] Kind kind() const;
  /// Whether it is neither `$` nor `*`.
  [[nodiscard]] bool is_set() const { return kind() > Kind::derived; }
  [[nodiscard]] bool is_reference() const { return kind() == Kind::reference; }
  /// As written.
  [[nodiscard]] std::string_view text() const { return text_; }

  /// These four look inside a typed value such as LENGTH_MEASURE(5.).
  [[nodiscard]] double number() const;
  [[nodiscard]] std::int64_t integer() const;
  /// UTF-8, with escapes resolved. `$` and `*` give "".
  [[nodiscard]] std::string string() const;
  /// In upper case, without the dots. `$` and `*` give "".
  [[nodiscard]] std::string enumeration() const;

  [[nodiscard]] Id reference() const;
  /// The instance referred to. If there is none, the error names the instance that refers to it.
  [[nodiscard]] Instance follow() const;
  /// The members of a list, also of a typed one. `$` gives none.
  [[nodiscard]] std::vector<Parameter> list() const;
  /// Every reference in it, at any depth, in order.
  [[nodiscard]] std::vector<Id> references() const;

  /// Of a typed value: its type in upper case, and what is inside.
  [[nodiscard]] std::string type() const;
  [[nodiscard]] Parameter inner() const;

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const File* file_;
  Id owner_;
  std::string_view text_;
};

/// An entity instance, split into parameters. It lasts as long as the File.
class Instance {
 public:
  /// A simple instance has one part. A complex one has a part for each of its types.
  struct Part {
    std::string type;  ///< In upper case.
    std::vector<Parameter> parameters;
  };

  /// `body` is "TYPE(...)" or "(A(...)B(...))", within the file's text. Throws InputError if malformed.
  Instance(const File& file, Id id, std::string_view body);

  [[nodiscard]] Id id() const { return id_; }
  [[nodiscard]] const File& file() const { return *file_; }
  /// In upper case; empty for a complex instance.
  [[nodiscard]] std::string_view type() const;
  [[nodiscard]] bool is_complex() const { return complex_; }
  /// Whether it has this type, or a part of this type. Subtypes are not known here.
  [[nodiscard]] bool is(std::string_view type) const;
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

  /// The parameters of a simple instance; those of all parts, end to end, of a complex one.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Parameter operator[](std::size_t position) const;
  /// An attribute in either form: number `own` of the part `declared_in` of a complex instance, or
  /// number `inherited + own` of a simple one. Positions count from 0.
  [[nodiscard]] Parameter attribute(std::string_view declared_in, std::size_t own,
                                    std::size_t inherited = 0) const;

  /// Throws InputError: "FILE, line 7: #12: CAUSE".
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const File* file_;
  Id id_;
  std::string_view body_;
  bool complex_{};
  std::vector<Part> parts_;
};

}  // namespace shapemark::part21
