#include "ui/plots/spectrum_panel.hpp"

#include <fmt/core.h>
#include <cmath>
#include "analysis/harmonics.hpp"

namespace aliascope::ui {

namespace {

constexpr const char* methods_hint = "Press 1, 2, 3, 4 to compare the methods";

// Draws spectra, one level a pixel.
class Traces {
 public:
  explicit Traces(const Plot& plot) : plot_(plot) {
    for (int i = 0; i <= static_cast<int>(plot.frame().width()); ++i)
      edges_hz_.push_back(plot.x_at(plot.frame().min.x + static_cast<float>(i)));
  }

  // In each pixel the weaker of clean and aliasing stands in front, so that both are seen. The naive method's
  // stands behind them, and shows through the clean one.
  void bars(const Spectra& spectra, double split_up_to_hz) const {
    const auto clean = spectra.clean.levels_by_pixel(edges_hz_),
               alias = spectra.alias.levels_by_pixel(edges_hz_),
               naive_alias = spectra.naive_alias.levels_by_pixel(edges_hz_);
    for (std::size_t i = 0; i < naive_alias.size(); ++i) bar(i, naive_alias[i], colour::naive_alias);
    for (const bool front : {false, true}) {
      for (std::size_t i = 0; i < clean.size(); ++i) {
        if ((alias[i] < clean[i]) == front)
          bar(i, alias[i], colour::alias);
        else
          bar(i, clean[i], edges_hz_[i] < split_up_to_hz ? colour::clean : colour::dim);
        if (!front && alias[i] < clean[i])
          bar(i, std::min(naive_alias[i], clean[i]), colour::with_alpha(colour::naive_alias, 150));
      }
    }
  }

  void outline(const Spectrum& spectrum, ImU32 colour) const {
    std::vector<ImVec2> points;
    for (const float level_db : spectrum.levels_by_pixel(edges_hz_))
      points.emplace_back(plot_.frame().min.x + static_cast<float>(points.size()) + 0.5F,
                          plot_.position(0, std::max(level_db, -142.0F)).y);
    plot_.line(points, colour, 1);
  }

 private:
  void bar(std::size_t pixel, float level_db, ImU32 colour) const {
    if (level_db <= spectrum_floor_db) return;
    const float x = plot_.frame().min.x + static_cast<float>(pixel);
    ImGui::GetWindowDrawList()->AddRectFilled({x, plot_.position(0, level_db).y},
                                              {x + px(2), plot_.frame().max.y}, colour);
  }

  const Plot& plot_;
  std::vector<double> edges_hz_;
};

std::string headline_for(const std::optional<Ratio>& ratio) {
  if (!ratio) return "no signal";
  if (ratio->bound == Ratio::Bound::none)
    return fmt::format("aliasing is {:.1f} dB below the signal", ratio->db);
  return "signal to aliasing " + ratio->text();
}

void draw_header(Rect area, const Monitor& monitor) {
  const auto ratio = monitor.lane().meter.ratio();
  const std::string headline = headline_for(ratio);
  const bool roomy = area.width() > px(760);
  text_at({area.max.x, area.min.y + px(12)}, {1, 0.5F}, headline, ratio ? colour::alias : colour::dim,
          roomy ? fonts().headline : fonts().bold);
  ImGui::SetCursorScreenPos(area.min);
  heading("Spectrum");
  legend("clean", colour::clean, "The distortion that you asked for.");
  legend("aliasing", colour::alias,
         "Harmonics above half the rate, folded back to where they do not belong.");
  legend(roomy ? "aliasing without ADAA" : "no ADAA", colour::naive_alias,
         "The aliasing with the method off. Press 1, 2, 3, 4 to compare.");
}

void shade_uncounted(const Plot& plot) {
  const ImVec2 corner{plot.position(highest_counted_hz, 0).x, plot.frame().min.y};
  if (corner.x >= plot.frame().max.x) return;
  ImGui::GetWindowDrawList()->AddRectFilled(corner, plot.frame().max,
                                            colour::with_alpha(colour::background, 120));
  if (plot.frame().max.x - corner.x > px(80))
    text_at({plot.frame().max.x - px(5), corner.y + px(3)}, {1, 0}, "not counted", colour::dim,
            fonts().small);
}

std::string origin_of(const Peak& peak, bool is_alias, const Monitor& monitor, double sine_hz,
                      double bin_hz) {
  if (!is_alias && peak.freq_hz > monitor.lane().splitter->split_up_to_hz()) return "too high to split";
  if (sine_hz == 0) return is_alias ? "aliasing" : "clean";
  if (!is_alias) {
    const long harmonic = std::lround(peak.freq_hz / sine_hz);
    if (harmonic < 1 || std::abs(peak.freq_hz - static_cast<double>(harmonic) * sine_hz) > bin_hz)
      return "clean";
    return harmonic == 1 ? "the fundamental" : fmt::format("harmonic {}", harmonic);
  }
  const auto harmonic =
      folded_harmonic(peak.freq_hz, bin_hz / 4, sine_hz, monitor.settings(), monitor.rate_hz());
  return harmonic
             ? fmt::format("harmonic {}, folded from {}", *harmonic, frequency_label(*harmonic * sine_hz, 0))
             : "aliasing";
}

void draw_readout(const Plot& plot, ImVec2 pointer, const Monitor& monitor, double sine_hz) {
  const Spectra& spectra = monitor.analyser().spectra();
  const double from_hz = plot.x_at(pointer.x - px(8)), to_hz = plot.x_at(pointer.x + px(8)),
               level_db = plot.y_at(pointer.y);
  const auto clean = spectra.clean.peak_between(from_hz, to_hz),
             alias = spectra.alias.peak_between(from_hz, to_hz);
  const bool is_alias =
      alias && (!clean || std::abs(alias->level_db - level_db) < std::abs(clean->level_db - level_db));
  const auto& found = is_alias ? alias : clean;
  const Peak peak = found.value_or(Peak{plot.x_at(pointer.x), level_db});
  std::string words = fmt::format("{:.1f} Hz, {} dBFS", peak.freq_hz, decimal(peak.level_db, 1));
  if (found) words += "\n" + origin_of(peak, is_alias, monitor, sine_hz, spectra.clean.bin_hz());
  plot.readout(plot.position(peak.freq_hz, 0).x, words);
}

}  // namespace

void SpectrumPanel::draw(Rect area, const Monitor& monitor, double sine_hz) {
  const Spectra &spectra = monitor.analyser().spectra(), &peaks = monitor.analyser().peaks();
  draw_header(area.cut_top(px(28)), monitor);
  const Rect bar = area.cut_top(px(25));
  text_at({bar.min.x + px(41), bar.max.y - px(3)}, {1, 1}, "dBFS", colour::dim, fonts().small);
  draw_analyser_bar({bar.min.x + px(46), bar.min.y}, options, spectra);
  const bool hint_fits_in_bar = bar.max.x - ImGui::GetItemRectMax().x > px(420);
  if (hint_fits_in_bar)
    text_at({bar.max.x - px(170), bar.min.y + px(10)}, {1, 0.5F}, methods_hint, colour::text, fonts().small);
  if (const auto thd = sine_hz > 0 ? thd_percent(spectra.clean, sine_hz) : std::nullopt)
    text_at({bar.max.x, bar.min.y + px(10)}, {1, 0.5F}, fmt::format("THD below 20 kHz: {:.3g}%", *thd),
            colour::dim, fonts().small);

  const double lowest_hz = options.logarithmic ? 20 : 0;
  if (std::exchange(was_logarithmic_, options.logarithmic) != options.logarithmic ||
      rate_hz_ != monitor.rate_hz()) {
    rate_hz_ = monitor.rate_hz();
    low_hz_ = lowest_hz;
    high_hz_ = rate_hz_ / 2;
  }
  const Plot plot("spectrum", area, {low_hz_, high_hz_, frequency_label, options.logarithmic},
                  {spectrum_floor_db, 9.9, decimal});
  const Traces traces(plot);
  traces.bars(spectra, monitor.lane().splitter->split_up_to_hz());
  if (options.stored)
    for (const Spectrum* part : {&options.stored->clean, &options.stored->alias})
      traces.outline(*part, colour::stored);
  traces.outline(peaks.clean, colour::with_alpha(colour::clean, 150));
  traces.outline(peaks.alias, colour::with_alpha(colour::alias, 150));
  shade_uncounted(plot);
  if (!hint_fits_in_bar)
    text_at({plot.frame().centre().x, plot.frame().min.y + px(2)}, {0.5F, 0}, methods_hint, colour::text,
            fonts().small);
  if (const auto pointer = plot.pointer()) draw_readout(plot, *pointer, monitor, sine_hz);
  plot.zoom_and_pan(low_hz_, high_hz_, lowest_hz, rate_hz_ / 2, 0.002);
}

}  // namespace aliascope::ui
