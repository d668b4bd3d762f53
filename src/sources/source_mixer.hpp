#pragma once

#include <span>

#include "adaa/detail/ramp.hpp"
#include "settings/patch.hpp"
#include "sources/oscillators.hpp"

namespace aliascope {

// Plays the chosen source, and changes between sources without a click. Real-time safe once built.
class SourceMixer {
 public:
  SourceMixer(double rate_hz, const SourceSettings& settings);

  void set(const SourceSettings& settings) noexcept;

  // `samples` holds the live input, or silence, and is overwritten with the source.
  void process(std::span<float> samples) noexcept;

 private:
  double next(float outside) noexcept;

  double rate_hz_;
  Source playing_, wanted_;
  adaa::detail::Ramp frequency_, level_, fade_;
  Sine sine_;
  Sweep sweep_;
};

}  // namespace aliascope
