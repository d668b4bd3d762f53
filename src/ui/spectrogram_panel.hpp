#pragma once

#include <cstdint>
#include "analysis/spectrogram.hpp"
#include "ui/plot.hpp"

namespace aliascope::ui {

// Draws a Spectrogram with the shaders in shaders/. It needs the window's OpenGL context for all its life.
class SpectrogramPanel {
 public:
  SpectrogramPanel();
  SpectrogramPanel(const SpectrogramPanel&) = delete;
  SpectrogramPanel& operator=(const SpectrogramPanel&) = delete;
  ~SpectrogramPanel();

  void draw(Rect area, const Spectrogram& spectrogram, double rate_hz);

 private:
  void upload(const Spectrogram& spectrogram);
  void render() const;

  unsigned program_, texture_ = 0;
  std::uint64_t uploaded_ = 0;
  Rect frame_;
};

}  // namespace aliascope::ui
