#include "adaa/shaper.hpp"

#include <algorithm>

namespace adaa {

using detail::kernel_block;
using detail::padding;

Shaper::Shaper(Shape shape, Method method) noexcept
    : method_(method), kernel_(shape, method), ops_(&detail::vector_ops()) {}

void Shaper::process(std::span<const float> in, std::span<float> out) noexcept {
  alignas(64) double input[padding + kernel_block + 2 * padding];
  alignas(64) double y[kernel_block + padding];
  double* const x = input + padding;
  const std::size_t total = std::min(in.size(), out.size());
  for (std::size_t done = 0; done < total; done += kernel_block) {
    const std::size_t count = std::min(kernel_block, total - done);
    std::copy_n(history_.data(), 2, x - 2);
    std::fill_n(x + count, padding, 0.0);
    ops_->widen(in.data() + done, detail::input_limit, x, count);
    std::copy_n(x + count - 2, 2, history_.data());
    kernel_(x, y, count);
    ops_->narrow(y, out.data() + done, count);
  }
}

}  // namespace adaa
