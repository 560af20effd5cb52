#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <shapemark/outcome.hpp>
#include <shapemark/requests.hpp>

#include "plugin/store/annotated_model.hpp"

namespace shapemark {

class ItemShape;
class StepModel;
namespace part21 {
class File;
}
namespace step {
struct GeometryText;
}

/// The way from code that runs without Open CASCADE to code that needs it.
class Kernel {
 public:
  virtual ~Kernel() = default;

  [[nodiscard]] virtual std::shared_ptr<ShapeSource> shapes_of(StepModel& model) const = 0;

  /// The entity that is the item's shape number `target.index`.
  [[nodiscard]] virtual Target entity_at(AnnotatedModel& model, const std::string& item,
                                         const Target& target) const = 0;
  /// Builds the faces of these items ahead, on all cores.
  virtual void prepare(AnnotatedModel& model, std::span<const std::string> items,
                       const Progress& progress) const = 0;
  [[nodiscard]] virtual std::vector<FaceRow> faces(AnnotatedModel& model, const std::string& item) const = 0;
  [[nodiscard]] virtual std::vector<EdgeRow> edges(AnnotatedModel& model, const std::string& item) const = 0;
  [[nodiscard]] virtual std::vector<SolidRow> solids(AnnotatedModel& model,
                                                     const std::string& item) const = 0;
  /// The faces that share an edge with, or are bounded by, one of `targets`.
  [[nodiscard]] virtual std::vector<Target> neighbours(AnnotatedModel& model, const std::string& item,
                                                       std::span<const Target> targets) const = 0;
  /// Fills in or renews the measured parameters and placement of a feature from its targets. Typed ones
  /// stay. Throws GeometryError, with the cause, if the targets cannot be measured.
  virtual void measure(AnnotatedModel& model, GeneralFeature& feature) const = 0;
  /// Measured values and placements that no longer fit their faces.
  [[nodiscard]] virtual std::vector<Finding> check_geometry(AnnotatedModel& model,
                                                            const Notices& notices) const = 0;

  /// The feature types that words such as "holes" stand for. Throws InputError for one that names none.
  [[nodiscard]] virtual std::vector<std::string> types_named(std::span<const std::string> words) const = 0;
  virtual std::vector<GeneralFeature> recognize(AnnotatedModel& model, const std::vector<std::string>& only,
                                                const RecognizeOptions& options, const Notices& notices,
                                                const Progress& progress) const = 0;
  virtual CarryResult carry(AnnotatedModel& earlier, AnnotatedModel& model, const CarryOptions& options,
                            const Notices& notices) const = 0;
};

/// The same for its documents, readers and writers, which take far longer to load than its geometry.
class KernelFiles {
 public:
  virtual ~KernelFiles() = default;

  /// Reads an XBF, BREP or IGES file into a document.
  [[nodiscard]] virtual std::unique_ptr<AnnotatedModel> open_document(const std::filesystem::path& path,
                                                                      const Notices& notices) const = 0;
  /// See `read_step_shapes`.
  [[nodiscard]] virtual ItemShape read_shapes(const step::GeometryText& text, const part21::File& file,
                                              const std::string& subject, const Notices& notices) const = 0;
  /// Writes a STEP model as an XBF document.
  virtual void save_as_document(StepModel& model, const std::filesystem::path& path) const = 0;
  /// Writes a .glb or .html file of the model with its features.
  virtual void save_scene(AnnotatedModel& model, const std::filesystem::path& path,
                          const Notices& notices) const = 0;
};

/// The first call of each loads its library, so work that can do without never calls it.
/// Throws FileError if the library cannot be loaded.
[[nodiscard]] const Kernel& kernel();
[[nodiscard]] const KernelFiles& kernel_files();

}  // namespace shapemark
