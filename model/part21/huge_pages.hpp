#pragma once

#include <sys/mman.h>

#include <memory>
#include <vector>

#include "model/limits/limits.hpp"

namespace shapemark::part21 {

/// Faulting in a large index page by page takes as long as the work that fills it.
template <class Element>
void reserve_in_huge_pages(std::vector<Element>& elements, std::size_t count) {
  constexpr std::size_t huge_page = 2 * limits::mebibyte;
  elements.reserve(count);
  void* start = elements.data();
  auto size = count * sizeof(Element);
  if (std::align(huge_page, huge_page, start, size))
    madvise(start, size / huge_page * huge_page, MADV_HUGEPAGE);
}

}  // namespace shapemark::part21
