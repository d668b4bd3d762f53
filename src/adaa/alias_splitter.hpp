// Splits the chain's output into the distortion that was asked for, and the aliasing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include "adaa/settings.hpp"

namespace adaa {

/// `clean` is what the method would give if nothing folded, with the same treble loss; `clean + alias`
/// is the output of a Processor with the same settings, delayed by extra_latency_samples().
///
/// It is valid up to split_up_to_hz(); above that, aliasing may stay in `clean`. Input above 20 kHz is
/// shaped like any other, and what it folds down counts as aliasing. Input above 0.48 of the rate
/// (oversampled: above passband_hz()) cannot be told from its own mirror image, and reads as more.
///
/// Construction allocates. Every other member is real-time safe: none allocates, locks or throws.
/// It costs about as much as 16 to 128 times oversampling. Use it from one thread at a time.
class AliasSplitter {
 public:
  /// The ratio of clean to alias power, in dB, that can be trusted. Outside it, say "worse than" or
  /// "better than".
  static constexpr Range measurable_db{0, 120};

  /// Throws std::invalid_argument if the rate is outside rate_range_hz.
  explicit AliasSplitter(double rate_hz, const Settings& settings = {});
  AliasSplitter(AliasSplitter&&) noexcept;
  AliasSplitter& operator=(AliasSplitter&&) noexcept;
  ~AliasSplitter();

  /// As for a Processor. The parts always add up, but the split is approximate while a change fades in.
  void set(const Settings& settings) noexcept;
  [[nodiscard]] const Settings& settings() const noexcept;

  /// Writes as many samples as the shortest span holds; `in` may be the same memory as either output.
  /// The result does not depend on how the stream is cut into blocks.
  void process(std::span<const float> in, std::span<float> clean, std::span<float> alias) noexcept;

  void reset() noexcept;

  /// The whole delay, and the part of it that a Processor does not have, which no setting changes.
  [[nodiscard]] double latency_samples() const noexcept;
  [[nodiscard]] std::size_t extra_latency_samples() const noexcept;

  [[nodiscard]] double split_up_to_hz() const noexcept;

  /// What is left of the aliasing in `clean` is at least this far below the aliasing, and for a curve without
  /// jumps far more.
  [[nodiscard]] double residue_below_alias_db() const noexcept;

  [[nodiscard]] std::uint64_t non_finite_samples() const noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace adaa
