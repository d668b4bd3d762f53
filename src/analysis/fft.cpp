#include "analysis/fft.hpp"

#include <numeric>

namespace aliascope {

PowerFft::PowerFft(std::vector<double> window)
    : window_(std::move(window)),
      windowed_(size()),
      power_(size() / 2 + 1),
      bins_(size() / 2),
      fft_(size() / 2, false) {
  const double scale = 2 / std::accumulate(window_.begin(), window_.end(), 0.0);
  for (double& weight : window_) weight *= scale;
}

std::span<const double> PowerFft::operator()(std::span<const float> samples) {
  samples = samples.last(size());
  for (std::size_t i = 0; i < size(); ++i) windowed_[i] = window_[i] * samples[i];
  fft_.transform_real(windowed_.data(), bins_.data());
  for (std::size_t k = 1; k < bins_.size(); ++k)
    power_[k] = bins_[k].real() * bins_[k].real() + bins_[k].imag() * bins_[k].imag();
  // KissFFT packs DC and Nyquist into bin 0. Neither has a mirror image to make up for.
  power_.front() = bins_[0].real() * bins_[0].real() / 4;
  power_.back() = bins_[0].imag() * bins_[0].imag() / 4;
  return power_;
}

}  // namespace aliascope
