#include "sources/saw.hpp"

#include <algorithm>
#include <cmath>
#include "dsp/fir_design.hpp"
#include "sources/oscillators.hpp"

namespace aliascope {

namespace {

constexpr double points_a_sample = 64;
constexpr double overshoot = 1.2;  // room for the step's ringing (Gibbs)

}  // namespace

Saw::Saw() : step_(adaa::dsp::low_pass(0.41 / points_a_sample, 0.475 / points_a_sample, 135)) {
  // The step response is the integral of the impulse response, here by the trapezoid rule.
  double sum = 0;
  for (double& tap : step_) tap = (sum += tap) - tap / 2;
  reach_ = (static_cast<double>(step_.size() - 1) / 2 - 3) / points_a_sample;
}

// The band-limited step, by cubic Lagrange interpolation of its table, less the sharp one.
double Saw::blep_residual(double samples_after_jump) const noexcept {
  const double position = static_cast<double>(step_.size() - 1) / 2 + samples_after_jump * points_a_sample;
  const double t = position - std::floor(position);
  const double* const y = &step_[static_cast<std::size_t>(position) - 1];
  const double smooth = t * (t - 1) * ((t + 1) * y[3] - (t - 2) * y[0]) / 6 +
                        (t + 1) * (t - 2) * ((t - 1) * y[1] - t * y[2]) / 2;
  return smooth - (samples_after_jump >= 0 ? 1 : 0);
}

double Saw::next(double frequency) noexcept {
  frequency = std::min(frequency, highest_frequency);
  double sample = 2 * phase_ - 1;
  const double cycles = reach_ * frequency;
  for (auto jump = std::lround(std::ceil(phase_ - cycles)); static_cast<double>(jump) <= phase_ + cycles;
       ++jump)
    sample -= 2 * blep_residual((phase_ - static_cast<double>(jump)) / frequency);
  phase_ += frequency;
  phase_ -= std::floor(phase_);
  return sample / overshoot;
}

}  // namespace aliascope
