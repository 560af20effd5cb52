#include "model/query/survey.hpp"

#include <vector>

#include <fmt/core.h>

#include "model/text/nearest.hpp"
#include "model/text/strings.hpp"

namespace shapemark::query {
namespace {

using Mention = Survey::Mention;

std::string suggestion(const Mention& mention) {
  const std::string of_item = "item." + mention.name;
  if (mention.alternatives.contains(of_item)) return fmt::format("; did you mean {}?", of_item);
  return did_you_mean(mention.name, {mention.alternatives.begin(), mention.alternatives.end()});
}

}  // namespace

void Survey::note(Mention mention) {
  const std::pair place{mention.span.begin, mention.kind};
  const auto known = mentions_.find(place);
  if (known == mentions_.end()) {
    mentions_.emplace(place, std::move(mention));
  } else if (mention.found) {
    known->second = std::move(mention);
  } else if (!known->second.found) {
    // The outcome must not depend on the order in which threads came to the files.
    known->second.name = std::min(known->second.name, mention.name);
    known->second.alternatives.merge(mention.alternatives);
  }
}

void Survey::merge(const Survey& other) {
  for (const auto& [place, mention] : other.mentions_) note(mention);
}

void Survey::conclude(const Query& query, const Notices& notices) const {
  std::set<std::string> said;
  const auto say = [&](std::string_view lack, const Mention& mention) {
    const std::string notice = fmt::format("{} \"{}\"{}", lack, excerpt(mention.name), suggestion(mention));
    if (said.insert(notice).second) notices(notice);
  };
  for (const auto& [place, mention] : mentions_) {
    if (mention.found) continue;
    switch (mention.kind) {
      case Mention::Kind::field:
        say("no record has the field", mention);
        break;
      case Mention::Kind::classification:
        say("there is no class", mention);
        break;
      case Mention::Kind::relation:
        say("no features have the relation", mention);
        break;
      case Mention::Kind::unit:
        throw error_at(query.text, mention.span, mention.name);
      case Mention::Kind::feature:
        throw error_at(
            query.text, mention.span,
            fmt::format("nothing here is called {}{}", excerpt(mention.name), suggestion(mention)));
    }
  }
}

}  // namespace shapemark::query
