#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>
#include "dsp/piecewise_math.hpp"

namespace adaa::dsp {

// A curve's pieces, integrated twice, with an index to find them by.
struct PieceTable {
  using Piece = PiecewiseMath::Piece;

  // Takes pieces whose starts rise, and finds their constants of integration, c[0] and c[1].
  explicit PieceTable(std::vector<Piece> unjoined);

  // The sign, the exponent and the first four bits of the mantissa of x index a bucket. That usually lies
  // within one piece; if not, its few pieces are bisected.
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

  // Sixteen buckets to an octave, from 2^-14 to 2^12.
  static constexpr int bucket_shift = 48;
  static constexpr std::uint64_t first_bucket = std::bit_cast<std::uint64_t>(0x1p-14) >> bucket_shift,
                                 buckets_a_side = 26 * 16;

  std::vector<Piece> pieces;
  std::array<std::array<std::uint32_t, 2>, 2 * buckets_a_side> buckets{};  // the first and last piece of each
};

}  // namespace adaa::dsp
