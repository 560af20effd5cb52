#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "model/pmi/tolerances.hpp"
#include "plugin/store/kernel.hpp"

namespace shapemark {

class Envelope;
namespace part21 {
class File;
}
namespace step {
class Products;
class Topology;
}  // namespace step

/// A STEP file as an annotated model. Changes stay in memory until `save`, which leaves the file's
/// other bytes alone.
class StepModel final : public AnnotatedModel {
 public:
  /// Throws FileError or InputError if the file cannot be read or indexed.
  explicit StepModel(const std::filesystem::path& path, OpenOptions options = {});
  /// The same for a file that is going to be changed.
  StepModel(std::shared_ptr<const Envelope> to_change, OpenOptions options);
  /// Over a text in memory, which messages call `name`.
  StepModel(std::string text, const std::string& name, OpenOptions options);
  ~StepModel() override;

  [[nodiscard]] std::string name() const override;
  [[nodiscard]] std::string schema() const override;
  [[nodiscard]] const ProductStructure& structure() override;
  [[nodiscard]] const Annotations& annotations() override;
  void commit(Annotations changed) override;
  void add(std::vector<GeneralFeature> features) override;
  void strip() override;
  void change(const std::function<void()>& edit) override;
  void try_out(const std::function<void()>& edit) override;
  [[nodiscard]] std::vector<ItemTarget> resolve(const Target& target, const std::string& item) override;
  [[nodiscard]] std::size_t count(const std::string& item, Target::Kind kind) override;
  [[nodiscard]] TopologyLabels labels(const std::string& item, const Target& target) override;
  [[nodiscard]] std::vector<ToleranceRow> tolerances() override { return pmi::read_tolerances(products()); }
  void each_label(const LabelVisitor& visit) override;
  [[nodiscard]] std::vector<Finding> broken_links() override;
  [[nodiscard]] ShapeSource& shapes() override;
  void save(const std::filesystem::path& path, bool mirror) override;

  /// The file as it was read.
  [[nodiscard]] const part21::File& file() const;
  [[nodiscard]] const step::Products& products();
  [[nodiscard]] step::Topology& topology();
  [[nodiscard]] const Notices& notices() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
  /// Null while the records are the file's. Whoever may have to put them back shares them.
  std::shared_ptr<Annotations> changed_;
};

}  // namespace shapemark
