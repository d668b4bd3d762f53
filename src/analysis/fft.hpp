#pragma once

#include <span>
#include <vector>
#include "analysis/fft_real.hpp"

namespace aliascope {

// The power spectrum of windowed real samples, in double precision.
class PowerFft {
 public:
  // The window's length is the transform's, and must be even.
  explicit PowerFft(std::vector<double> window);

  [[nodiscard]] std::size_t size() const { return window_.size(); }

  // Bins 0 to size/2 of the last size() samples. A sine of peak 1 on a bin has power 1.
  std::span<const double> operator()(std::span<const float> samples);

 private:
  std::vector<double> window_, power_;
  RealFft fft_;
};

}  // namespace aliascope
