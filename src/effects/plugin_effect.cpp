#include "effects/plugin_effect.hpp"

#include <array>
#include <cmath>

namespace aliascope {

using adaa::dsp::db_to_gain;

PluginEffect::PluginEffect(double rate_hz, const adaa::Settings& settings, const hosting::Plugin& plugin,
                           bool is_live)
    : oversampler_(rate_hz, settings.oversample),
      plugin_(plugin, {rate_hz * settings.oversample, block * settings.oversample, is_live}),
      padding_((settings.oversample - plugin_.latency_samples() % settings.oversample) % settings.oversample),
      latency_(oversampler_.latency_samples() + (plugin_.latency_samples() + padding_) / settings.oversample),
      padding_line_(padding_),
      dry_line_(latency_),
      drive_(adaa::dsp::samples_in(adaa::dsp::ramp_seconds, rate_hz)),
      wet_gain_(drive_),
      dry_gain_(drive_) {
  PluginEffect::set(settings);
  PluginEffect::reset();
}

void PluginEffect::set(const adaa::Settings& settings) noexcept {
  const double gain = db_to_gain(settings.gain_db);
  drive_.move_to(db_to_gain(settings.drive_db));
  wet_gain_.move_to(settings.bypass ? 0 : settings.mix * gain);
  dry_gain_.move_to(settings.bypass ? 1 : (1 - settings.mix) * gain);
}

void PluginEffect::reset() noexcept {
  for (adaa::dsp::Ramp* ramp : {&drive_, &wet_gain_, &dry_gain_}) ramp->finish();
  oversampler_.reset();
  padding_line_.clear();
  dry_line_.clear();
  non_finite_ = 0;
}

void PluginEffect::process(std::span<const float> in, std::span<float> out) noexcept {
  const auto run_plugin = [this](std::span<float> samples) {
    plugin_.process(samples);
    if (padding_ > 0)
      for (float& sample : samples) sample = padding_line_.next(sample);
  };
  std::array<float, block> dry, storage;
  const std::size_t total = std::min(in.size(), out.size());
  for (std::size_t done = 0; done < total; done += block) {
    const std::span wet = std::span(storage).first(std::min(block, total - done));
    for (std::size_t i = 0; i < wet.size(); ++i) {
      const bool is_finite = std::isfinite(in[done + i]);
      non_finite_ += is_finite ? 0 : 1;
      dry[i] = is_finite ? std::clamp(in[done + i], -1e6F, 1e6F) : 0;
      wet[i] = static_cast<float>(dry[i] * drive_.next());
    }
    if (oversampler_.factor() == 1)
      run_plugin(wet);
    else
      oversampler_.process(wet, wet, run_plugin);
    for (std::size_t i = 0; i < wet.size(); ++i)
      out[done + i] =
          static_cast<float>(wet[i] * wet_gain_.next() + dry_line_.next(dry[i]) * dry_gain_.next());
  }
}

}  // namespace aliascope
