#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "adaa/detail/sizes.hpp"

namespace adaa::detail {

// A padded block of samples whose past stands right before it, at negative indices.
class SlidingBuffer {
 public:
  explicit SlidingBuffer(std::size_t block, std::size_t history = 0)
      : history_(history), storage_(history + block + 3 * padding) {}

  // Aligned to a cache line.
  double* block() noexcept {
    double* const first = storage_.data() + history_;
    return first + (0 - reinterpret_cast<std::uintptr_t>(first)) / sizeof(double) % padding;
  }

  // Makes the first `count` samples of the block part of the past.
  void advance(std::size_t count) noexcept {
    double* const past = block() - history_;
    std::memmove(past, past + count, history_ * sizeof(double));
  }

  void fill_past(double value) noexcept { std::fill_n(block() - history_, history_, value); }

  SlidingBuffer(SlidingBuffer&&) noexcept = default;  // a copy would be aligned differently

 private:
  std::size_t history_;
  std::vector<double> storage_;
};

}  // namespace adaa::detail
