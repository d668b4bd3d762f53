#pragma once

#include <cmath>
#include <cstddef>
#include <numbers>
#include "adaa/detail/ramp.hpp"
#include "adaa/detail/sizes.hpp"

namespace adaa::detail {

// A first-order high-pass at 5 Hz that fades in and out.
class DcBlocker {
 public:
  explicit DcBlocker(double rate_hz) noexcept : amount_(samples_in(ramp_seconds, rate_hz)) {
    const double warped = std::tan(std::numbers::pi * 5 / rate_hz);
    share_ = warped / (1 + warped);
  }

  void set(bool on) noexcept { amount_.move_to(on ? 1 : 0); }

  void reset() noexcept {
    amount_.finish();
    state_ = 0;
  }

  void process(double* samples, std::size_t count) noexcept {
    const double share = share_, keep = 1 - 2 * share;
    double state = state_;
    Ramp amount = amount_;
    for (std::size_t i = 0; i < count && !amount.rests_at(0); ++i) {
      const double x = samples[i];
      samples[i] = x - amount.next() * (state + share * (x - state));
      state = keep * state + 2 * share * x;
      if (std::abs(state) < silence_limit) [[unlikely]]
        state = 0;
    }
    amount_ = amount;
    state_ = amount.rests_at(0) ? 0 : state;
  }

 private:
  Ramp amount_;
  double share_ = 0, state_ = 0;
};

}  // namespace adaa::detail
