#include "adaa/detail/filters/resampler.hpp"

#include <algorithm>
#include <cassert>

namespace adaa::detail {

Resampler::Resampler(const std::vector<dsp::Taps>& up, const std::vector<dsp::Taps>& down) {
  stages_.reserve(up.size());
  for (std::size_t stage = 0; stage < up.size(); ++stage) {
    const std::size_t block = std::min(kernel_block << stage, inner_block / 2);
    stages_.push_back({Fir(block, up[stage].size()), Fir(block, down[stage].size()),
                       SlidingBuffer(block, down[stage].size() / 2)});
  }
}

void Resampler::add_stage(const dsp::Taps& up, const dsp::Taps& down) noexcept {
  assert(active_ < stages_.size() && up.size() % 2 == 0 && down.size() % 2 == 0);
  Stage& stage = stages_[active_++];
  stage.up.configure(up);
  stage.odd.configure(down);
  stage.even.restart(down.size() / 2 - 1, 0);
}

// At its higher rate, a stage delays by as many samples as it has taps going up, and by two fewer going down.
// Each further stage doubles the rate, and with it the count so far.
std::size_t Resampler::up_latency() const noexcept {
  std::size_t delay = 0;
  for (std::size_t i = 0; i < active_; ++i) delay = 2 * delay + stages_[i].up.size();
  return delay;
}

std::size_t Resampler::latency() const noexcept {
  std::size_t delay = 0;
  for (std::size_t i = 0; i < active_; ++i) delay = 2 * delay + stages_[i].odd.size() - 2;
  return up_latency() + delay;
}

void Resampler::upsample(const double* in, double* out, std::size_t count) noexcept {
  assert(active_ > 0 && count <= kernel_block && count * factor() <= inner_block);
  std::copy_n(in, count, stages_[0].up.input());
  for (std::size_t i = 0; i < active_; ++i, count *= 2) {
    Fir& up = stages_[i].up;
    const double* const even = up.input() - up.size() / 2;
    double* const doubled = i + 1 < active_ ? stages_[i + 1].up.input() : out;
    if (up.size() <= short_half_band_size) {
      up.filter_with(ops_->short_upsample, even, doubled, count);
    } else {
      up.filter(filtered_.block(), count);
      ops_->interleave(even, filtered_.block(), doubled, count);
    }
    up.advance(count);
  }
}

void Resampler::downsample(const double* in, double* out, std::size_t count) noexcept {
  assert(active_ > 0 && count <= kernel_block && count * factor() <= inner_block);
  for (std::size_t i = active_; i-- > 0; in = filtered_.block()) {
    Stage& stage = stages_[i];
    const std::size_t length = count << i;
    ops_->deinterleave(in, stage.even.block(), stage.odd.input(), length);
    const double* const even = stage.even.block() - (stage.odd.size() / 2 - 1);
    double* const halved = i == 0 ? out : filtered_.block();
    if (stage.odd.size() <= short_half_band_size) {
      stage.odd.filter_with(ops_->short_downsample, even, halved, length);
    } else {
      stage.odd.filter(filtered_.block(), length);
      ops_->blend(even, 0.5, filtered_.block(), 0.5, halved, length);
    }
    stage.odd.advance(length);
    stage.even.advance(length);
  }
}

}  // namespace adaa::detail
