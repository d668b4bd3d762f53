#pragma once

#include <functional>
#include "effects/delay_line.hpp"
#include "effects/effect.hpp"
#include "effects/shifted_copies.hpp"

namespace aliascope {

// Splits any effect, by running shifted copies of it. One more gets the input as it is, so that the two parts
// add up to the effect's true output.
class CopySplitter final : public Splitter {
 public:
  // Seven give the ratio. More leave less of the aliasing in the clean part.
  static constexpr std::size_t few_phases = 7, usual_phases = 13, many_phases = 23;

  CopySplitter(double rate_hz, const std::function<std::unique_ptr<Effect>()>& make,
               std::size_t phases = usual_phases);

  void set(const adaa::Settings& settings) noexcept override;
  void set_parameters(std::span<const double> values) noexcept override;
  void process(std::span<const float> in, std::span<float> clean, std::span<float> alias) noexcept override;
  void share_work(ForEach for_each) noexcept override { for_each_ = for_each; }

  // The filters keep their past, which is gone after latency_samples().
  void reset() noexcept override;

  [[nodiscard]] double latency_samples() const noexcept override {
    return plain().latency_samples() + static_cast<double>(extra_latency_samples());
  }
  [[nodiscard]] std::size_t extra_latency_samples() const noexcept override {
    return copies_.latency_samples();
  }
  [[nodiscard]] double split_up_to_hz() const noexcept override { return copies_.passband_hz(); }
  [[nodiscard]] double residue_below_alias_db() const noexcept override {
    return copies_.residue_below_alias_db();
  }
  [[nodiscard]] std::uint64_t non_finite_samples() const noexcept override {
    return plain().non_finite_samples();
  }
  [[nodiscard]] std::uint64_t non_finite_outputs() const noexcept override;
  [[nodiscard]] bool measures_noise() const noexcept override { return true; }
  [[nodiscard]] std::span<const float> noise() const noexcept override { return noise_; }

 private:
  [[nodiscard]] Effect& plain() const { return *effects_.back(); }
  void run_effect(std::size_t index, std::span<const float> in) noexcept;

  ShiftedCopies copies_;
  std::vector<std::unique_ptr<Effect>> effects_;
  std::vector<std::vector<float>> blocks_;  // by effect
  ForEach for_each_ = nullptr;
  DelayLine plain_delay_;
  std::vector<float> noise_ = std::vector<float>(noise_block);
};

}  // namespace aliascope
