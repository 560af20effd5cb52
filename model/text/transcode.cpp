#include "model/text/transcode.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include <shapemark/errors.hpp>

#include "model/text/strings.hpp"

namespace shapemark {
namespace {

/// iconv's own SHIFT_JIS reads a backslash as a yen sign, which would break escapes; and files that go by
/// these names come from Windows, whose code pages have more characters.
std::string iconv_name(const std::string& encoding) {
  std::string bare = upper_case(encoding);
  std::erase_if(bare, [](char c) { return c == '-' || c == '_'; });
  if (bare == "SHIFTJIS" || bare == "SJIS") return "CP932";
  if (bare == "GB2312") return "GB18030";
  if (bare == "EUCKR") return "CP949";
  if (bare == "LATIN1") return "ISO-8859-1";
  return encoding;
}

}  // namespace

Transcoded transcode(std::string_view bytes, const std::string& from, const std::string& to) {
  iconv_t opened = iconv_open(iconv_name(to).c_str(), iconv_name(from).c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError{"unknown encoding " + excerpt(from) +
                     "; try one such as UTF-8, CP1252, GBK or SHIFT_JIS"};
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, iconv_close};

  Transcoded result;
  auto* input = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  constexpr std::size_t buffer_size = 16384;
  std::array<char, buffer_size> buffer;
  for (bool more = left > 0; more;) {
    char* output = buffer.data();
    std::size_t room = buffer.size();
    more = iconv(opened, &input, &left, &output, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
    // Code pages with combining marks hold the last letter back until they are told that no more follows.
    if (!more) iconv(opened, nullptr, nullptr, &output, &room);
    result.text.append(buffer.data(), output);
  }
  result.consumed = bytes.size() - left;
  return result;
}

}  // namespace shapemark
