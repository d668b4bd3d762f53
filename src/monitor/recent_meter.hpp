#pragma once

#include "analysis/verdict.hpp"

namespace aliascope {

// The figures of a moment. Without a signal there are none.
struct Reading {
  std::optional<Ratio> ratio;
  std::optional<Audibility> audibility;
  std::optional<double> floor_db = {};  // of a plugin: see Ratio::floor_db()

  [[nodiscard]] std::optional<Verdict> verdict() const { return verdict_of(ratio, audibility, floor_db); }
};

// The ratio and the audibility of the last half second.
class RecentMeter {
 public:
  // A new meter that is fed this many samples has filled its memory.
  static std::size_t span_samples(double rate_hz) { return static_cast<std::size_t>(0.7 * rate_hz); }

  RecentMeter(double rate_hz, double spl_db)
      : ratio_(rate_hz, 0.5), noise_(ratio_), masking_(rate_hz, spl_db, 0.5) {}

  // `noise` is that of Splitter::noise(), if there is any.
  void feed(std::span<const float> clean, std::span<const float> alias, std::span<const float> noise = {}) {
    ratio_.feed(clean, alias);
    masking_.feed(clean, alias);
    noise_.feed(noise, noise);
    has_noise_ = has_noise_ || !noise.empty();
  }

  [[nodiscard]] Reading reading() const {
    Reading now{ratio_.ratio(), {}};
    if (!now.ratio) return now;
    now.audibility = masking_.audibility();
    if (has_noise_)
      now.ratio->respect_floor(now.floor_db.emplace(Ratio::floor_db(ratio_.powers(), noise_.powers().alias)));
    return now;
  }

  [[nodiscard]] std::vector<MaskedBand> threshold(double seconds) const {
    return masking_.threshold(seconds);
  }

 private:
  RatioMeter ratio_, noise_;
  bool has_noise_ = false;
  MaskingMeter masking_;
};

}  // namespace aliascope
