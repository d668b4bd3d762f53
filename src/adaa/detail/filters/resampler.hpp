#pragma once

#include <cstddef>
#include <vector>
#include "adaa/detail/filters/fir.hpp"

namespace adaa::detail {

// The most samples at the highest rate that one pass takes: its buffers then stay in the cache.
inline constexpr std::size_t inner_block = 1024;

// A cascade of polyphase half-band stages, up and down again. Going up keeps the original samples.
class Resampler {
 public:
  // Room for stages with these filters, or shorter ones.
  Resampler(const std::vector<dsp::Taps>& up, const std::vector<dsp::Taps>& down);

  // Removes all stages. Each that is then added doubles the rate, and starts from silence.
  void clear() noexcept { active_ = 0; }
  void add_stage(const dsp::Taps& up, const dsp::Taps& down) noexcept;

  [[nodiscard]] std::size_t factor() const noexcept { return std::size_t{1} << active_; }

  // In samples at the highest rate.
  [[nodiscard]] std::size_t up_latency() const noexcept;
  [[nodiscard]] std::size_t latency() const noexcept;

  // Both count samples at the lowest rate: at most kernel_block, and inner_block / factor().
  // They need at least one stage.
  void upsample(const double* in, double* out, std::size_t count) noexcept;
  void downsample(const double* in, double* out, std::size_t count) noexcept;

 private:
  struct Stage {
    // Every other tap of a half-band filter is 0, but for the centre. So one polyphase branch is a plain
    // delay, and only the other is an FIR: `up` going up, and `odd` beside the delay `even` going down.
    Fir up, odd;
    SlidingBuffer even;
  };

  std::vector<Stage> stages_;
  std::size_t active_ = 0;
  SlidingBuffer filtered_{inner_block / 2};
  const VectorOps* ops_ = &vector_ops();
};

}  // namespace adaa::detail
