#include "plugin/commands/query_options.hpp"

namespace shapemark {

query::Options query_options(Session& session, AnnotatedModel& model) {
  query::Options options;
  options.notices = session.notices();
  options.neighbours = [&](const std::string& item, std::span<const Target> targets) {
    return session.kernel().neighbours(model, item, targets);
  };
  options.resolve = [&](const std::string& item, const Target& target) {
    std::vector<Target> targets;
    try {
      for (const auto& found : model.resolve(target, item)) targets.push_back(found.target);
    } catch (const InputError&) {
      // In an assembly, only some items have a shape of that number.
    }
    return targets;
  };
  return options;
}

}  // namespace shapemark
