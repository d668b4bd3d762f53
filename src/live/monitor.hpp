#pragma once

#include <optional>
#include <span>
#include <vector>
#include "analysis/analyser.hpp"
#include "analysis/history.hpp"
#include "analysis/ratio.hpp"
#include "analysis/spectrogram.hpp"
#include "effects/effect.hpp"

namespace aliascope {

// Turns the samples that were played into all that the window draws. Each method has a splitter of
// its own, so that they are compared on the same sound and a switch shows at once.
class Monitor {
 public:
  // One method on the current signal.
  struct Lane {
    adaa::Settings settings;
    std::unique_ptr<Splitter> splitter;
    RatioMeter meter;
    History clean, alias;
    std::optional<double> treble_db = {}, cost_ns = {};
    std::optional<adaa::Settings> described = {};  // what treble_db is for
  };

  Monitor(double rate_hz, const adaa::Settings& settings);

  void set(const adaa::Settings& settings);
  void set(const AnalyserSettings& settings);

  // Takes the chain's input. After a gap, the figures wait until it has passed through the splitters.
  void feed(std::span<const float> input);
  void note_gap();

  // Brings the spectra and the scoreboard up to date with what was fed.
  void refresh();

  [[nodiscard]] double rate_hz() const { return rate_hz_; }
  [[nodiscard]] const adaa::Settings& settings() const { return lane().settings; }
  [[nodiscard]] std::span<const float> input() const { return input_.latest(); }
  [[nodiscard]] const Lane& lane(adaa::Method method) const {
    return lanes_[static_cast<std::size_t>(method)];
  }
  [[nodiscard]] const Lane& lane() const { return lane(method_); }
  [[nodiscard]] const Analyser& analyser() const { return analyser_; }
  [[nodiscard]] const Spectrogram& spectrogram() const { return spectrogram_; }

 private:
  void update_scoreboard();

  double rate_hz_;
  adaa::Method method_;
  History input_;
  std::vector<Lane> lanes_;
  std::vector<float> clean_, alias_;
  Analyser analyser_;
  Spectrogram spectrogram_;
  std::size_t unsettled_ = 0, since_gap_ = 0, since_spectra_ = 0, since_scores_ = 0, next_scored_ = 0;
};

}  // namespace aliascope
