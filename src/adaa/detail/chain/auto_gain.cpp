#include "adaa/detail/chain/auto_gain.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "adaa/detail/methods/kernel.hpp"
#include "dsp/ramp.hpp"

namespace adaa::detail {

namespace {

// Points over half a period of the sine, which holds all its values. At full drive tri-fold has about 60
// periods in that span, so each still gets 17.
constexpr std::size_t points = 1024;
constexpr double reference_db = -18, most_db = 24;

}  // namespace

AutoGain::AutoGain() : sine_(points), x_(points + 2 * padding), y_(x_.size()) {
  for (std::size_t i = 0; i < points; ++i)
    sine_[i] =
        dsp::db_to_gain(reference_db) * std::cos(std::numbers::pi * (static_cast<double>(i) + 0.5) / points);
}

double AutoGain::operator()(const Settings& settings) noexcept {
  const double drive = dsp::db_to_gain(settings.drive_db);
  for (std::size_t i = 0; i < points; ++i) x_[i] = sine_[i] * drive + settings.bias;
  x_[points] = settings.bias;
  Kernel(settings.shape, Method::naive, settings.curve.get())(x_.data(), y_.data(), points + 1);

  double before = 0, after = 0, mean = 0;
  for (std::size_t i = 0; i < points; ++i) {
    const double out = settings.mix * (y_[i] - y_[points]) + (1 - settings.mix) * sine_[i];
    before += sine_[i] * sine_[i] / points;
    after += out * out / points;
    mean += out / points;
  }
  if (blocks_dc(settings)) after -= mean * mean;
  const double most = dsp::db_to_gain(most_db);
  return after * most * most > before ? std::sqrt(before / after) : most;
}

}  // namespace adaa::detail
