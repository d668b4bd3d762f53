#pragma once

#include <optional>
#include <span>
#include <vector>
#include "analysis/analyser.hpp"
#include "analysis/history.hpp"
#include "analysis/spectrogram.hpp"
#include "effects/effect.hpp"
#include "monitor/recent_meter.hpp"
#include "settings/patch.hpp"

namespace aliascope {

// What the plots must know of how the two parts were split. See Splitter.
struct SplitInfo {
  double latency_samples, split_up_to_hz, residue_below_alias_db;
};

// Turns the samples that were played into all that the window draws. It keeps the latest input, and splits
// that again when the method or the factor changes, so a switch shows at once, and on the same sound.
class Monitor {
 public:
  // The chain under one method.
  struct Lane {
    std::unique_ptr<Splitter> splitter;
    History clean, alias;
  };

  // The lowest ratio and the most audible verdict since the last change.
  struct Worst {
    Ratio ratio;
    Verdict verdict;
  };

  // A plugin is split elsewhere, as `hosted` describes. Its parts are then fed in, and there is no naive
  // lane.
  Monitor(double rate_hz, const Patch& patch, std::optional<SplitInfo> hosted = {});

  void set(const Patch& patch);
  void set(const AnalyserSettings& settings);

  // While frozen it takes no input, and shows the same moment under any settings.
  void freeze(bool frozen);

  // Takes the chain's input. After a gap, the figures wait until it has passed through the splitters.
  void feed(std::span<const float> input);
  void feed_split(std::span<const float> input, std::span<const float> clean, std::span<const float> alias,
                  std::span<const float> noise);
  void note_gap();

  // Brings the spectra and the figures up to date with what was fed.
  void refresh();

  void forget_worst() { worst_.reset(); }

  [[nodiscard]] double rate_hz() const { return rate_hz_; }
  [[nodiscard]] bool frozen() const { return frozen_; }
  [[nodiscard]] const Patch& patch() const { return patch_; }  // its source is that of the moment shown
  [[nodiscard]] std::span<const float> input() const { return input_.latest(); }
  [[nodiscard]] const Lane& lane() const { return chosen_; }
  [[nodiscard]] SplitInfo split_info() const;
  [[nodiscard]] const Analyser& analyser() const { return analyser_; }
  [[nodiscard]] const Spectrogram& spectrogram() const { return spectrogram_; }
  [[nodiscard]] const Reading& reading() const { return reading_; }
  [[nodiscard]] const std::optional<Worst>& worst() const { return worst_; }
  [[nodiscard]] const std::vector<MaskedBand>& threshold() const { return threshold_; }

  // The source's pitch, or 0 if it has none; and the same if the source is one sine.
  [[nodiscard]] double tone_hz() const;
  [[nodiscard]] double sine_hz() const { return patch_.source.kind == Source::sine ? tone_hz() : 0; }

  // Enough of the latest input for a RecentMeter, after the samples that settle a splitter. It is empty until
  // the source has played that long without a gap or a change, unless the monitor is frozen.
  [[nodiscard]] std::span<const float> excerpt() const;

 private:
  void split(Lane& lane, std::span<const float> input);
  void split_again();
  void analyse(double seconds);
  void take_reading();
  [[nodiscard]] bool has_lasted(std::uint64_t since, std::size_t samples) const;
  [[nodiscard]] Residue residue() const;

  double rate_hz_;
  Patch patch_;
  bool frozen_ = false;
  std::optional<SplitInfo> hosted_;
  History input_, noise_;
  Lane chosen_, naive_;
  std::vector<float> clean_, alias_;
  RecentMeter meter_;
  Analyser analyser_;
  Spectrogram spectrogram_;
  Reading reading_;
  std::optional<Worst> worst_;
  std::vector<MaskedBand> threshold_;

  // Positions in the stream of input: now; from where it has no gap; from where the source is unchanged too;
  // and from where the lanes also show the present settings alone.
  std::uint64_t position_ = 0, unbroken_from_ = 0, same_source_from_ = 0, same_sound_from_ = 0;
  std::uint64_t analysed_at_ = 0;
};

}  // namespace aliascope
