#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "adaa/detail/sizes.hpp"
#include "adaa/shapes.hpp"

namespace adaa::detail {

// A method on a curve, compiled for the best instruction set of this computer. It has no state:
// the two samples before x[i] are x[i - stride] and x[i - 2 * stride], which must be readable.
class Kernel {
 public:
  using Function = void (*)(const double* x, std::size_t stride, double* y, std::size_t count);

  Kernel(Shape shape, Method method) noexcept;

  void operator()(const double* x, double* y, std::size_t count, std::size_t stride = 1) const noexcept {
    for (std::size_t i = 0; i < count; i += kernel_block)
      function_(x + i, stride, y + i, std::min(kernel_block, count - i));
  }

 private:
  Function function_;
};

std::span<const ShapeInfo> shape_table() noexcept;

}  // namespace adaa::detail
