#include "adaa/detail/chain/path.hpp"

#include <algorithm>
#include <cassert>

namespace adaa::detail {

Path::Path(const Filters& filters)
    : filters_(filters), round_trip_(filters), flatten_(kernel_block, filters.longest_flatten()) {}

void Path::configure(const PathConfig& config, double bias) noexcept {
  config_ = config;
  whole_latency_ = filters_.whole_latency(config);
  // Only the method's whole samples are aligned; its fraction stays in the reported latency.
  round_trip_.configure(config.stages, static_cast<std::size_t>(info(config.method).latency_samples));
  kernel_.configure(config, config.factor(), 1, bias);
  flatten_.configure(filters_.flatten(config));
  assert(whole_latency_ == round_trip_.latency() + flatten_.size() / 2);
}

void Path::shape_oversampled(const PathInput& input, double* out, std::size_t count) noexcept {
  const auto shape = [&](double* shaped, std::size_t first, std::size_t length) {
    kernel_.run(kernel_.input(), {input.bias.values + first, input.bias.moving}, shaped, length);
  };
  round_trip_.run(input.driven, kernel_.input(), out, count, shape);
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
