#include "ui/spectrum_panel.hpp"

#include <fmt/core.h>

#include <cmath>

namespace aliascope::ui {
namespace {

void draw_trace(const Plot& plot, const Spectrum& spectrum, ImU32 colour) {
  const Rect& frame = plot.frame();
  std::vector<double> edges;
  for (int i = 0; i <= static_cast<int>(frame.width()); ++i)
    edges.push_back(plot.x_at(frame.min.x + static_cast<float>(i)));
  float x = frame.min.x;
  for (const float level_db : spectrum.levels_by_pixel(edges)) {
    if (level_db > spectrum_floor_db)
      ImGui::GetWindowDrawList()->AddRectFilled({x, plot.position(0, level_db).y}, {x + 1, frame.max.y},
                                                colour);
    ++x;
  }
}

}  // namespace

void SpectrumPanel::draw(Rect area, const Monitor& monitor) {
  const Rect header = area.cut_top(px(30));
  ImGui::SetCursorScreenPos(header.min);
  heading("Spectrum");
  legend("output, dBFS", colour::clean, "");
  ImGui::SetCursorScreenPos({header.max.x - px(120), header.min.y});
  const bool changed = choose_enum(segmented, "scale", {"Linear", "Log"}, logarithmic_, px(120));
  const double lowest_hz = logarithmic_ ? 20 : 0;
  if (changed || rate_hz_ != monitor.rate_hz()) {
    rate_hz_ = monitor.rate_hz();
    low_hz_ = lowest_hz;
    high_hz_ = rate_hz_ / 2;
  }
  const Plot plot("spectrum", area, {low_hz_, high_hz_, frequency_label, logarithmic_},
                  {spectrum_floor_db, 10, decimal});
  draw_trace(plot, monitor.spectrum(), colour::clean);
  if (const auto pointer = plot.pointer()) {
    const Peak peak = monitor.spectrum()
                          .peak_between(plot.x_at(pointer->x - px(8)), plot.x_at(pointer->x + px(8)))
                          .value_or(Peak{plot.x_at(pointer->x), plot.y_at(pointer->y)});
    plot.readout(plot.position(peak.freq_hz, 0).x,
                 fmt::format("{:.1f} Hz, {} dBFS", peak.freq_hz, decimal(peak.level_db, 1)));
  }
  plot.zoom_and_pan(low_hz_, high_hz_, lowest_hz, rate_hz_ / 2, 0.002);
}

}  // namespace aliascope::ui
