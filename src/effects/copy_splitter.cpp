#include "effects/copy_splitter.hpp"

#include <algorithm>
#include <array>

namespace aliascope {

CopySplitter::CopySplitter(double rate_hz, const std::function<std::unique_ptr<Effect>()>& make,
                           std::size_t phases)
    : copies_(rate_hz, phases, 1), plain_delay_(copies_.latency_samples()) {
  while (effects_.size() <= copies_.count()) effects_.push_back(make());
}

void CopySplitter::set(const adaa::Settings& settings) noexcept {
  for (const auto& effect : effects_) effect->set(settings);
}

void CopySplitter::set_parameters(std::span<const double> values) noexcept {
  for (const auto& effect : effects_) effect->set_parameters(values);
}

void CopySplitter::reset() noexcept {
  for (const auto& effect : effects_) effect->reset();
}

std::uint64_t CopySplitter::non_finite_outputs() const noexcept {
  std::uint64_t most = 0;
  for (const auto& effect : effects_) most = std::max(most, effect->non_finite_outputs());
  return most;
}

void CopySplitter::process(std::span<const float> in, std::span<float> clean,
                           std::span<float> alias) noexcept {
  std::array<float, ShiftedCopies::block> storage;
  const std::size_t total = std::min({in.size(), clean.size(), alias.size()});
  for (std::size_t done = 0; done < total; done += storage.size()) {
    const std::size_t count = std::min(storage.size(), total - done);
    const std::span samples = std::span(storage).first(count);
    copies_.take_input(in.subspan(done, count));
    for (std::size_t copy = 0; copy < copies_.count(); ++copy) {
      copies_.input_for(copy, samples);
      effects_[copy]->process(samples, samples);
      copies_.take_output(copy, samples);
    }
    plain().process(in.subspan(done, count), samples);
    copies_.alias(alias.subspan(done, count));
    copies_.noise(0, std::span(noise_).subspan(done % noise_block, count));
    for (std::size_t i = 0; i < count; ++i) clean[done + i] = plain_delay_.next(samples[i]) - alias[done + i];
  }
}

}  // namespace aliascope
