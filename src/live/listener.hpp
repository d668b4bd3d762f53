#pragma once

#include <array>
#include <span>
#include "dsp/ramp.hpp"
#include "effects/effect.hpp"
#include "live/controls.hpp"
#include "live/played_block.hpp"

namespace aliascope {

// Crossfades between everything, the aliasing, the clean part and the dry input. The splitter runs
// only while it is heard, so its delay and its cost are otherwise not there. Real-time safe once built.
class Listener {
 public:
  Listener(double rate_hz, const Controls& controls);

  void set(const Controls& controls) noexcept;

  // Replaces the block's output with what is listened to, and writes the same, boosted, to `heard`.
  void process(PlayedBlock& block, std::span<float> heard) noexcept;

  // The same, with parts that were split elsewhere.
  void mix(PlayedBlock& block, std::span<const float> clean, std::span<const float> alias,
           std::span<float> heard) noexcept;

  // Whether the aliasing or the clean part is wanted.
  [[nodiscard]] bool hears_part() const noexcept;
  [[nodiscard]] double extra_latency_samples() const noexcept;

 private:
  void follow_choice() noexcept;
  void blend(PlayedBlock& block, std::span<const float> clean, std::span<const float> alias,
             std::span<float> heard) noexcept;
  void follow_blind_test() noexcept;
  [[nodiscard]] adaa::dsp::Ramp& share(Listen part) noexcept {
    return shares_[static_cast<std::size_t>(part)];
  }

  std::unique_ptr<Splitter> splitter_;
  Listen wanted_;
  bool splitting_;
  std::size_t warm_up_ = 0;
  std::array<adaa::dsp::Ramp, 4> shares_;
  adaa::dsp::Ramp boost_, blind_gate_;
  BlindChoice blind_wanted_, blind_playing_;
  std::array<float, PlayedBlock::capacity> clean_{}, alias_{};
};

}  // namespace aliascope
