#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include "analysis/fft.hpp"
#include "analysis/residue.hpp"
#include "analysis/spectrum.hpp"

namespace aliascope {

struct AnalyserSettings {
  static constexpr std::size_t smallest_size = 1024, largest_size = 65536;

  std::size_t size = 8192;
  WindowFunction window = WindowFunction::low_leakage;
  double averaging_seconds = 0;
  bool peak_hold = false;

  bool operator==(const AnalyserSettings&) const = default;
};

// The spectra of the clean signal, its aliasing, and the aliasing that the naive method would have.
struct Spectra {
  Spectrum clean, alias, naive_alias;
  Spectrum doubtful = {};  // taken out of `clean`, since it may be the splitter's residue
};

// Turns the latest samples into averaged spectra, and holds their peaks.
class Analyser {
 public:
  explicit Analyser(double rate_hz, const AnalyserSettings& settings = {});

  // Each span holds at least settings().size samples. `seconds` have passed since the last call.
  void update(std::span<const float> clean, std::span<const float> alias, std::span<const float> naive_alias,
              double seconds, const Residue& residue = {});

  // Forgets the averages and the peaks.
  void restart();

  [[nodiscard]] const AnalyserSettings& settings() const { return settings_; }
  [[nodiscard]] const Spectra& spectra() const { return spectra_; }

  // Without peak hold these are empty, as naive_alias always is.
  [[nodiscard]] const Spectra& peaks() const { return peaks_; }

 private:
  AnalyserSettings settings_;
  PowerFft fft_;
  Spectra spectra_, peaks_;
  std::vector<double> whole_clean_, whole_clean_peaks_;  // with the residue
  double averaged_seconds_ = 0;
};

// One row a bin, in Hz and dBFS.
std::string to_csv(const Spectra& spectra);

}  // namespace aliascope
