#include "plugin/document/document_files.hpp"
#include "plugin/scene/save_scene.hpp"
#include "plugin/store/kernel.hpp"
#include "plugin/transfer/step_reading.hpp"

namespace shapemark {
namespace {

class OpenCascadeFiles final : public KernelFiles {
 public:
  std::unique_ptr<AnnotatedModel> open_document(const std::filesystem::path& path,
                                                const Notices& notices) const override {
    return shapemark::open_document(path, notices);
  }

  ItemShape read_shapes(const step::GeometryText& text, const part21::File& file, const std::string& subject,
                        const Notices& notices) const override {
    return read_step_shapes(text, file, subject, notices);
  }

  void save_as_document(StepModel& model, const std::filesystem::path& path) const override {
    shapemark::save_as_document(model, path, model.notices());
  }

  void save_scene(AnnotatedModel& model, const std::filesystem::path& path,
                  const Notices& notices) const override {
    shapemark::save_scene(model, path, notices);
  }
};

}  // namespace
}  // namespace shapemark

/// What `kernel_files()` looks up after it has loaded this library.
extern "C" const shapemark::KernelFiles* shapemark_kernel_files() {
  static const shapemark::OpenCascadeFiles files;
  return &files;
}
