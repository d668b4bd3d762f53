#include "analysis/ratio.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace aliascope {

namespace {

// Below -200 dBFS there is no signal to speak of.
constexpr double least_power = 1e-20;

// Its squares add up to 1 at half overlap.
std::vector<double> sine_window(double rate_hz) {
  std::vector<double> window(std::bit_ceil(static_cast<std::size_t>(rate_hz / 8)));
  for (std::size_t i = 0; i < window.size(); ++i)
    window[i] = std::sin(std::numbers::pi * static_cast<double>(i) / static_cast<double>(window.size()));
  return window;
}

}  // namespace

std::optional<Ratio> Ratio::of(const BandPowers& powers, double worst_db) {
  if (powers.clean + powers.alias < least_power) return {};
  const double best_db = Ratio::measurable_db.max;
  const double db = 10 * std::log10(powers.clean / powers.alias);
  if (db >= best_db) return Ratio{best_db, Bound::better_than};
  return db < worst_db ? Ratio{worst_db, Bound::worse_than} : Ratio{db};
}

double Ratio::floor_db(const BandPowers& powers, double noise) {
  constexpr double highest_db = 126;
  return std::clamp(10 * std::log10((powers.clean + least_power) / (noise + 1e-20 * least_power)),
                    -highest_db, highest_db);
}

std::string Ratio::text() const {
  if (bound == Bound::none) return fmt::format("{:.1f} dB", db);
  return fmt::format("{} than {:.0f} dB", bound == Bound::better_than ? "better" : "worse", std::floor(db));
}

RatioMeter::RatioMeter(double rate_hz, double memory_seconds)
    : rate_hz_(rate_hz),
      fft_(sine_window(rate_hz)),
      remembered_frames_(static_cast<std::size_t>(
          std::ceil(2 * memory_seconds * rate_hz / static_cast<double>(fft_.size())))),
      clean_(fft_.size() / 2),
      alias_(clean_) {}

double RatioMeter::counted_power(std::span<const float> frame) {
  double sum = 0;
  for_counted_bins(fft_(frame), rate_hz_, [&](std::size_t /*k*/, double bin) { sum += bin; });
  return sum;
}

void RatioMeter::measure_frame() {
  const BandPowers frame{counted_power(clean_), counted_power(alias_)};
  if (remembered_frames_ > 0 || frames_.empty()) frames_.emplace_back();
  frames_.back() += frame;
  if (frames_.size() > std::max<std::size_t>(remembered_frames_, 1)) frames_.pop_front();
  for (auto* samples : {&clean_, &alias_})
    samples->erase(samples->begin(), samples->begin() + std::ssize(*samples) / 2);
}

void RatioMeter::feed(std::span<const float> clean, std::span<const float> alias) {
  for (std::size_t done = 0, count = 0; done < clean.size(); done += count) {
    count = std::min(clean.size() - done, fft_.size() - clean_.size());
    clean_.insert(clean_.end(), clean.data() + done, clean.data() + done + count);
    alias_.insert(alias_.end(), alias.data() + done, alias.data() + done + count);
    if (clean_.size() == fft_.size()) measure_frame();
  }
}

void RatioMeter::finish() {
  const std::vector<float> silence(fft_.size());
  feed(silence, silence);
}

BandPowers RatioMeter::powers() const {
  BandPowers sum;
  for (const BandPowers& frame : frames_) sum += frame;
  return sum;
}

std::optional<Ratio> RatioMeter::ratio() const { return Ratio::of(powers(), Ratio::measurable_db.min); }

}  // namespace aliascope
