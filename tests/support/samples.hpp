#pragma once

#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace shapemark::test {

/// A scratch copy of a model, to run commands on in place.
class ModelCopy {
 public:
  /// `model` is the name of a file in data/models, or an absolute path.
  explicit ModelCopy(const std::filesystem::path& model) : original{source_path("data/models") / model} {
    write_file(path, read_file(original));
  }

  /// Runs `verb` on the copy.
  [[nodiscard]] Outcome run(const std::string& verb, std::vector<std::string> words) const {
    words.insert(words.begin(), {verb, path});
    return cli(words);
  }
  /// The same, as JSON. It throws if the command fails.
  nlohmann::json rows(const std::string& verb, std::vector<std::string> words = {}) const {
    words.insert(words.begin(), {verb, path});
    return cli_json(words);
  }
  nlohmann::json change(const std::string& verb, std::vector<std::string> words) const {
    words.emplace_back("--in-place");
    return rows(verb, words);
  }
  nlohmann::json tag(std::vector<std::string> words, const std::string& type = "hole") const {
    words.insert(words.end(), {"--type", type, "--category", "machining feature"});
    return change("tag", words);
  }
  /// "#212": the first face that matches a query.
  [[nodiscard]] std::string face(const std::string& query) const {
    return "#" + rows("faces", {query}).at(0).at("step_id").dump();
  }

  Scratch scratch;
  std::filesystem::path original;
  std::string path = scratch / "model.stp";
};

/// One key of every row.
inline std::vector<std::string> column(const nlohmann::json& rows, const std::string& key) {
  std::vector<std::string> values;
  for (const auto& row : rows) values.push_back(row.at(key));
  return values;
}

}  // namespace shapemark::test
