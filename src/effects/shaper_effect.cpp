// The library's chain as an effect, and the choice between it and a plugin.
#include "adaa/alias_splitter.hpp"
#include "adaa/processor.hpp"
#include "effects/copy_splitter.hpp"
#include "effects/plugin_effect.hpp"

namespace aliascope {
namespace {

// What the two interfaces have in common.
template <class Interface, class Chain>
class Adapter : public Interface {
 public:
  Adapter(double rate_hz, const adaa::Settings& settings) : chain_(rate_hz, settings) {}

  void set(const adaa::Settings& settings) noexcept override { chain_.set(settings); }
  void reset() noexcept override { chain_.reset(); }
  [[nodiscard]] double latency_samples() const noexcept override { return chain_.latency_samples(); }
  [[nodiscard]] std::uint64_t non_finite_samples() const noexcept override {
    return chain_.non_finite_samples();
  }

 protected:
  Chain chain_;
};

class ShaperEffect final : public Adapter<Effect, adaa::Processor> {
 public:
  using Adapter::Adapter;

  void process(std::span<const float> in, std::span<float> out) noexcept override { chain_.process(in, out); }
};

class ShaperSplitter final : public Adapter<Splitter, adaa::AliasSplitter> {
 public:
  using Adapter::Adapter;

  void process(std::span<const float> in, std::span<float> clean, std::span<float> alias) noexcept override {
    chain_.process(in, clean, alias);
  }
  [[nodiscard]] std::size_t extra_latency_samples() const noexcept override {
    return chain_.extra_latency_samples();
  }
  [[nodiscard]] double split_up_to_hz() const noexcept override { return chain_.split_up_to_hz(); }

  [[nodiscard]] double residue_below_alias_db() const noexcept override {
    return chain_.residue_below_alias_db();
  }
};

}  // namespace

std::unique_ptr<Effect> make_effect(double rate_hz, const adaa::Settings& settings,
                                    const HostedPlugin& plugin) {
  if (plugin) return std::make_unique<PluginEffect>(rate_hz, settings, *plugin);
  return std::make_unique<ShaperEffect>(rate_hz, settings);
}

std::unique_ptr<Splitter> make_splitter(double rate_hz, const adaa::Settings& settings,
                                        const HostedPlugin& plugin) {
  if (plugin)
    return std::make_unique<CopySplitter>(rate_hz, [&] { return make_effect(rate_hz, settings, plugin); });
  return std::make_unique<ShaperSplitter>(rate_hz, settings);
}

}  // namespace aliascope
