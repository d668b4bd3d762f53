#pragma once

#include "adaa/oversampler.hpp"
#include "dsp/ramp.hpp"
#include "effects/delay_line.hpp"
#include "effects/effect.hpp"
#include "hosting/plugin.hpp"

namespace aliascope {

// drive -> upsample -> plugin -> downsample -> mix -> gain. The oversampling factor is fixed once it is
// built.
class PluginEffect final : public Effect {
 public:
  // Some plugins work only on blocks of their usual length, so feed it multiples of this where you can.
  static constexpr std::size_t block = 64;

  PluginEffect(double rate_hz, const adaa::Settings& settings, const hosting::Plugin& plugin,
               bool is_live = false);

  void set(const adaa::Settings& settings) noexcept override;
  void set_parameters(std::span<const double> values) noexcept override { plugin_.set(values); }
  void process(std::span<const float> in, std::span<float> out) noexcept override;
  void reset() noexcept override;
  [[nodiscard]] double latency_samples() const noexcept override { return static_cast<double>(latency_); }
  [[nodiscard]] std::uint64_t non_finite_samples() const noexcept override { return non_finite_; }
  [[nodiscard]] std::uint64_t non_finite_outputs() const noexcept override {
    return plugin_.non_finite_samples();
  }

  [[nodiscard]] const hosting::RunningPlugin& plugin() const noexcept { return plugin_; }

 private:
  adaa::Oversampler oversampler_;
  hosting::RunningPlugin plugin_;
  std::size_t padding_, latency_;  // the first, at the higher rate, rounds the second up to whole samples
  DelayLine padding_line_, dry_line_;
  adaa::dsp::Ramp drive_, wet_gain_, dry_gain_;
  std::uint64_t non_finite_ = 0;
};

}  // namespace aliascope
