#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/ap214/reader.hpp"

namespace shapemark::ap214 {

/// Tells instances apart by what they say, whatever their numbers are.
class Digests {
 public:
  explicit Digests(const part21::File& file) : file_{&file} {}

  /// A hash of the instance and of all that it refers to.
  [[nodiscard]] std::uint64_t of(Id id, std::size_t depth = 0);

 private:
  void describe(const part21::Parameter& parameter, std::size_t depth, std::string& text);

  const part21::File* file_;
  std::unordered_map<Id, std::uint64_t> known_;
};

/// The id that a file gives the record with this head.
struct RecordId {
  Id head{};
  std::string id;
  bool stored{true};
};

/// Makes the ids unique and names their heads in the reader. An empty one becomes `prefix` and a number
/// above all in use; a repeated one gets "~2", with a finding. They go in the order of `content(position)`,
/// or else of the heads' digests, so that the order and the numbers of instances do not count.
void settle_ids(Reader& reader, std::vector<RecordId>& ids, std::string_view prefix,
                const std::function<std::string(std::size_t)>& content = {});

/// Settles the ids that `id_of` reads from `heads`, and returns those that could be read.
std::vector<RecordId> name_records(Reader& reader, const Ids& heads, std::string_view prefix,
                                   const std::function<std::string(const part21::Instance&)>& id_of);

/// Makes the annotations broken if the records form a cycle. `parts` has each one's id and those that it
/// leads to, and `key` gives the key for an id.
using Parts = std::vector<std::pair<std::string_view, std::vector<std::string_view>>>;
void refuse_cycles(Reader& reader, const Parts& parts,
                   const std::function<std::string(std::string_view)>& key, std::string_view complaint);

}  // namespace shapemark::ap214
