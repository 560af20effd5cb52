#pragma once

#include <map>
#include <string>

#include <shapemark/annotations.hpp>

namespace shapemark {

/// The features and classifications that an assembly shows from the other files that it refers to.
/// They are seen with the root file's own, but stay stored in their files.
class BorrowedRecords {
 public:
  /// `own` are the root file's records.
  explicit BorrowedRecords(const Annotations& own);

  /// Takes in the records of another file. A feature whose id is taken is shown as "FILE:ID".
  void add(Annotations records, const std::string& file);

  /// The root file's records with the borrowed ones, in canonical order.
  [[nodiscard]] const Annotations& all() const { return all_; }

  /// What the root file must store so that `changed` is seen.
  /// Throws InputError, naming the file, if `changed` alters or lacks a borrowed record.
  [[nodiscard]] Annotations own_part(const Annotations& changed) const;

 private:
  Annotations all_;
  Annotations borrowed_;
  std::map<std::string, std::string> file_of_feature_;
  std::map<std::string, std::string> file_of_item_;
};

}  // namespace shapemark
