// The library's chain, as an effect.
#include <algorithm>
#include <cmath>
#include "adaa/alias_splitter.hpp"
#include "adaa/processor.hpp"
#include "effects/effect.hpp"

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

  // The splitter has K phases. A jump's harmonics fall as 1/K, and each order of the method, which is twice
  // its delay, adds another 1/K. The 6 dB allow for two lines that meet.
  [[nodiscard]] double residue_below_alias_db() const noexcept override {
    const adaa::Settings& settings = chain_.settings();
    const double phases = std::max(32 / settings.oversample, 8);
    return (1 + 2 * adaa::info(settings.method).latency_samples) * 20 * std::log10(phases) - 6;
  }
};

}  // namespace

std::unique_ptr<Effect> make_effect(double rate_hz, const adaa::Settings& settings) {
  return std::make_unique<ShaperEffect>(rate_hz, settings);
}

std::unique_ptr<Splitter> make_splitter(double rate_hz, const adaa::Settings& settings) {
  return std::make_unique<ShaperSplitter>(rate_hz, settings);
}

}  // namespace aliascope
