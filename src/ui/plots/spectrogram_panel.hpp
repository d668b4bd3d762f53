#pragma once

#include <cstdint>
#include "monitor/monitor.hpp"
#include "ui/plots/plot.hpp"

namespace aliascope::ui {

// Draws a Spectrogram with the shaders in shaders/. It needs the window's OpenGL context for all its life.
class SpectrogramPanel {
 public:
  SpectrogramPanel();
  SpectrogramPanel(const SpectrogramPanel&) = delete;
  SpectrogramPanel& operator=(const SpectrogramPanel&) = delete;
  ~SpectrogramPanel();

  void draw(Rect area, const Monitor& monitor);

 private:
  void upload(const Spectrogram& spectrogram);
  void render() const;

  unsigned program_, texture_ = 0;
  std::uint64_t uploaded_ = 0;
  Rect frame_;
  float split_up_to_ = 1;  // as a share of the height
};

}  // namespace aliascope::ui
