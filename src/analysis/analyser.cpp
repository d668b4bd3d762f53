#include "analysis/analyser.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

namespace aliascope {

Analyser::Analyser(double rate_hz, const AnalyserSettings& settings)
    : settings_(settings), fft_(make_window(settings.window, settings.size)) {
  const Spectrum empty{{}, rate_hz, settings.window};
  spectra_ = peaks_ = {empty, empty, empty, empty};
}

void Analyser::restart() {
  averaged_seconds_ = 0;
  whole_clean_peaks_.clear();
  peaks_.clean.power.clear();
  peaks_.alias.power.clear();
}

void Analyser::update(std::span<const float> clean, std::span<const float> alias,
                      std::span<const float> naive_alias, double seconds, const Residue& residue) {
  // A plain mean at first, so that the trace does not creep up from silence.
  averaged_seconds_ = std::min(averaged_seconds_ + seconds, settings_.averaging_seconds);
  const double share = averaged_seconds_ > seconds ? seconds / averaged_seconds_ : 1;
  const auto analyse = [&](std::span<const float> samples, std::vector<double>& average,
                           std::vector<double>* peaks) {
    const auto power = fft_(samples);
    average.resize(power.size());
    for (std::size_t k = 0; k < power.size(); ++k)  // the tiny term keeps a decay out of the denormals
      average[k] = share * power[k] + (1 - share) * average[k] + 1e-40;
    if (peaks == nullptr || !settings_.peak_hold) return;
    peaks->resize(power.size());
    for (std::size_t k = 0; k < power.size(); ++k) (*peaks)[k] = std::max((*peaks)[k], power[k]);
  };
  analyse(clean, whole_clean_, &whole_clean_peaks_);
  analyse(alias, spectra_.alias.power, &peaks_.alias.power);
  analyse(naive_alias, spectra_.naive_alias.power, nullptr);

  const double bin_hz = spectra_.alias.bin_hz();
  spectra_.clean.power = whole_clean_;
  spectra_.doubtful.power = take_residue(spectra_.clean.power, spectra_.alias.power, bin_hz, residue);
  peaks_.clean.power = whole_clean_peaks_;
  take_residue(peaks_.clean.power, peaks_.alias.power, bin_hz, residue);
}

std::string to_csv(const Spectra& spectra) {
  std::string csv = "freq_hz,clean_dbfs,alias_dbfs,naive_alias_dbfs\n";
  for (std::size_t k = 0; k < spectra.clean.power.size(); ++k)
    csv += fmt::format("{:.3f},{:.2f},{:.2f},{:.2f}\n", static_cast<double>(k) * spectra.clean.bin_hz(),
                       power_to_db(spectra.clean.power[k]), power_to_db(spectra.alias.power[k]),
                       power_to_db(spectra.naive_alias.power[k]));
  return csv;
}

}  // namespace aliascope
