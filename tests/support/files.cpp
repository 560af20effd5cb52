#include "tests/support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>

namespace shapemark::test {
namespace fs = std::filesystem;
namespace {

bool skipped = false;

}  // namespace

fs::path source_path(std::string_view relative) {
  return fs::path{SHAPEMARK_SOURCE_DIR} / relative;
}

fs::path build_path(std::string_view relative) {
  return fs::path{SHAPEMARK_BINARY_DIR} / relative;
}

fs::path shared_path(std::string_view relative) {
  const char* chosen = std::getenv("SHAPEMARK_SHARED");
  return ((chosen != nullptr ? fs::path{chosen} : source_path("../shared")) / relative).lexically_normal();
}

std::vector<fs::path> corpus_models() {
  std::vector<fs::path> models;
  for (const auto& entry : fs::recursive_directory_iterator{shared_path("corpus")}) {
    if (entry.path().extension() == ".stp") models.push_back(entry.path());
  }
  std::ranges::sort(models);
  return models;
}

void skip(std::string_view why) {
  std::cout << "SKIPPED: " << why << '\n';
  skipped = true;
}

bool skip_without(const fs::path& needed, std::string_view what) {
  if (fs::exists(needed)) return false;
  skip("no " + std::string{what} + " at " + needed.string());
  return true;
}

bool skip_without_shared() {
  return skip_without(shared_path("corpus"), "reference material");
}

bool anything_skipped() {
  return skipped;
}

std::string read_file(const fs::path& path) {
  std::ifstream in{path, std::ios::binary};
  if (!in) throw std::runtime_error{"cannot read " + path.string()};
  std::ostringstream content;
  content << in.rdbuf();
  return content.str();
}

void write_file(const fs::path& path, std::string_view content) {
  std::ofstream out{path, std::ios::binary};
  if (!(out << content).flush()) throw std::runtime_error{"cannot write " + path.string()};
}

Scratch::Scratch() {
  std::string pattern = (fs::temp_directory_path() / "shapemark-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error{"cannot make " + pattern};
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace shapemark::test
