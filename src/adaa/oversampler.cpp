#include "adaa/oversampler.hpp"

#include <array>
#include <stdexcept>
#include "adaa/detail/chain/chain.hpp"
#include "adaa/detail/filters/round_trip.hpp"

namespace adaa {

namespace {

static_assert(Oversampler::max_inner_block == detail::inner_block);

std::size_t stages_of_factor(int factor) {
  const auto* const found = std::ranges::find(oversampling_factors, factor);
  if (found == oversampling_factors.end())
    throw std::invalid_argument("the oversampling factor must be 1, 2, 4, 8 or 16");
  return static_cast<std::size_t>(found - oversampling_factors.begin());
}

}  // namespace

struct Oversampler::State {
  State(double rate_hz, int factor)
      : stages(stages_of_factor(factor)), filters(detail::checked_rate(rate_hz)) {}

  std::size_t stages;
  detail::FilterBank filters;
  detail::RoundTrip trip{filters};
  detail::SlidingBuffer outer{detail::kernel_block}, upsampled{detail::inner_block};
  const detail::VectorOps* ops = &detail::vector_ops();
  alignas(64) std::array<float, max_inner_block> piece{};
};

Oversampler::Oversampler(double rate_hz, int factor) : state_(std::make_unique<State>(rate_hz, factor)) {
  reset();
}
Oversampler::Oversampler(Oversampler&&) noexcept = default;
Oversampler& Oversampler::operator=(Oversampler&&) noexcept = default;
Oversampler::~Oversampler() = default;

void Oversampler::reset() noexcept { state_->trip.configure(state_->stages, 0); }
int Oversampler::factor() const noexcept { return static_cast<int>(state_->trip.factor()); }
int Oversampler::latency_samples() const noexcept { return static_cast<int>(state_->trip.latency()); }

void Oversampler::run(std::span<const float> in, std::span<float> out, void* context,
                      Callback inner) noexcept {
  State& state = *state_;
  const auto call_inner = [&](const double* from, double* to, std::size_t count) {
    state.ops->to_floats(from, state.piece.data(), count);
    inner(context, {state.piece.data(), count});
    state.ops->to_doubles(state.piece.data(), detail::sample_limit, to, count);
  };
  double* const outer = state.outer.block();
  double* const upsampled = state.upsampled.block();
  const std::size_t total = std::min(in.size(), out.size());
  for (std::size_t done = 0; done < total; done += detail::kernel_block) {
    const std::size_t count = std::min(detail::kernel_block, total - done);
    state.ops->to_doubles(in.data() + done, detail::sample_limit, outer, count);
    // In place is safe: every piece but the last is whole vectors, so none writes over the next one's input.
    if (state.stages == 0)
      call_inner(outer, outer, count);
    else
      state.trip.run(outer, upsampled, outer, count, [&](double* result, std::size_t, std::size_t length) {
        call_inner(upsampled, result, length * state.trip.factor());
      });
    state.ops->to_floats(outer, out.data() + done, count);
  }
}

}  // namespace adaa
