#include "plugin/recognition/recognize_model.hpp"

#include <algorithm>

#include "model/records/order.hpp"
#include "model/shop/proposals.hpp"
#include "plugin/recognition/item_classes.hpp"
#include "plugin/recognition/merge.hpp"
#include "plugin/recognition/search.hpp"
#include "plugin/shapes/shape_source.hpp"

namespace shapemark {

std::vector<GeneralFeature> recognize_model(AnnotatedModel& model, const RecognitionRequest& request,
                                            const Notices& notices) {
  recognition::Findings findings = recognition::search_model(model, request, notices);
  // Records, report and output are about to need as much memory again.
  constexpr std::size_t most_kept_faces = 50'000;
  model.shapes().release(most_kept_faces);
  Annotations records = model.annotations();
  for (const Annotations& library : request.libraries)
    recognition::propose_item_classes(records, findings, library, notices);
  const auto found = recognition::merge_findings(records, std::move(findings), notices);
  const auto tolerances = request.libraries.empty() ? std::vector<ToleranceRow>{} : model.tolerances();
  for (const Annotations& library : request.libraries)
    shop::propose_classes(records, found, library, tolerances, notices);
  put_in_order(records);

  std::vector<GeneralFeature> features;
  std::ranges::copy_if(records.features, std::back_inserter(features),
                       [&](const GeneralFeature& feature) { return found.contains(feature.id); });
  if (records != model.annotations()) model.commit(std::move(records));
  return features;
}

}  // namespace shapemark
