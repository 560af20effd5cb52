#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <shapemark/annotations.hpp>
#include <shapemark/errors.hpp>
#include <shapemark/shop.hpp>

#include "model/records/topology_rows.hpp"
#include "model/structure/product_structure.hpp"

namespace shapemark {

class ShapeSource;

/// A shape, and the item that it belongs to.
struct ItemTarget {
  std::string item;
  Target target;
};

/// What operations work on: a STEP file or an XCAF document.
class AnnotatedModel {
 public:
  virtual ~AnnotatedModel() = default;

  /// The file or document name, for messages.
  [[nodiscard]] virtual std::string name() const = 0;
  /// The STEP schema ("AP214", "AP242", "AP203"...), or "XCAF".
  [[nodiscard]] virtual std::string schema() const = 0;
  [[nodiscard]] virtual const ProductStructure& structure() = 0;
  /// The records, in canonical order. The reference lasts until the next change.
  [[nodiscard]] virtual const Annotations& annotations() = 0;

  /// Makes `changed` the model's records, as one undo step, storing only what differs. Throws RuleError,
  /// with nothing changed, if that breaks a rule that held before.
  virtual void commit(Annotations changed) = 0;
  /// The same for new features alone, without checking the features already there again.
  virtual void add(std::vector<GeneralFeature> features) = 0;
  /// Removes everything that Shapemark added.
  virtual void strip() = 0;
  /// Runs `edit` as one undo step. If it throws, the model is as it was.
  virtual void change(const std::function<void()>& edit) = 0;
  /// Runs `edit`, and takes back what it changed.
  virtual void try_out(const std::function<void()>& edit) = 0;

  /// Completes a target that has an entity number or an index into the form that this store's records
  /// hold. That is several where one entity became several shapes. `item` may be empty where the target
  /// or the model tells it. Throws InputError if it names no face, edge, vertex or solid of that item.
  [[nodiscard]] virtual std::vector<ItemTarget> resolve(const Target& target, const std::string& item) = 0;
  /// How many faces, edges, vertices or solids the item has, without starting the kernel.
  [[nodiscard]] virtual std::size_t count(const std::string& item, Target::Kind kind) = 0;
  [[nodiscard]] virtual TopologyLabels labels(const std::string& item, const Target& target) = 0;
  /// The dimensions, geometric tolerances and datums that it came with, read anew, and not tied to features.
  [[nodiscard]] virtual std::vector<ToleranceRow> tolerances() { return {}; }
  /// Goes through all faces, edges, vertices and solids, if it has them.
  virtual void each_label(const LabelVisitor& /*visit*/) {}
  /// Tags whose shapes are no longer part of their item, and annotations that could not be read.
  [[nodiscard]] virtual std::vector<Finding> broken_links() = 0;

  /// The model's geometry. This starts the kernel.
  [[nodiscard]] virtual ShapeSource& shapes() = 0;

  /// Writes the model with its records as STEP (.stp, .step, .stpz) or XBF, atomically. With `mirror`,
  /// a STEP file also gets layers, colours and attributes for other CAD systems.
  virtual void save(const std::filesystem::path& path, bool mirror) = 0;
};

}  // namespace shapemark
