// Splits a signal and meters its two parts, whatever kind of effect the splitter stands for.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>
#include "analysis/masking/masking.hpp"
#include "analysis/ratio.hpp"
#include "effects/effect.hpp"
#include "files/sound_reader.hpp"

namespace aliascope {

// What the meters found in one channel.
struct ChannelReading {
  BandPowers powers;
  std::optional<Audibility> audibility;  // nothing if the channel is silent
  std::vector<MaskedBand> bands;
  std::optional<double> noise_power = {};  // of an unknown effect
  std::uint64_t non_finite_outputs = 0;
};

// Which part of a signal counts.
struct CountedPart {
  std::size_t skipped_samples = 0;  // of the splitter's output
  bool flushed = true;              // if not, the step at the end stays in the splitter
};

// One channel.
class SplitMeter {
 public:
  SplitMeter(std::unique_ptr<Splitter> splitter, double rate_hz, double spl_db, CountedPart part);

  void feed(std::span<const float> input);

  // Call it once, after the last sample.
  ChannelReading finish();

 private:
  void feed_masking_silence(std::size_t count);

  std::unique_ptr<Splitter> splitter_;
  CountedPart part_;
  std::size_t skipped_by_masking_ = 0;
  RatioMeter ratio_, noise_;
  MaskingMeter masking_;
};

// Called often, with the seconds done and those of the whole, or 0 if that is not known.
using OnProgress = std::function<void(double done, double whole)>;

// Called on the caller's thread, once for each channel.
using MakeSplitter = std::function<std::unique_ptr<Splitter>()>;

// Runs the whole file through each kind of splitter, on all cores and in constant memory. The result is by
// kind, and then by channel.
std::vector<std::vector<ChannelReading>> split_and_meter(SoundReader& reader,
                                                         std::span<const MakeSplitter> kinds, double spl_db,
                                                         CountedPart part,
                                                         const OnProgress& on_progress = {});

}  // namespace aliascope
