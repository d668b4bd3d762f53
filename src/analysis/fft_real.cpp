#include "analysis/fft_real.hpp"

#include <algorithm>
#include <cstring>
#include <numbers>
#include <type_traits>
#include <utility>

namespace aliascope {
namespace {

using Turn = std::complex<double>;
using TwoDoubles = double __attribute__((vector_size(16)));

// Keeps arrays whose length is a power of two from competing for the same lines of the cache.
constexpr std::size_t array_gap = 136;

// Complex numbers with their parts apart, so that neighbours fill a vector.
struct SplitArray {
  double *re, *im;
};

// One complex number, or a vector of them.
template <class Part>
struct Lanes {
  Part re, im;

  static Lanes load(SplitArray from, std::size_t at) {
    Lanes result;
    std::memcpy(&result.re, from.re + at, sizeof(Part));
    std::memcpy(&result.im, from.im + at, sizeof(Part));
    return result;
  }
  void store(SplitArray to, std::size_t at) const {
    std::memcpy(to.re + at, &re, sizeof(Part));
    std::memcpy(to.im + at, &im, sizeof(Part));
  }
  Lanes operator+(Lanes other) const { return {re + other.re, im + other.im}; }
  Lanes operator-(Lanes other) const { return {re - other.re, im - other.im}; }
  Lanes operator*(Turn turn) const {
    return {re * turn.real() - im * turn.imag(), re * turn.imag() + im * turn.real()};
  }
  [[nodiscard]] Lanes times_i() const { return {-im, re}; }
};

Turn turn_by(std::size_t steps, std::size_t whole) {
  return std::polar(1.0, -2 * std::numbers::pi * static_cast<double>(steps) / static_cast<double>(whole));
}

// Turns `stride` interleaved transforms of this length into four times as many of a quarter of it. This is
// Stockham's order, which needs no reversal of bits.
template <class Part>
void quarter_pass(SplitArray in, SplitArray out, std::size_t length, std::size_t stride, const Turn* turns) {
  using L = Lanes<Part>;
  constexpr std::size_t width = std::is_same_v<Part, TwoDoubles> ? 2 : 1;
  const std::size_t quarter = length / 4 * stride;
  for (std::size_t p = 0; p < length / 4; ++p) {
    const Turn once = turns[3 * p], twice = turns[3 * p + 1], thrice = turns[3 * p + 2];
    for (std::size_t q = 0; q < stride; q += width) {
      const std::size_t from = p * stride + q, to = 4 * p * stride + q;
      const L a = L::load(in, from), b = L::load(in, from + quarter), c = L::load(in, from + 2 * quarter),
              d = L::load(in, from + 3 * quarter);
      const L even = a + c, odd = b + d, across = a - c, turned = (b - d).times_i();
      (even + odd).store(out, to);
      ((across - turned) * once).store(out, to + stride);
      ((even - odd) * twice).store(out, to + 2 * stride);
      ((across + turned) * thrice).store(out, to + 3 * stride);
    }
  }
}

// The plain DFT, for the length that is left when no factor of four is.
void direct_pass(SplitArray in, SplitArray out, std::size_t stride, std::span<const Turn> turns) {
  using L = Lanes<double>;
  for (std::size_t k = 0; k < turns.size(); ++k) {
    std::copy_n(in.re, stride, out.re + k * stride);
    std::copy_n(in.im, stride, out.im + k * stride);
    for (std::size_t j = 1; j < turns.size(); ++j) {
      const Turn turn = turns[j * k % turns.size()];
      for (std::size_t q = 0; q < stride; ++q)
        (L::load(out, k * stride + q) + L::load(in, j * stride + q) * turn).store(out, k * stride + q);
    }
  }
}

}  // namespace

RealFft::RealFft(std::size_t size) : points_(size / 2), bins_(points_ + 1), work_(4 * (points_ + array_gap)) {
  std::size_t length = points_;
  for (; length >= 4 && length % 4 == 0; length /= 4)
    for (std::size_t p = 0; p < length / 4; ++p)
      for (std::size_t times = 1; times <= 3; ++times) pass_turns_.push_back(turn_by(times * p, length));
  for (std::size_t k = 0; k < length; ++k) last_turns_.push_back(turn_by(k, length));
  for (std::size_t k = 0; k <= points_ / 2; ++k) bin_turns_.push_back(turn_by(k, size));
}

std::span<const std::complex<double>> RealFft::operator()(std::span<const float> samples,
                                                          std::span<const double> window) {
  const auto array = [&](std::size_t index) { return work_.data() + index * (points_ + array_gap); };
  SplitArray now{array(0), array(1)}, next{array(2), array(3)};
  const std::size_t pairs = window.size() / 2;
  for (std::size_t n = 0; n < pairs; ++n) {
    now.re[n] = window[2 * n] * samples[2 * n];
    now.im[n] = window[2 * n + 1] * samples[2 * n + 1];
  }
  std::fill(now.re + pairs, now.re + points_, 0.0);
  std::fill(now.im + pairs, now.im + points_, 0.0);

  const Turn* turns = pass_turns_.data();
  std::size_t stride = 1;
  for (std::size_t length = points_; length > last_turns_.size(); length /= 4, stride *= 4) {
    if (stride == 1)
      quarter_pass<double>(now, next, length, 1, turns);
    else
      quarter_pass<TwoDoubles>(now, next, length, stride, turns);
    turns += 3 * length / 4;
    std::swap(now, next);
  }
  if (last_turns_.size() > 1) {
    direct_pass(now, next, stride, last_turns_);
    std::swap(now, next);
  }

  // A bin and its mirror image together hold the spectra of the even and of the odd samples.
  for (std::size_t k = 0; k <= points_ / 2; ++k) {
    const std::size_t mirror = k == 0 ? 0 : points_ - k;
    const Lanes<double> bin{now.re[k] / 2, now.im[k] / 2}, image{now.re[mirror] / 2, -now.im[mirror] / 2};
    const Lanes<double> even = bin + image, odd = (image - bin).times_i() * bin_turns_[k];
    bins_[k] = {even.re + odd.re, even.im + odd.im};
    bins_[points_ - k] = {even.re - odd.re, odd.im - even.im};
  }
  return bins_;
}

}  // namespace aliascope
