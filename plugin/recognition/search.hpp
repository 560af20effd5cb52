#pragma once

#include "plugin/recognition/findings.hpp"
#include "plugin/recognition/recognize_model.hpp"

namespace shapemark::recognition {

/// Runs recognition on the model's geometry, each part once however often it occurs, and changes nothing.
/// Throws as `recognize_model` does.
[[nodiscard]] Findings search_model(AnnotatedModel& model, const RecognitionRequest& request,
                                    const Notices& notices);

}  // namespace shapemark::recognition
