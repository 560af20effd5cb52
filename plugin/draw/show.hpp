#pragma once

#include <span>

#include "plugin/document/document_model.hpp"

class Draw_Interpretor;

namespace shapemark::draw {

/// Shows the model faded, with the features in the colours of their types and with their placements, in
/// place of what the last call showed. Opens a view if there is none; throws Error if it cannot.
void show_features(Draw_Interpretor& interpreter, DocumentModel& model,
                   std::span<const GeneralFeature> features);

}  // namespace shapemark::draw
