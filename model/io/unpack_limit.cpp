#include "model/io/unpack_limit.hpp"

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/limits/limits.hpp"

namespace shapemark {

void check_unpacked_size(const std::string& file, std::uint64_t packed, std::uint64_t unpacked) {
  if (unpacked > limits::unpacked_size) {
    throw InputError{fmt::format("{}: it unpacks to more than the limit of {} GiB; unpack it first", file,
                                 limits::unpacked_size / limits::gibibyte)};
  }
  if (unpacked > limits::unpacked_at_any_ratio && unpacked / limits::unpack_ratio > packed) {
    throw InputError{
        fmt::format("{}: it unpacks to more than the limit of {} times its size; unpack it first", file,
                    limits::unpack_ratio)};
  }
}

}  // namespace shapemark
