#include <iostream>

#include <shapemark/values.hpp>

int main() {
  std::cout << shapemark::convert({0.25, "in"}, "mm") << '\n';
}
