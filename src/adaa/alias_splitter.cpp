#include "adaa/alias_splitter.hpp"

#include <algorithm>
#include <cmath>
#include <vector>
#include "adaa/detail/chain/alias_path.hpp"
#include "adaa/detail/chain/chain.hpp"
#include "adaa/processor.hpp"

namespace adaa {

using namespace detail;

struct AliasSplitter::State {
  State(double rate, const Settings& settings)
      : rate_hz(rate),
        whole(rate, settings),
        aliasing(rate, settings),
        delayed(aliasing.filters().extra_latency + kernel_block) {}

  double rate_hz;
  Processor whole;
  Chain<AliasPath> aliasing;
  std::vector<float> delayed;  // a delay line that holds the Processor's output back to meet the aliasing
};

AliasSplitter::AliasSplitter(double rate_hz, const Settings& settings)
    : state_(std::make_unique<State>(rate_hz, settings)) {}
AliasSplitter::AliasSplitter(AliasSplitter&&) noexcept = default;
AliasSplitter& AliasSplitter::operator=(AliasSplitter&&) noexcept = default;
AliasSplitter::~AliasSplitter() = default;

void AliasSplitter::set(const Settings& settings) noexcept {
  state_->whole.set(settings);
  state_->aliasing.set(settings);
}

void AliasSplitter::process(std::span<const float> in, std::span<float> clean,
                            std::span<float> alias) noexcept {
  const std::span<float> delayed = state_->delayed;
  const std::size_t total = std::min({in.size(), clean.size(), alias.size()}),
                    extra = extra_latency_samples();
  for (std::size_t done = 0; done < total; done += kernel_block) {
    const std::size_t count = std::min(kernel_block, total - done);
    state_->whole.process(in.subspan(done, count), delayed.subspan(extra));
    state_->aliasing.process(in.subspan(done, count), alias.subspan(done));
    for (std::size_t i = 0; i < count; ++i) clean[done + i] = delayed[i] - alias[done + i];
    std::ranges::copy(delayed.subspan(count, extra), delayed.begin());
  }
}

void AliasSplitter::reset() noexcept {
  state_->whole.reset();
  state_->aliasing.reset();
  std::ranges::fill(state_->delayed, 0.0F);
}

const Settings& AliasSplitter::settings() const noexcept { return state_->whole.settings(); }
std::size_t AliasSplitter::extra_latency_samples() const noexcept {
  return state_->aliasing.filters().extra_latency;
}
std::uint64_t AliasSplitter::non_finite_samples() const noexcept {
  return state_->whole.non_finite_samples();
}

double AliasSplitter::latency_samples() const noexcept {
  return state_->whole.latency_samples() + static_cast<double>(extra_latency_samples());
}

// A jump's harmonics fall as 1/K, and each order of the method, which is twice its delay, adds another 1/K.
// The 6 dB allow for two lines that meet.
double AliasSplitter::residue_below_alias_db() const noexcept {
  const auto phases = static_cast<double>(AliasPath::phases(PathConfig::of(settings())));
  return (1 + 2 * info(settings().method).latency_samples) * 20 * std::log10(phases) - 6;
}

double AliasSplitter::split_up_to_hz() const noexcept {
  return settings().oversample > 1 ? passband_hz(state_->rate_hz)
                                   : AliasPath::passband_at_1x * state_->rate_hz;
}

}  // namespace adaa
