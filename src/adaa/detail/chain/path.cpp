#include "adaa/detail/chain/path.hpp"

#include <algorithm>
#include <cassert>

namespace adaa::detail {

Path::Path(const Filters& filters)
    : filters_(filters),
      resampler_(filters.up, filters.down),
      shaped_(inner_block, std::size_t{1} << max_oversampling_stages),
      flatten_(kernel_block, filters.longest_flatten()) {}

void Path::configure(const PathConfig& config, double bias) noexcept {
  config_ = config;
  whole_latency_ = filters_.whole_latency(config);
  resampler_.clear();
  for (std::size_t stage = 0; stage < config.stages; ++stage)
    resampler_.add_stage(filters_.up[stage], filters_.down[stage]);
  kernel_.configure(config, config.factor(), 1, bias);
  flatten_.configure(filters_.flatten(config));
  // The parts must add up to the whole samples of the reported latency. In samples at the inner rate:
  //   whole_latency * factor = flatten * factor + resampler + method + alignment_delay_
  // where the method counts only its whole samples, and the last term makes up the difference.
  const std::size_t wanted = whole_latency_ * config.factor();
  const std::size_t filters = flatten_.size() / 2 * config.factor() + resampler_.latency();
  const auto method = static_cast<std::size_t>(info(config.method).latency_samples);
  assert(wanted >= filters + method);
  alignment_delay_ = wanted - filters - method;
  shaped_.restart(alignment_delay_, 0);
}

void Path::shape_oversampled(const PathInput& input, double* out, std::size_t count) noexcept {
  const std::size_t factor = config_.factor();
  for (std::size_t done = 0; done < count; done += inner_block / factor) {
    const std::size_t length = std::min(count - done, inner_block / factor);
    resampler_.upsample(input.driven + done, kernel_.input(), length);
    kernel_.run(kernel_.input(), {input.bias.values + done, input.bias.moving}, shaped_.block(), length);
    resampler_.downsample(shaped_.block() - alignment_delay_, out + done, length);
    shaped_.advance(length * factor);
  }
}

void Path::delay_dry(const double* dry, std::size_t count) noexcept {
  const dsp::Taps& taps = filters_.dry_fraction(config_);
  assert(whole_latency_ + taps.size() / 2 <= filters_.longest_dry_delay());  // what the Chain keeps
  if (taps.empty())
    std::copy_n(dry - whole_latency_, count, dry_.block());
  else
    ops_->fir(dry - whole_latency_ - taps.size() / 2, taps.data(), taps.size(), dry_.block(), count);
}

PathOutput Path::process(const PathInput& input, std::size_t count) noexcept {
  assert(count <= kernel_block);
  // Flattening is linear, so it may follow the downsampler, where it is cheapest.
  double* const shaped = config_.flatten ? flatten_.input() : wet_.block();
  if (config_.stages == 0)
    kernel_.run(input.driven, input.bias, shaped, count);
  else
    shape_oversampled(input, shaped, count);
  if (config_.flatten) flatten_.run(wet_.block(), count);
  if (input.dry != nullptr) delay_dry(input.dry, count);
  return {wet_.block(), dry_.block()};
}

}  // namespace adaa::detail
