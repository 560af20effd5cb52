#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "plugin/shapes/direct/body.hpp"
#include "plugin/shapes/shape_source.hpp"

namespace shapemark::direct {

/// Some bodies of one item, as far as they can be built without the kernel's reader.
class BuiltItem {
 public:
  using Reader = std::function<ItemShape(const std::vector<part21::Id>&)>;

  /// All of the item's bodies or, with `only`, those. Several may be made at once on different threads.
  BuiltItem(const step::Products& products, std::size_t item, std::span<const part21::Id> only, Order order,
            unsigned threads);

  /// Records in each edge whether its faces meet smoothly, as the kernel's reader does. The kernel's fillets,
  /// offsets and hidden lines go by that; nothing in Shapemark does.
  void mark_smooth_edges(unsigned threads) const;

  /// The whole, in which `read` supplies each run of bodies that was not built. Nothing if none was.
  [[nodiscard]] std::optional<ItemShape> finish(const Reader& read) &&;

 private:
  [[nodiscard]] ItemShape joined(const Reader& read);

  std::vector<step::Body> chosen_;
  std::vector<BuiltBody> bodies_;
  std::optional<ItemShape> whole_;
};

}  // namespace shapemark::direct
