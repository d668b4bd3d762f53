#include "analysis/spectrogram.hpp"

#include <algorithm>
#include <cmath>
#include "analysis/window_function.hpp"

namespace aliascope {

Spectrogram::Spectrogram(double rate_hz)
    : fft_(make_window(WindowFunction::low_leakage, 4 * rows)),
      hop_(static_cast<std::size_t>(rate_hz * seconds / columns)),
      cells_(columns * rows) {}

void Spectrogram::write_part(std::span<const float> samples, std::size_t part) {
  const auto power = fft_(samples);
  Cell* const column = &cells_[written_ % columns * rows];
  for (std::size_t row = 0; row < rows; ++row) {
    const float db =
        10 * std::log10(static_cast<float>(std::max({power[2 * row], power[2 * row + 1], 1e-20})));
    column[row][part] = static_cast<std::uint8_t>(std::clamp(255 * (1 - db / floor_db), 0.0, 255.0));
  }
}

void Spectrogram::update(std::span<const float> clean, std::span<const float> alias, std::size_t fresh) {
  for (pending_ = std::min(pending_ + fresh, clean.size() - fft_.size()); pending_ >= hop_; ++written_) {
    pending_ -= hop_;
    write_part(clean.first(clean.size() - pending_), 0);
    write_part(alias.first(alias.size() - pending_), 1);
  }
}

}  // namespace aliascope
