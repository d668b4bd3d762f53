#include "analysis/fft.hpp"

#include <numeric>

namespace aliascope {

PowerFft::PowerFft(std::vector<double> window)
    : window_(std::move(window)), power_(size() / 2 + 1), fft_(size()) {
  const double scale = 2 / std::accumulate(window_.begin(), window_.end(), 0.0);
  for (double& weight : window_) weight *= scale;
}

std::span<const double> PowerFft::operator()(std::span<const float> samples) {
  const auto bins = fft_(samples.last(size()), window_);
  for (std::size_t k = 0; k < bins.size(); ++k)
    power_[k] = bins[k].real() * bins[k].real() + bins[k].imag() * bins[k].imag();
  // Neither DC nor half the rate has a mirror image to make up for.
  power_.front() /= 4;
  power_.back() /= 4;
  return power_;
}

}  // namespace aliascope
