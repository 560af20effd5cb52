#include "model/io/mapped_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <optional>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/io/descriptor.hpp"
#include "model/io/file_lock.hpp"
#include "model/io/shrink_guard.hpp"

namespace shapemark {
namespace {

/// Below this a copy costs about as much as a mapping, and nobody else can change it.
constexpr std::uint64_t smallest_mapped = 8 * limits::mebibyte;
constexpr std::size_t first_pipe_read = 65536;

[[noreturn]] void refuse_size(const std::filesystem::path& path, std::uint64_t limit) {
  throw InputError{fmt::format("{}: the file is larger than the limit of {} MiB", path.string(),
                               limit / limits::mebibyte)};
}

Descriptor open_to_read(const std::filesystem::path& path, std::uint64_t limit, struct stat& status) {
  Descriptor file = locked_descriptor(path);
  // Without O_NONBLOCK, opening a named pipe that nobody writes to would wait for ever.
  if (!file) file = Descriptor{::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY)};
  if (!file || fstat(file.get(), &status) != 0) fail_with_errno(path, "open it");
  if (S_ISDIR(status.st_mode)) throw InputError{path.string() + ": this is a folder, not a file"};
  if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode)) {
    throw InputError{path.string() + ": this is a device or socket, not a file"};
  }
  if (static_cast<std::uint64_t>(status.st_size) > limit) refuse_size(path, limit);
  fcntl(file.get(), F_SETFL, 0);
  return file;
}

std::string read_to_end(const Descriptor& file, const std::filesystem::path& path, const struct stat& status,
                        std::uint64_t limit) {
  limit = std::min(limit, limits::unpacked_size);
  std::string bytes(status.st_size > 0 ? static_cast<std::size_t>(status.st_size) + 1 : first_pipe_read,
                    '\0');
  std::size_t size = 0;
  for (;;) {
    if (size == bytes.size()) bytes.resize(std::min<std::uint64_t>(2 * size, limit + 1));
    // A lock's descriptor, and so its offset, is shared by all who read the file.
    const auto count = S_ISREG(status.st_mode) ? ::pread(file.get(), bytes.data() + size, bytes.size() - size,
                                                         static_cast<off_t>(size))
                                               : ::read(file.get(), bytes.data() + size, bytes.size() - size);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail_with_errno(path, "read it");
    if (count > 0) size += static_cast<std::size_t>(count);
    if (size > limit) refuse_size(path, limit);
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace

struct MappedFile::Mapping {
  std::filesystem::path path;
  Descriptor file;
  struct stat status;
  void* address;
  std::optional<ShrinkGuard> guard;
};

MappedFile::MappedFile(const std::filesystem::path& path, std::uint64_t limit) {
  struct stat status {};
  auto file = open_to_read(path, limit, status);
  const auto size = static_cast<std::size_t>(status.st_size);
  if (!S_ISREG(status.st_mode) || size < smallest_mapped) {
    copy_ = read_to_end(file, path, status, limit);
    bytes_ = copy_;
    return;
  }
  void* address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.get(), 0);
  if (address == MAP_FAILED) fail_with_errno(path, "map it into memory");
  bytes_ = {static_cast<const char*>(address), size};
  mapping_.reset(new Mapping{path, std::move(file), status, address, {}});
  mapping_->guard.emplace(bytes_);
}

MappedFile::~MappedFile() {
  if (!mapping_) return;
  mapping_->guard.reset();
  munmap(mapping_->address, bytes_.size());
}

void MappedFile::release(std::string_view part) const {
  if (mapping_)
    madvise(static_cast<char*>(mapping_->address) + (part.data() - bytes_.data()), part.size(),
            MADV_DONTNEED);
}

void MappedFile::check_unchanged() const {
  if (!mapping_) return;
  struct stat now {};
  const bool tripped = mapping_->guard && mapping_->guard->tripped();
  if (tripped || fstat(mapping_->file.get(), &now) != 0 || !same_version(now, mapping_->status)) {
    throw FileError{mapping_->path.string() + ": another program changed the file while it was being read"};
  }
}

std::string read_bytes(const std::filesystem::path& path, std::uint64_t limit) {
  struct stat status {};
  const auto file = open_to_read(path, limit, status);
  return read_to_end(file, path, status, limit);
}

}  // namespace shapemark
