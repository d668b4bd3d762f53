#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include "adaa/detail/simd/sizes.hpp"
#include "adaa/piecewise_curve.hpp"
#include "adaa/shapes.hpp"

namespace adaa::detail {

// f, F1 and F2 at the last inputs of one block, cached so that the next block need not compute them again.
struct Carry {
  alignas(64) double values[3][padding];
  bool valid = false;
};

// At most kernel_block samples, of `stride` interleaved signals: the two before x[i] are x[i - stride] and
// x[i - 2 * stride].
struct Block {
  const double* x;
  std::size_t stride;
  double* y;
  std::size_t count;
  Carry* carry;                  // optional, for a stride of 1
  const dsp::PieceTable* table;  // for a piecewise curve
};

// A method on a curve, compiled for the best instruction set of this computer. It has no state.
class Kernel {
 public:
  using Function = void (*)(const Block&);

  // A curve, which must outlive its use, takes the place of the shape.
  Kernel(Shape shape, Method method, const PiecewiseCurve* curve = nullptr) noexcept;

  // Before x, 2 * stride values must be readable, and no fewer than `padding`.
  void operator()(const double* x, double* y, std::size_t count, std::size_t stride = 1,
                  Carry* carry = nullptr) const noexcept {
    assert(stride >= 1 && stride <= max_stride);
    assert(carry == nullptr || stride == 1);
    for (std::size_t i = 0; i < count; i += kernel_block)
      function_({x + i, stride, y + i, std::min(kernel_block, count - i), carry, table_});
  }

 private:
  Function function_;
  const dsp::PieceTable* table_;
};

std::span<const ShapeInfo> shape_table() noexcept;

}  // namespace adaa::detail
