#pragma once

#include <cstddef>

namespace adaa::detail {

// The loops around the kernels, compiled for the best instruction set of this computer.
// Buffers of doubles are padded (see sizes.hpp); buffers of floats are the caller's, and are not.
struct VectorOps {
  // Reads NaN, infinity and near-denormals as 0, clamps to +-limit, and counts what was not finite.
  std::size_t (*widen)(const float* in, float limit, double* out, std::size_t count);
  void (*narrow)(const double* in, float* out, std::size_t count);
  // out = in * factor + offset, clamped to +-limit.
  void (*affine)(const double* in, double factor, double offset, double limit, double* out,
                 std::size_t count);
};

const VectorOps& vector_ops() noexcept;

}  // namespace adaa::detail
