// What a signal goes through. The window, `render` and `measure` know only these two interfaces, and not
// which kind of effect stands behind them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include "adaa/settings.hpp"

namespace aliascope {

namespace hosting {
struct Plugin;
}

// A step at the input, such as a start in mid-sound, has left the shaper's longest filters after this many
// samples.
inline constexpr std::size_t settling_samples = 1200;

// One channel of an effect. Every member is real-time safe, and means what it does in adaa::Processor.
class Effect {
 public:
  virtual ~Effect() = default;

  virtual void set(const adaa::Settings& settings) noexcept = 0;
  virtual void process(std::span<const float> in, std::span<float> out) noexcept = 0;
  virtual void reset() noexcept = 0;
  [[nodiscard]] virtual double latency_samples() const noexcept = 0;
  [[nodiscard]] virtual std::uint64_t non_finite_samples() const noexcept = 0;

  // Only a hosted plugin has parameters, or can give NaN. Its own past outlasts reset().
  virtual void set_parameters(std::span<const double> /*values*/) noexcept {}
  [[nodiscard]] virtual std::uint64_t non_finite_outputs() const noexcept { return 0; }
};

// The same, with the clean signal and the aliasing apart. The members mean what they do in
// adaa::AliasSplitter.
class Splitter {
 public:
  virtual ~Splitter() = default;

  virtual void set(const adaa::Settings& settings) noexcept = 0;
  virtual void process(std::span<const float> in, std::span<float> clean,
                       std::span<float> alias) noexcept = 0;
  virtual void reset() noexcept = 0;
  [[nodiscard]] virtual double latency_samples() const noexcept = 0;
  [[nodiscard]] virtual std::size_t extra_latency_samples() const noexcept = 0;
  [[nodiscard]] virtual double split_up_to_hz() const noexcept = 0;
  // What is left of the aliasing in the clean part is at least this far below the aliasing.
  [[nodiscard]] virtual double residue_below_alias_db() const noexcept = 0;
  [[nodiscard]] virtual std::uint64_t non_finite_samples() const noexcept = 0;

  virtual void set_parameters(std::span<const double> /*values*/) noexcept {}
  [[nodiscard]] virtual std::uint64_t non_finite_outputs() const noexcept { return 0; }

  // Calls work(index) for every index below `count`, on any threads, and returns when all are done.
  using ForEach = void (*)(std::size_t count, const std::function<void(std::size_t index)>& work);
  // For a splitter that is not run in real time, and has cores to spare. The results stay the same.
  virtual void share_work(ForEach /*for_each*/) noexcept {}

  // An unknown effect's noise and modulation would pass for aliasing. If it may have any, this is what they
  // alone would put into `alias`, for the last call of process(), which must not have been longer than
  // noise_block.
  static constexpr std::size_t noise_block = 4096;
  [[nodiscard]] virtual bool measures_noise() const noexcept { return false; }
  [[nodiscard]] virtual std::span<const float> noise() const noexcept { return {}; }
};

// Someone else's effect, which takes the place of the curve. Null stands for none.
using HostedPlugin = std::shared_ptr<const hosting::Plugin>;

// The one place where the kind of effect is chosen.
std::unique_ptr<Effect> make_effect(double rate_hz, const adaa::Settings& settings,
                                    const HostedPlugin& plugin = {});
std::unique_ptr<Splitter> make_splitter(double rate_hz, const adaa::Settings& settings,
                                        const HostedPlugin& plugin = {});

}  // namespace aliascope
