#pragma once

#include <future>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/io/envelope.hpp"
#include "model/part21/file.hpp"
#include "model/part21/index.hpp"

namespace shapemark::part21 {

struct File::State {
  std::shared_ptr<const Envelope> envelope;
  std::string changed_text;  ///< What a Splice made of the envelope's text, if one did.
  std::string_view text;
  ReadOptions options;
  std::unique_ptr<const Index> index;
  std::string_view line_end;
  /// For each number that is defined twice in different ways, the offset of the second.
  std::unordered_map<Id, std::size_t> conflicts;

  struct Lines {
    std::once_flag counted;
    char end{'\n'};
    std::vector<std::size_t> before_block;
  };
  mutable Lines lines;

  mutable std::once_flag detection;
  mutable std::string code_page;
  mutable bool mostly_utf8{};

  std::shared_future<Id> highest_number;  ///< Valid in a file that was opened to be changed.
};

}  // namespace shapemark::part21
