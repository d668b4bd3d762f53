#include "ui/panels/analyser_bar.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace aliascope::ui {

namespace {

void choose_size(std::size_t& size) {
  std::vector<std::string> labels;
  for (auto points = AnalyserSettings::smallest_size; points <= AnalyserSettings::largest_size; points *= 2)
    labels.push_back(std::to_string(points / 1024) + "k");
  int index = std::countr_zero(size / AnalyserSettings::smallest_size);
  if (dropdown("size", labels, index, px(60))) size = AnalyserSettings::smallest_size << index;
  tooltip("FFT size: larger parts close lines, smaller follows a note faster.");
}

void choose_averaging(double& seconds) {
  constexpr std::array choices{0.0, 0.25, 1.0, 4.0};
  auto index = static_cast<int>(std::ranges::find(choices, seconds) - choices.begin());
  if (dropdown("averaging", {"No mean", "Mean ¼ s", "Mean 1 s", "Mean 4 s"}, index, px(94)))
    seconds = choices[index];
  tooltip("Averages the power over time.");
}

void option_button(const char* label, bool& on, const char* help) {
  ImGui::SameLine();
  if (toggle_button(label, on)) on = !on;
  tooltip(help);
}

}  // namespace

void draw_analyser_bar(ImVec2 corner, SpectrumOptions& options, const Spectra& current) {
  ImGui::PushFont(fonts().small);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(6), px(3)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(4), px(4)});
  ImGui::SetCursorScreenPos(corner);
  choose_size(options.analyser.size);
  ImGui::SameLine();
  choose_enum(dropdown, "window", {"Low leakage", "Blackman-H.", "Hann", "Flat top"}, options.analyser.window,
              px(112));
  tooltip(
      "The FFT's window. Only Low leakage (seven-term Blackman-Harris) shows nothing of its own above −140 "
      "dB.");
  ImGui::SameLine();
  choose_averaging(options.analyser.averaging_seconds);
  option_button("Log", options.logarithmic,
                "A logarithmic frequency axis. The wheel zooms, a drag pans, and a double click shows all.");
  option_button("Peaks", options.analyser.peak_hold, "Holds the highest level of each frequency.");
  option_button("Freeze", options.frozen, "Stops the plots, not the sound. F does the same.");
  bool storing = options.stored.has_value();
  option_button("Store", storing, "Keeps this spectrum as an outline, to compare with.");
  if (storing != options.stored.has_value()) options.stored = storing ? std::optional(current) : std::nullopt;
  ImGui::PopStyleVar(2);
  ImGui::PopFont();
}

}  // namespace aliascope::ui
