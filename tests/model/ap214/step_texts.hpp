#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/ap214/annotated_file.hpp"

namespace shapemark::test {

inline constexpr std::string_view ap214_schema = "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }";
inline constexpr std::string_view ap242_schema = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";
inline constexpr std::string_view ap203_schema = "CONFIG_CONTROL_DESIGN";

/// A small assembly with `more` instances at its end. TOP has UNIT twice ("left", "right"), and UNIT has
/// PLATE ("plate") and SCREW ("screw"). PLATE is in inches; it has the solid #30, the faces #40, #41 and #42,
/// the edge #53 and the vertex #54. Its definition is #12, its shape #13, its representation #20 and its
/// context #21. SCREW has no geometry. Category #90 makes all four parts.
std::string small_assembly(std::string_view schema = ap214_schema, std::string_view more = "");

/// A STEP text with everything that is needed to read and write its annotations.
class StepText {
 public:
  explicit StepText(std::string text);
  [[nodiscard]] static StepText open(const std::filesystem::path& path);

  [[nodiscard]] std::string text() const { return std::string{file().text()}; }
  [[nodiscard]] const part21::File& file() const { return *products_->files().front(); }
  [[nodiscard]] const ProductStructure& structure() const { return products_->structure(); }
  [[nodiscard]] const Annotations& annotations() const { return annotated_.annotations(); }
  [[nodiscard]] const std::vector<Finding>& findings() const { return annotated_.findings(); }
  [[nodiscard]] const std::vector<std::string>& notices() const { return *notices_; }
  /// The item's faces, edges, vertices and solids.
  [[nodiscard]] std::vector<Target> targets(std::size_t item) const;

  /// The text with other records, which need not be in order.
  [[nodiscard]] StepText with(Annotations changed, bool mirror = false) const;
  /// The same with more features.
  [[nodiscard]] StepText plus(const std::vector<GeneralFeature>& features) const;
  [[nodiscard]] StepText stripped() const;
  /// As another program would write it: without comments, renumbered and in another order.
  [[nodiscard]] StepText rewritten(unsigned seed) const;

 private:
  using Remarks = std::shared_ptr<std::vector<std::string>>;
  StepText(Remarks notices,
           const std::function<std::shared_ptr<const part21::File>(part21::ReadOptions)>& open);

  Remarks notices_;
  std::unique_ptr<step::Products> products_;
  ap214::AnnotatedFile annotated_;
};

/// The number that `rewritten(seed)` gives an instance.
part21::Id rewritten_number(part21::Id id, unsigned seed);
/// The records as they are to be read from `rewritten(seed)`.
Annotations rewritten_records(Annotations annotations, unsigned seed);

/// A through hole of PLATE.
GeneralFeature plate_feature(std::string id, const std::vector<part21::Id>& faces = {40});

/// `text` with the one `from` in it replaced.
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// What the reference schema checker holds against `annotated` and not against `original`; or "".
std::string violations(const StepText& annotated, const StepText& original);

/// Where two record sets first differ, for a test's message; "" if they are equal.
std::string difference(const Annotations& got, const Annotations& expected);

}  // namespace shapemark::test
