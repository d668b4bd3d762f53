#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>
#include "adaa/detail/methods/piecewise_math.hpp"
#include "adaa/piecewise_curve.hpp"

namespace adaa::detail {

// A curve's pieces, integrated twice, with an index to find them by.
struct PieceTable {
  using Piece = PiecewiseMath::Piece;

  explicit PieceTable(std::span<const PiecewiseCurve::Piece> curve);

  // The top bits of x name a bucket, which usually lies within one piece.
  [[nodiscard]] const Piece* find(double x) const noexcept {
    const auto bits = std::bit_cast<std::uint64_t>(x);
    const std::uint64_t size =
        std::clamp(bits << 1 >> (bucket_shift + 1), first_bucket, first_bucket + buckets_a_side - 1);
    auto [low, high] = buckets[2 * (size - first_bucket) + (bits >> 63)];
    while (low < high) {
      const std::uint32_t middle = (low + high + 1) / 2;
      const bool above = x >= pieces[middle].start;
      low = above ? middle : low;
      high = above ? high : middle - 1;
    }
    return &pieces[low];
  }

  // Sixteen to an octave, from 2^-14 to 2^12.
  static constexpr int bucket_shift = 48;
  static constexpr std::uint64_t first_bucket = std::bit_cast<std::uint64_t>(0x1p-14) >> bucket_shift,
                                 buckets_a_side = 26 * 16;

  std::vector<Piece> pieces;
  std::array<std::array<std::uint32_t, 2>, 2 * buckets_a_side> buckets{};  // the first and last piece of each
};

}  // namespace adaa::detail
