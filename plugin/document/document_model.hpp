#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <TDocStd_Document.hxx>

#include "plugin/store/annotated_model.hpp"

namespace shapemark {

namespace xcaf {
class Store;
}

/// An XCAF document as an annotated model. Any number of these may stand for one document, and each
/// sees what the others, the host program, undo and redo have done to it.
class DocumentModel final : public AnnotatedModel {
 public:
  /// Throws InputError if it is no XCAF document, or has records in a newer layout.
  DocumentModel(const Handle(TDocStd_Document) & document, std::string name, Notices notices);

  [[nodiscard]] std::string name() const override { return name_; }
  [[nodiscard]] std::string schema() const override { return "XCAF"; }
  [[nodiscard]] const ProductStructure& structure() override;
  [[nodiscard]] const Annotations& annotations() override;
  void commit(Annotations changed) override;
  void add(std::vector<GeneralFeature> features) override;
  void strip() override;
  [[nodiscard]] std::vector<ItemTarget> resolve(const Target& target, const std::string& item) override;
  [[nodiscard]] std::size_t count(const std::string& item, Target::Kind kind) override;
  [[nodiscard]] TopologyLabels labels(const std::string& item, const Target& target) override;
  [[nodiscard]] std::vector<Finding> broken_links() override;
  [[nodiscard]] ShapeSource& shapes() override;
  void save(const std::filesystem::path& path, bool mirror) override;

  [[nodiscard]] const Handle(TDocStd_Document) & document() const { return document_; }

 private:
  Handle(TDocStd_Document) document_;
  std::shared_ptr<xcaf::Store> store_;
  std::string name_;
  Notices notices_;
};

}  // namespace shapemark
