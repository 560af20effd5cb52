#pragma once

#include <cstdlib>

namespace shapemark::test {

/// Sets SHAPEMARK_READER while it lives. A model looks at that when its shapes are first asked for.
class ChosenReader {
 public:
  explicit ChosenReader(const char* reader) { setenv("SHAPEMARK_READER", reader, 1); }
  ChosenReader(const ChosenReader&) = delete;
  ChosenReader& operator=(const ChosenReader&) = delete;
  ~ChosenReader() { unsetenv("SHAPEMARK_READER"); }
};

}  // namespace shapemark::test
