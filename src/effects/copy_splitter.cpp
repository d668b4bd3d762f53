#include "effects/copy_splitter.hpp"

#include <algorithm>

namespace aliascope {

CopySplitter::CopySplitter(double rate_hz, const std::function<std::unique_ptr<Effect>()>& make,
                           std::size_t phases)
    : copies_(rate_hz, phases, 1), plain_delay_(copies_.latency_samples()) {
  while (effects_.size() <= copies_.count()) effects_.push_back(make());
  blocks_.assign(effects_.size(), std::vector<float>(ShiftedCopies::block));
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

void CopySplitter::run_effect(std::size_t index, std::span<const float> in) noexcept {
  const std::span samples = std::span(blocks_[index]).first(in.size());
  if (index == copies_.count()) return plain().process(in, samples);
  copies_.input_for(index, samples);
  effects_[index]->process(samples, samples);
  copies_.take_output(index, samples);
}

void CopySplitter::process(std::span<const float> in, std::span<float> clean,
                           std::span<float> alias) noexcept {
  const std::size_t total = std::min({in.size(), clean.size(), alias.size()});
  for (std::size_t done = 0; done < total; done += ShiftedCopies::block) {
    const std::size_t count = std::min(ShiftedCopies::block, total - done);
    const auto run = [&](std::size_t index) { run_effect(index, in.subspan(done, count)); };
    copies_.take_input(in.subspan(done, count));
    if (for_each_ != nullptr)
      for_each_(effects_.size(), run);
    else
      for (std::size_t index = 0; index < effects_.size(); ++index) run(index);
    copies_.alias(alias.subspan(done, count));
    copies_.noise(0, std::span(noise_).subspan(done % noise_block, count));
    for (std::size_t i = 0; i < count; ++i)
      clean[done + i] = plain_delay_.next(blocks_.back()[i]) - alias[done + i];
  }
}

}  // namespace aliascope
