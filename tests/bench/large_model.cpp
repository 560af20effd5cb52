#include "tests/bench/large_model.hpp"

#include <unistd.h>

#include <fstream>

#include <fmt/core.h>

#include "model/part21/cursor.hpp"
#include "model/part21/file.hpp"
#include "tests/support/files.hpp"

namespace shapemark::bench {
namespace {

/// The instance with `offset` added to every number, and `suffix` to its first string.
void append_copy(std::string& text, std::string_view instance, part21::Id offset, const std::string& suffix) {
  const auto start = text.size();
  part21::Cursor cursor{instance};
  const char* copied = instance.data();
  while (cursor.seek_in_statement('#')) {
    cursor.expect('#');
    text.append(copied, cursor.position());
    text += std::to_string(cursor.take_number().value_or(0) + offset);
    copied = cursor.position();
  }
  text.append(copied, instance.data() + instance.size());
  if (!suffix.empty()) text.insert(text.find("',", start), suffix);
  text += '\n';
}

}  // namespace

LargeModel write_large_model(const std::filesystem::path& folder, int megabytes) {
  const auto real = test::shared_path("corpus/fusion_robot_arm.stp");
  const auto source =
      part21::File::open(std::filesystem::exists(real) ? real : test::source_path("data/models/mount.stp"));
  const auto ids = source->ids();
  const auto path = folder / fmt::format("{}.stp", megabytes);
  std::ofstream out{path, std::ios::binary};
  out.exceptions(std::ios::failbit | std::ios::badbit);
  out << source->text().substr(0, source->range_of(ids.front()).begin);
  part21::Id copies = 0;
  for (; static_cast<double>(out.tellp()) < megabytes * 1e6; ++copies) {
    std::string text;
    for (const auto id : ids) {
      append_copy(text, source->text_of(id), copies * source->max_id(),
                  source->is(id, "PRODUCT") ? fmt::format("_{}", copies + 1) : "");
    }
    out << text;
  }
  out << source->text().substr(source->data_end());
  out.close();
  sync();  // Or the first command that syncs its own output would pay for this.
  const auto faces = source->ids_of("ADVANCED_FACE");
  return {path.string(), static_cast<double>(std::filesystem::file_size(path)),
          fmt::format("#{}", faces[faces.size() / 2] + copies / 2 * source->max_id())};
}

}  // namespace shapemark::bench
