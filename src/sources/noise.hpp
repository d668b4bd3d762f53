#pragma once

#include <cstddef>
#include <numeric>
#include <random>
#include <vector>
#include "dsp/fir_design.hpp"

namespace aliascope {

// White noise up to 0.42 of the rate, and silent from 0.475, where aliasing could not be told apart.
class Noise {
 public:
  Noise() : taps_(adaa::dsp::low_pass(0.42, 0.475, 130)), past_(2 * taps_.size()) {
    double largest_sum = 0;
    for (const double tap : taps_) largest_sum += std::abs(tap);
    for (double& tap : taps_) tap /= largest_sum;
  }

  double next() noexcept {
    // Kept twice, so that the latest samples always stand in one row.
    past_[oldest_] = past_[oldest_ + taps_.size()] = std::uniform_real_distribution(-1.0, 1.0)(random_);
    oldest_ = (oldest_ + 1) % taps_.size();
    return std::transform_reduce(taps_.begin(), taps_.end(), past_.data() + oldest_, 0.0);
  }

 private:
  std::vector<double> taps_, past_;
  std::size_t oldest_ = 0;
  std::mt19937_64 random_;
};

}  // namespace aliascope
