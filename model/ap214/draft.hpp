#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "model/ap214/block.hpp"
#include "model/ap214/footprint.hpp"
#include "model/ap214/sweep.hpp"
#include "model/part21/splice.hpp"

namespace shapemark::ap214 {

/// Changes to the instances of a file, gathered and then turned into changes to its text. New instances
/// have provisional numbers until then, and take the lowest that are free in the block.
class Draft {
 public:
  /// `markers` are the file's instances that give the encoding's version.
  Draft(const part21::File& file, Ids markers);

  [[nodiscard]] const Block& block() const { return block_; }
  [[nodiscard]] Links& links() { return links_; }

  /// A number for an instance that `put` defines later.
  [[nodiscard]] Id reserve();
  /// Makes `body` the instance `id`; or, if that is 0, a new one.
  Id put(Id id, std::string body);
  /// An instance with this body: one that the reopened record had, or else a new one.
  Id add(std::string body);
  /// The same for an instance that all records may share.
  Id share(std::string body);
  /// Gives an instance another body, without a word on whether it is to stay.
  void rewrite(Id id, std::string body);

  /// The record is as before.
  void keep(const Footprint& footprint);
  /// The record is about to be written again. What `put` and `add` do not ask for goes.
  void reopen(const Footprint& footprint);
  /// The record goes.
  void release(const Footprint& footprint);
  void release(Id id) { changes_.released.push_back(id); }
  /// See Changes::offered.
  void offer(Id id) { changes_.offered.push_back(id); }
  /// If the released instance has to stay, `finish` throws RuleError or, unless `insist`, gives a notice.
  void watch(Id id, std::string record, bool insist);

  /// Changes one of the model's own instances, and keeps its text.
  void change_model(Id id, std::string body);
  /// Takes that back, also if it was done when the file was last written.
  void restore_model(Id id);
  /// The model's instance as it was before any such change.
  [[nodiscard]] std::string original_body(Id id) const;

  /// For when nothing that Shapemark wrote is left outside the block.
  void forget_outside_markers();

  /// The changes that cut the block and restore the lines that it keeps, in place of any others.
  [[nodiscard]] part21::Splice cut_block();
  /// With `raise_to_ap242`, a block comes with that schema.
  [[nodiscard]] part21::Splice finish(bool raise_to_ap242);

 private:
  struct Watched {
    Id id{};
    std::string record;
    bool insist{};
  };

  [[nodiscard]] bool is_new(Id id) const { return id >= first_new_; }
  void learn_shared(std::string_view body);
  void shorten_lists();
  void report_survivors(const std::unordered_set<Id>& gone) const;
  [[nodiscard]] bool needs_block(const std::unordered_set<Id>& gone) const;
  void raise_schema(part21::Splice& splice);
  void restore_lines(part21::Splice& splice, bool schema_too);
  [[nodiscard]] Ids final_numbers(const std::unordered_set<Id>& gone) const;
  void write_instances(part21::Splice& splice, const std::unordered_set<Id>& gone, Id marker) const;

  const part21::File& file_;
  Ids outside_markers_;
  Block block_;
  Links links_;
  Id first_new_;
  Changes changes_;
  OriginalLines originals_;
  std::set<Membership> left_;
  std::vector<Membership> stayed_;
  std::vector<Watched> watched_;
  std::set<std::pair<std::string, Id>> reusable_;
  std::unordered_map<std::string, Id> shared_;
  std::unordered_set<std::string> shared_types_;
};

}  // namespace shapemark::ap214
