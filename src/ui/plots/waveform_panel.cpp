#include "ui/plots/waveform_panel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/trigger.hpp"

namespace aliascope::ui {
namespace {

constexpr double fewest_samples = 8, most_samples = 32768;

// The part of a signal that is on screen. Positions count samples and may be fractional.
struct Trace {
  const char* name;
  ImU32 colour;
  std::span<const float> samples;
  double start, length;

  [[nodiscard]] std::size_t first() const { return static_cast<std::size_t>(start); }
  [[nodiscard]] std::span<const float> visible() const {
    return samples.subspan(first(), std::min(static_cast<std::size_t>(length) + 3, samples.size() - first()));
  }
};

void draw_trace(const Plot& plot, const Trace& trace, double ms_per_sample) {
  const auto visible = trace.visible();
  const auto point = [&](const float* sample) {
    return plot.position((static_cast<double>(sample - trace.samples.data()) - trace.start) * ms_per_sample,
                         *sample);
  };
  // Where samples share a pixel, their extremes stand for them.
  const auto group = static_cast<std::size_t>(std::ceil(trace.length / plot.frame().width()));
  std::vector<ImVec2> points;
  for (std::size_t i = 0; i < visible.size(); i += group) {
    const float* const begin = visible.data() + i;
    const auto [low, high] = std::minmax_element(begin, begin + std::min(group, visible.size() - i));
    points.push_back(point(std::min(low, high)));
    if (low != high) points.push_back(point(std::max(low, high)));
  }
  plot.line(points, trace.colour, group > 1 ? 1 : 1.5F);
  if (plot.frame().width() > px(4) * trace.length)
    for (const ImVec2& sample : points)
      ImGui::GetWindowDrawList()->AddCircleFilled(sample, px(2), trace.colour, 8);
}

// Grows at once, and shrinks only when the signal is far smaller, so that it does not pump.
double fitted_height(double height, std::span<const Trace> traces) {
  double peak = 0;
  for (const Trace& trace : traces)
    for (const float sample : trace.visible()) peak = std::max(peak, std::abs(double{sample}));
  if (peak == 0 || (peak < 1.12 * height && peak > height / 8)) return height;
  return std::exp2(std::ceil(std::log2(std::max(peak / 1.1, 1e-3))));
}

}  // namespace

void WaveformPanel::draw(Rect area, const Monitor& monitor, double tone_hz) {
  const Monitor::Lane &lane = monitor.lane(), &naive = monitor.lane(adaa::Method::naive);
  const double latency_samples = lane.splitter->latency_samples();
  ImGui::SetCursorScreenPos(area.cut_top(px(28)).min);
  heading("Waveform");
  tooltip("The wheel zooms in time, and a double click resets it. Dots are samples.");

  const double natural_length = monitor.rate_hz() * (tone_hz > 0 ? 3 / tone_hz : 0.02);
  const double length = std::clamp(natural_length * zoom_, fewest_samples, most_samples);
  const auto needed = static_cast<std::size_t>(length + latency_samples) + 3;
  const double start = find_trigger(monitor.input(), needed).value_or(monitor.input().size() - needed);
  const std::vector<Trace> traces{
      {"input", colour::with_alpha(colour::dim, 190), monitor.input(), start, length},
      {"no ADAA", colour::naive_alias, naive.alias.latest(), start + naive.splitter->latency_samples(),
       length},
      {"clean", colour::clean, lane.clean.latest(), start + latency_samples, length},
      {"aliasing", colour::alias, lane.alias.latest(), start + latency_samples, length}};
  for (const Trace& trace : traces)
    if (area.width() > px(400) || trace.colour != colour::naive_alias) legend(trace.name, trace.colour, "");

  height_ = fitted_height(height_, traces);
  const double ms_per_sample = 1000 / monitor.rate_hz();
  const auto time_label = [](double ms, int digits) { return decimal(ms, digits) + " ms"; };
  const Plot plot("waveform", area, {0, length * ms_per_sample, time_label},
                  {-1.2 * height_, 1.2 * height_, decimal});
  for (const Trace& trace : traces) draw_trace(plot, trace, ms_per_sample);

  const auto pointer = plot.pointer();
  if (!pointer) return;
  const double ms = plot.x_at(pointer->x);
  std::string words = fmt::format("{:.3f} ms", ms);
  for (const Trace& trace : traces)
    words += fmt::format("\n{} {}", trace.name,
                         decimal(trace.samples[std::lround(trace.start + ms / ms_per_sample)], 4));
  plot.readout(pointer->x, words);
  zoom_ = length / natural_length * std::pow(0.8, ImGui::GetIO().MouseWheel);
  if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) zoom_ = 1;
}

}  // namespace aliascope::ui
