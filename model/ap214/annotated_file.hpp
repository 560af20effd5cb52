#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include <shapemark/annotations.hpp>

#include "model/part21/splice.hpp"
#include "model/step/topology.hpp"

namespace shapemark::ap214 {

struct Reading;

/// The annotations of one STEP file, and the changes to its text that store other ones.
/// docs/step-encoding.md describes the entities. Remarks go to the file's own notices.
///
/// Targets go by entity number alone, in the file that defines their item. A file can hold features on an
/// item that another file defines, and on occurrences whose path leads through other files.
class AnnotatedFile {
 public:
  /// `file` is a position in `products.files()`. `products` must outlive this object and what it returns.
  /// Throws InputError if a newer release wrote the annotations.
  explicit AnnotatedFile(const step::Products& products, std::size_t file = 0);
  AnnotatedFile(AnnotatedFile&&) noexcept;
  ~AnnotatedFile();

  /// The records, in canonical order. Throws InputError, with the line, if they are broken: a dangling
  /// reference, or a cycle of compounds, classes or expressions.
  [[nodiscard]] const Annotations& annotations() const;
  /// What looks like an annotation but could not be read, or was read under another id. It stays in the file.
  [[nodiscard]] const std::vector<Finding>& findings() const;

  /// The changes that make `changed`, which is in canonical order, the file's records. Records that are
  /// as before keep their bytes. `mirror` adds layers, colours and attributes for other CAD systems; a file
  /// that has them keeps them, up to date, either way. AP203 is raised to AP242, with a notice.
  /// Throws InputError for broken annotations, or a record that names something which does not exist.
  [[nodiscard]] part21::Splice write(const Annotations& changed, step::Topology& topology,
                                     bool mirror = false) const;

  /// The changes that remove the annotations, broken ones too. They give the original file byte for byte
  /// unless another program has rewritten it, and are empty if there is nothing to remove.
  [[nodiscard]] part21::Splice strip() const;

 private:
  const step::Products* products_;
  std::size_t file_;
  std::unique_ptr<const Reading> reading_;
};

}  // namespace shapemark::ap214
