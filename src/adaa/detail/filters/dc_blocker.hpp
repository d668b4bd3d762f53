#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include "adaa/detail/simd/sizes.hpp"
#include "dsp/ramp.hpp"

namespace adaa::detail {

// A first-order high-pass at 5 Hz that fades in and out: the input, less a trapezoidal (bilinear) one-pole
// low-pass.
class DcBlocker {
 public:
  explicit DcBlocker(double rate_hz) noexcept : amount_(dsp::samples_in(dsp::ramp_seconds, rate_hz)) {
    const double warped = std::tan(std::numbers::pi * 5 / rate_hz);
    gain_ = warped / (1 + warped);
  }

  void set(bool on) noexcept { amount_.move_to(on ? 1 : 0); }

  void reset() noexcept {
    amount_.finish();
    forget();
  }

  void process(double* samples, std::size_t count) noexcept {
    for (std::size_t done = 0, length = 0; done < count && !amount_.rests_at(0); done += length) {
      length = std::min(count - done, flush_period - since_flush_);
      filter(samples + done, length);
      since_flush_ = (since_flush_ + length) % flush_period;
      if (since_flush_ == 0 && std::abs(state_) < silence_limit) state_ = 0;
    }
    if (amount_.rests_at(0)) forget();
  }

 private:
  // The state is flushed to 0 before it decays into denormals, but only this often: a check of every sample
  // would lie in the feedback path, and double the cost. The count runs across blocks, so that their size
  // does not change the result.
  static constexpr std::size_t flush_period = 256;

  void filter(double* samples, std::size_t count) noexcept {
    const double gain = gain_, keep = 1 - 2 * gain;
    double state = state_;
    dsp::Ramp amount = amount_;
    for (std::size_t i = 0; i < count; ++i) {
      const double x = samples[i];
      samples[i] = x - amount.next() * (state + gain * (x - state));
      state = keep * state + 2 * gain * x;
    }
    amount_ = amount;
    state_ = state;
  }

  void forget() noexcept {
    state_ = 0;
    since_flush_ = 0;
  }

  dsp::Ramp amount_;
  double gain_ = 0, state_ = 0;
  std::size_t since_flush_ = 0;
};

}  // namespace adaa::detail
