#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>

#include "model/query/syntax.hpp"

namespace shapemark::query {

/// Which of the names and units in one query mean something in the models that it ran on. A search of
/// many files keeps one, so that it speaks only of what no file has.
class Survey {
 public:
  /// Something that the query mentions, and that a model may lack.
  struct Mention {
    enum class Kind { field, unit, classification, relation, feature };
    Kind kind{};
    std::string name;  ///< For a unit: why it does not fit.
    Span span;
    bool found{};
    std::set<std::string> alternatives;  ///< The names that there are instead.
  };

  void note(Mention mention);
  void merge(const Survey& other);

  /// Gives a notice, with the nearest name, for each field, class or relation that no model had.
  /// Throws QueryError for a feature that none had, and for a unit that fits no value of its field.
  void conclude(const Query& query, const Notices& notices) const;

 private:
  std::map<std::pair<std::size_t, Mention::Kind>, Mention> mentions_;  ///< By place in the query.
};

}  // namespace shapemark::query
