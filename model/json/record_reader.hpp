#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "model/json/layout.hpp"
#include "model/json/node.hpp"
#include "model/records/changes.hpp"

/// Each `read` changes only what the JSON gives, so that it both fills a new record and updates an old one.
namespace shapemark::json {

using ClassSource = decltype(GeneralClassification::source);

void read(const Node& node, std::string& text);
void read(const Node& node, bool& flag);
void read(const Node& node, std::optional<bool>& flag);
void read(const Node& node, Value& value);
/// A bare name is kept as that of an expression, for the caller to look up.
void read(const Node& node, Condition& condition);
void read(const Node& node, ClassSource& source);
void read(const Node& node, std::optional<ExternalLibraryReference>& source);

// An array replaces a list. In the lists whose entries have names, a string stands for the entry of that
// name, and an object changes the entries that its keys name: null removes one.
void read(const Node& node, std::vector<std::string>& texts);
void read(const Node& node, std::vector<Condition>& conditions);
void read(const Node& node, std::vector<Value>& values);
void read(const Node& node, std::vector<PropertyValue>& values);
void read(const Node& node, std::vector<SpecificItemClassification>& classifications);
void read(const Node& node, std::vector<ClassificationAttribute>& attributes);
void read(const Node& node, std::vector<ClassCategoryAssociation>& associations);
void read(const Node& node, std::vector<ClassAssociation>& associations);

/// The reading side of `layout`.
class RecordReader {
 public:
  explicit RecordReader(Fields& fields) : fields_{fields} {}

  template <class Member>
  void operator()(std::string_view key, Member& member) {
    fields_.read(key, [&](const Node& node) { read(node, member); });
  }
  /// Also reads KEY_language and KEY_translations.
  void operator()(std::string_view key, Text& text);
  template <class Member>
  void if_set(std::string_view key, Member& member) {
    (*this)(key, member);
  }

  void units(std::string_view key, std::vector<std::string>& units);
  /// "classes", and the details of each in "memberships".
  void memberships(std::vector<ClassificationAssociation>& classes);
  /// "occurrence" and "assembly". Without the second, the path's assembly is left empty.
  void occurrence(OccurrencePath& path);
  /// "values": by attribute, as people type them.
  void assignments(std::vector<ValueAssignment>& values);

 private:
  Fields& fields_;
};

/// Reads an object that holds one record and nothing else.
template <class Record>
void read_record(const Node& node, Record& record) {
  Fields fields{node};
  RecordReader reader{fields};
  layout(reader, record);
  fields.report_unknown();
}

}  // namespace shapemark::json
