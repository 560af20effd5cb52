#include "plugin/document/transaction.hpp"

#include <TDF_Data.hxx>
#include <TDF_Delta.hxx>
#include <TDF_Transaction.hxx>

#include "plugin/kernel/guard.hpp"

namespace shapemark::xcaf {
namespace {

constexpr int undo_steps = 100;

/// A command of the document where that makes an undo step, otherwise a transaction of its data.
/// It is aborted unless it was committed.
class Transaction {
 public:
  explicit Transaction(const Handle(TDocStd_Document) & document)
      : document_{document},
        inner_{document->GetData()},
        is_command_{document->GetUndoLimit() > 0 && document->GetData()->Transaction() == 0} {
    if (is_command_)
      document_->OpenCommand();
    else
      inner_.Open();
  }
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction() {
    if (is_command_ && document_->HasOpenCommand()) document_->AbortCommand();
  }

  void commit() {
    if (is_command_)
      document_->CommitCommand();
    else
      inner_.Commit();
  }

 private:
  Handle(TDocStd_Document) document_;
  TDF_Transaction inner_;
  bool is_command_;
};

constexpr std::string_view changing = "changing the document";

}  // namespace

void all_or_nothing(const Handle(TDocStd_Document) & document, const std::function<void()>& change) {
  Transaction transaction{document};
  guarded(changing, change);
  transaction.commit();
}

void as_one_step(const Handle(TDocStd_Document) & document, const std::function<void()>& change) {
  if (document->GetData()->Transaction() > 0 || document->GetUndoLimit() == 0)
    guarded(changing, change);
  else
    all_or_nothing(document, change);
}

void on_trial(const Handle(TDocStd_Document) & document, const std::function<void()>& change) {
  const Transaction transaction{document};
  guarded(changing, change);
}

void enable_undo(const Handle(TDocStd_Document) & document) {
  if (document->GetUndoLimit() == 0) document->SetUndoLimit(undo_steps);
}

}  // namespace shapemark::xcaf
