#pragma once

#include <cmath>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include "adaa/settings.hpp"
#include "analysis/fft.hpp"

namespace aliascope {

// Aliasing is counted where it can be heard.
inline constexpr double lowest_counted_hz = 20, highest_counted_hz = 20000;

// Calls take(index, power) for each counted bin of a spectrum that runs from 0 Hz to half the rate.
template <class Take>
void for_counted_bins(std::span<const double> power, double rate_hz, const Take& take) {
  const double bin_hz = rate_hz / 2 / static_cast<double>(power.size() - 1);
  for (auto k = static_cast<std::size_t>(std::ceil(lowest_counted_hz / bin_hz));
       k < power.size() && static_cast<double>(k) * bin_hz <= highest_counted_hz; ++k)
    take(k, power[k]);
}

struct BandPowers {
  double clean = 0, alias = 0;

  BandPowers& operator+=(const BandPowers& other) {
    clean += other.clean;
    alias += other.alias;
    return *this;
  }
};

// The power of the clean signal over that of the aliasing.
struct Ratio {
  enum class Bound { none, better_than, worse_than };

  // What splitting a signal can see. Outside it, a ratio is only a bound.
  static constexpr adaa::Range measurable_db{0, 120};

  double db;
  Bound bound = Bound::none;

  // Nothing if there is no signal. `worst_db` is the least that the method of measuring can see.
  static std::optional<Ratio> of(const BandPowers& powers, double worst_db);

  // The ratio that an effect's noise and modulation alone would give. `noise` is their power.
  static double floor_db(const BandPowers& powers, double noise);

  // An effect that lowers its rate inside changes from sample to sample, and so has a low floor. Most of its
  // aliasing is the same in all copies, stays in the clean part, and would seem to mask the rest.
  static bool spoils_clean_part(std::optional<double> floor_db) { return floor_db && *floor_db < 20; }

  // Unless the floor is well above it, what was measured may be only noise, and the ratio is a bound.
  void respect_floor(double floor_db) {
    if (floor_db < db + 6) bound = Bound::better_than;
  }

  // "44.6 dB", "better than 120 dB"
  [[nodiscard]] std::string text() const;
};

// Sums the counted power of a splitter's two outputs, giving every sample the same weight.
class RatioMeter {
 public:
  // Remembers about that long, or for ever if it is 0.
  explicit RatioMeter(double rate_hz, double memory_seconds = 0);

  void feed(std::span<const float> clean, std::span<const float> alias);

  // Counts the samples that wait for a full frame.
  void finish();

  [[nodiscard]] BandPowers powers() const;
  [[nodiscard]] std::optional<Ratio> ratio() const;

 private:
  double counted_power(std::span<const float> frame);
  void measure_frame();

  double rate_hz_;
  PowerFft fft_;
  std::size_t remembered_frames_;
  std::vector<float> clean_, alias_;
  std::deque<BandPowers> frames_;
};

}  // namespace aliascope
