// Signals of peak 1 that hold nothing above half the sample rate.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include "settings/patch.hpp"

namespace aliascope {

// Frequencies are in cycles a sample.
class Sine {
 public:
  double next(double frequency) noexcept {
    const double sample = std::sin(2 * std::numbers::pi * phase_);
    phase_ += std::min(frequency, highest_frequency);
    phase_ -= std::floor(phase_);
    return sample;
  }

 private:
  double phase_ = 0;
};

// Glides up and down, linearly, so that harmonics and aliases draw straight lines and nothing jumps.
class Sweep {
 public:
  explicit Sweep(double rate_hz) noexcept
      : low_(50 / rate_hz), high_(std::min(12000 / rate_hz, 0.25)), step_(1 / (seconds_each_way * rate_hz)) {}

  double next() noexcept {
    position_ += step_;
    if (position_ >= 2) position_ -= 2;
    return sine_.next(high_ - (high_ - low_) * std::abs(position_ - 1));
  }

 private:
  static constexpr double seconds_each_way = 6;
  double low_, high_, step_;
  double position_ = 0;
  Sine sine_;
};

}  // namespace aliascope
