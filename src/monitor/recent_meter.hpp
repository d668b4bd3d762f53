#pragma once

#include "analysis/masking/masking.hpp"
#include "analysis/ratio.hpp"

namespace aliascope {

// The figures of a moment. Without a signal there are none.
struct Reading {
  std::optional<Ratio> ratio;
  std::optional<Audibility> audibility;
};

// The ratio and the audibility of the last half second.
class RecentMeter {
 public:
  // A new meter that is fed this many samples has filled its memory.
  static std::size_t span_samples(double rate_hz) { return static_cast<std::size_t>(0.7 * rate_hz); }

  RecentMeter(double rate_hz, double spl_db) : ratio_(rate_hz, 0.5), masking_(rate_hz, spl_db, 0.5) {}

  void feed(std::span<const float> clean, std::span<const float> alias) {
    ratio_.feed(clean, alias);
    masking_.feed(clean, alias);
  }

  [[nodiscard]] Reading reading() const {
    const auto ratio = ratio_.ratio();
    return {ratio, ratio ? masking_.audibility() : std::nullopt};
  }

  [[nodiscard]] std::vector<MaskedBand> threshold(double seconds) const {
    return masking_.threshold(seconds);
  }

 private:
  RatioMeter ratio_;
  MaskingMeter masking_;
};

}  // namespace aliascope
