#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "adaa/detail/simd/sizes.hpp"

namespace adaa::detail {

// A padded block of samples whose past stands right before it, at negative indices.
class SlidingBuffer {
 public:
  explicit SlidingBuffer(std::size_t block, std::size_t most_history = 0)
      : storage_(most_history + block + 3 * padding),
        block_(storage_.data() + most_history),
        size_(block),
        most_history_(most_history) {
    // Up to the next cache line. That takes one `padding` at most, and leaves two after the block.
    block_ += (0 - reinterpret_cast<std::uintptr_t>(block_)) / sizeof(double) % padding;
  }

  // Aligned to a cache line.
  double* block() noexcept { return block_; }

  // Whether a block may have this many samples, and whether this many before it can be kept.
  [[nodiscard]] bool holds(std::size_t count) const noexcept { return count <= size_; }
  [[nodiscard]] bool remembers(std::size_t history) const noexcept { return history <= most_history_; }

  // From now on `history` samples are kept; all of them were `value`.
  void restart(std::size_t history, double value) noexcept {
    assert(remembers(history));
    history_ = history;
    std::fill_n(block_ - history_, history_, value);
  }

  // Makes the first `count` samples of the block part of the past.
  void advance(std::size_t count) noexcept {
    assert(holds(count));
    std::memmove(block_ - history_, block_ - history_ + count, history_ * sizeof(double));
  }

  SlidingBuffer(SlidingBuffer&&) noexcept = default;  // a copy would point into the original

 private:
  std::vector<double> storage_;
  double* block_;
  std::size_t size_, most_history_;
  std::size_t history_ = 0;
};

}  // namespace adaa::detail
