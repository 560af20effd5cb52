#pragma once

#include <functional>

#include <TDocStd_Document.hxx>

namespace shapemark::xcaf {

/// Runs `change` as one undo step, or as part of the step that the caller has open.
/// If it throws, the document is as it was.
void all_or_nothing(const Handle(TDocStd_Document) & document, const std::function<void()>& change);

/// The same for a change that checks all before it writes. In a caller's open transaction this opens no
/// other, since closing that would visit everything that the caller has changed so far.
void as_one_step(const Handle(TDocStd_Document) & document, const std::function<void()>& change);

/// Runs `change`, and takes it back whether it throws or not.
void on_trial(const Handle(TDocStd_Document) & document, const std::function<void()>& change);

/// Gives a document that keeps no undo steps a generous number of them.
void enable_undo(const Handle(TDocStd_Document) & document);

}  // namespace shapemark::xcaf
