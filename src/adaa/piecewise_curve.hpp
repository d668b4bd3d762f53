// A curve of your own, made of polynomials.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <span>

namespace adaa {

namespace dsp {
struct PieceTable;
}

/// Holds the curve with its exact antiderivatives. It never changes, so threads may share it.
/// Corners and jumps belong where two pieces meet.
class PiecewiseCurve {
 public:
  /// From `start` up to the next piece's start, f(x) is the sum of coefficients[k] * (x - origin)^k.
  /// Quiet signals are most exact if a piece starts at 0, and each origin is its piece's end nearest to 0.
  struct Piece {
    double start = 0, origin = 0;
    std::array<double, 8> coefficients{};
  };

  /// The first piece also holds all below its start. `is_odd` says that f(-x) = -f(x), which decides
  /// DcBlock::automatic. Allocates. Throws std::invalid_argument unless there is a piece, every
  /// number is finite, and the starts rise.
  explicit PiecewiseCurve(std::span<const Piece> pieces, bool is_odd = false);
  ~PiecewiseCurve();

  [[nodiscard]] double operator()(double x) const noexcept;
  [[nodiscard]] bool is_odd() const noexcept { return is_odd_; }
  [[nodiscard]] std::size_t size() const noexcept;

  /// Not part of the stable interface.
  [[nodiscard]] const dsp::PieceTable& table() const noexcept { return *table_; }

 private:
  std::unique_ptr<const dsp::PieceTable> table_;
  bool is_odd_;
};

}  // namespace adaa
