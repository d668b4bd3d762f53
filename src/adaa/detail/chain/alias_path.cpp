#include "adaa/detail/chain/alias_path.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numbers>

namespace adaa::detail {

namespace {

// The total of 2x stages: the real ones, which are heard, plus the fine ones, which serve only this analysis.
// A row for each order of ADAA, and a column for each number of real stages.
//
// The finer rate aliases a little too. At worst, for a jump, that residue is 1/K of the aliasing, and each
// order of ADAA divides it by K again. So K is 32, 16, 8, 8, 8 without ADAA, and may be smaller with it.
constexpr std::size_t most_stages = 7;
constexpr std::size_t stages_by_order[3][max_oversampling_stages + 1]{
    {5, 5, 5, 6, 7}, {5, 5, 5, 5, 6}, {5, 4, 4, 5, 6}};

std::size_t total_stages(const PathConfig& config) {
  const auto order = static_cast<std::size_t>(2 * info(config.method).latency_samples);
  return stages_by_order[std::min<std::size_t>(order, 2)][config.stages];
}

constexpr double image_rejection_db = 150, steep_passband = 0.48;

// Lagrange's polynomial through 2 * reach samples, read halfway between the middle two.
dsp::Taps midpoint_taps(std::size_t reach) {
  dsp::Taps taps(2 * reach);
  for (std::size_t k = 0; k < reach; ++k) {
    double tap = 1;
    for (std::size_t other = 0; other < taps.size(); ++other) {
      const auto place = static_cast<double>(other);
      if (other != k) tap *= (static_cast<double>(reach) - 0.5 - place) / (static_cast<double>(k) - place);
    }
    taps[k] = taps[taps.size() - 1 - k] = tap;
  }
  return taps;
}

// The finest stages do most of the work, and have the narrowest passbands. There a maximally flat filter
// rejects the images as well as a windowed one of twice its length.
dsp::Taps fine_half_band(double passband) {
  const double sine = std::sin(std::numbers::pi * passband);
  double image = 0.5;  // the first term of its series, which is nearly all of it
  for (std::size_t reach = 1; reach <= short_half_band_size / 2; ++reach) {
    image *= sine * sine * (1 - 0.5 / static_cast<double>(reach));
    if (-20 * std::log10(image) > image_rejection_db + 1) return midpoint_taps(reach);
  }
  return dsp::half_band(passband, image_rejection_db);
}

std::vector<dsp::Taps> longest_of(const std::vector<dsp::Taps>& fine, const std::vector<dsp::Taps>& real) {
  std::vector<dsp::Taps> longest = fine;
  for (std::size_t stage = 0; stage < real.size(); ++stage)
    if (real[stage].size() > longest[stage].size()) longest[stage] = real[stage];
  return longest;
}

}  // namespace

AliasPath::Filters::Filters(double rate_hz)
    : FilterBank(rate_hz),
      fine{dsp::half_band(steep_passband, image_rejection_db)},
      guard(dsp::low_pass(passband_at_1x, steep_passband, 100)) {
  // The extra latency covers the most that this path can add: the guard, and every fine stage. Stage s runs
  // at 2^s times the rate, so its delay counts 2^-s.
  const std::size_t first_delay = stage_latency(fine[0], fine[0]) + guard.size() / 2;
  auto delay = static_cast<double>(first_delay);
  for (int stage = 1; stage < static_cast<int>(most_stages); ++stage) {
    const dsp::Taps& taps = fine.emplace_back(fine_half_band(std::ldexp(0.6, -stage)));
    delay += std::ldexp(static_cast<double>(stage_latency(taps, taps)), -stage);
  }
  extra_latency = static_cast<std::size_t>(delay) + 2;  // rounded up, with one to spare
}

std::size_t AliasPath::phases(const PathConfig& config) noexcept {
  return std::size_t{1} << (total_stages(config) - config.stages);
}

AliasPath::AliasPath(const Filters& filters)
    : filters_(filters),
      resampler_(longest_of(filters.fine, filters.up), longest_of(filters.fine, filters.down)),
      shaped_(inner_block, std::size_t{1} << most_stages),
      guard_(kernel_block, filters.guard.size() + filters.extra_latency),
      flatten_(kernel_block, filters.longest_flatten()) {}

void AliasPath::configure(const PathConfig& config, double bias) noexcept {
  config_ = config;
  resampler_.clear();
  for (std::size_t stage = 0; stage < total_stages(config); ++stage) {
    const bool real = stage < config.stages;
    resampler_.add_stage((real ? filters_.up : filters_.fine)[stage],
                         (real ? filters_.down : filters_.fine)[stage]);
  }
  const std::size_t factor = resampler_.factor();
  phases_ = phases(config);
  // The upsampler's delay decides which phase holds the original samples.
  real_phase_ = resampler_.up_latency() % phases_;
  kernel_.configure(config, factor, phases_, bias);
  flatten_.configure(filters_.flatten(config));

  const dsp::Taps& guard = config.stages == 0 ? filters_.guard : filters_.identity;
  // The aliasing must come exactly extra_latency after the real output. In samples at the finest rate:
  //   (whole_latency + extra_latency) * factor = (flatten + guard) * factor + resampler + method + missing
  // One sample of the method is `phases_` of these; adaa1's half sample is left over in both paths alike.
  const std::size_t wanted = (filters_.whole_latency(config) + filters_.extra_latency) * factor;
  const std::size_t filters = (flatten_.size() / 2 + guard.size() / 2) * factor + resampler_.latency();
  const std::size_t method = static_cast<std::size_t>(info(config.method).latency_samples) * phases_;
  assert(wanted >= filters + method);
  const std::size_t missing = wanted - filters - method;
  // Whole samples of it are delayed at the chain's rate, where that is cheap, and the rest before decimating.
  guard_.configure(guard, missing / factor);
  alignment_delay_ = missing % factor;
  shaped_.restart(alignment_delay_, 0);
}

void AliasPath::subtract_real_phase(double* shaped, std::size_t count) const noexcept {
  // aliasing = K * (the real phase, zero-stuffed) - (all phases). This computes minus that, in place, by
  // scaling the real phase by 1 - K. process() turns the sign back, at the chain's rate.
  for (std::size_t i = real_phase_; i < count; i += phases_) shaped[i] *= 1 - static_cast<double>(phases_);
}

PathOutput AliasPath::process(const PathInput& input, std::size_t count) noexcept {
  assert(count <= kernel_block);
  const std::size_t factor = resampler_.factor();
  for (std::size_t done = 0; done < count; done += inner_block / factor) {
    const std::size_t length = std::min(count - done, inner_block / factor);
    resampler_.upsample(input.driven + done, kernel_.input(), length);
    kernel_.run(kernel_.input(), {input.bias.values + done, input.bias.moving}, shaped_.block(), length);
    subtract_real_phase(shaped_.block(), length * factor);
    resampler_.downsample(shaped_.block() - alignment_delay_, guard_.input() + done, length);
    shaped_.advance(length * factor);
  }
  guard_.run(flatten_.input(), count);
  flatten_.run(alias_.block(), count);
  vector_ops().affine(alias_.block(), -1, 0, no_limit, alias_.block(), count);
  return {alias_.block(), no_dry_.block()};
}

}  // namespace adaa::detail
