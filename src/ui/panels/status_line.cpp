#include "ui/panels/status_line.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <utility>
#include "base/text.hpp"

namespace aliascope::ui {

void StatusLine::Meter::draw(Rect area, const char* label, float peak, bool clipped, const char* help) {
  constexpr double floor_db = -60, fall_db_a_second = 30;
  level_db = std::max(20 * std::log10(std::max(peak, 1e-5F)) + 0.0,
                      level_db - fall_db_a_second * ImGui::GetIO().DeltaTime);
  if (clipped) lit_until = ImGui::GetTime() + 2;
  ImGui::SetCursorScreenPos(area.min);
  ImGui::InvisibleButton(label, area.size());
  tooltip(fmt::format("{} dBFS. {}", decimal(level_db, 1), help));
  text_at({area.cut_left(px(32)).max.x - px(5), area.centre().y}, {1, 0.5F}, label, colour::dim,
          fonts().small);
  area = {{area.min.x, area.centre().y - px(4)}, {area.max.x, area.centre().y + px(4)}};
  const Rect light = area.cut_right(px(8));
  area.cut_right(px(2));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(light.min, light.max,
                       ImGui::GetTime() < lit_until ? colour::danger : colour::background);
  canvas.AddRectFilled(area.min, area.max, colour::background);
  const Rect filled =
      area.cut_left(area.width() * static_cast<float>(std::clamp(1 - level_db / floor_db, 0.0, 1.0)));
  canvas.AddRectFilled(filled.min, filled.max, colour::stored);
}

void StatusLine::update_load(const PlayerStatus& status) {
  if (status.played_seconds < played_seconds_ + 0.5) return;
  load_percent_ = 100 * (status.busy_seconds - busy_seconds_) / (status.played_seconds - played_seconds_);
  busy_seconds_ = status.busy_seconds;
  played_seconds_ = status.played_seconds;
}

void StatusLine::draw(Rect area, const PlayerStatus& status, Engine* engine) {
  update_load(status);
  ImGui::GetWindowDrawList()->AddRectFilled(area.min, area.max, colour::panel);
  area.cut_right(px(14));
  const float input_peak = engine != nullptr ? engine->counters.input_peak.exchange(0) : 0;
  const float output_peak = engine != nullptr ? engine->counters.output_peak.exchange(0) : 0;
  const StreamInfo& stream = status.stream;
  output_.draw(
      area.cut_right(px(112)), "Out", output_peak, std::exchange(clipped_, status.clipped) != status.clipped,
      "What leaves for the device. If the light is red, it is clipped: lower the volume or the gain.");
  input_.draw(area.cut_right(px(112)), "In", input_peak, input_peak >= 0.999F && !stream.input_device.empty(),
              "What enters the shaper. If the light is red, turn the interface's input down.");

  if (status.turned_down_db >= 0.05) {
    const std::string warning = fmt::format("too loud: turned down {:.1f} dB", status.turned_down_db);
    const Rect place = area.cut_right(text_width("too loud: turned down 000.0 dB", fonts().small) + px(8));
    ImGui::SetCursorScreenPos(place.min);
    ImGui::InvisibleButton("limiter", place.size());
    tooltip(
        "The chain peaks above +12 dBFS, so what you hear is turned down to that before the volume. Plots "
        "and "
        "recordings are not. Lower the drive or the gain.");
    text_at(place.centre(), {0.5F, 0.5F}, warning, colour::danger, fonts().small);
  }

  std::string words = status.state == PlayerStatus::State::opening ? "Opening the device…" : "No sound";
  if (status.state == PlayerStatus::State::playing) {
    const std::size_t room = (area.width() > px(900) ? 60 : 20) / (stream.input_device.empty() ? 1 : 2);
    const std::string device =
        (stream.input_device.empty() ? "" : shortened(stream.input_device, room) + " → ") +
        shortened(stream.output_device, room);
    words =
        fmt::format("{}{} · {:g} kHz · {} frames · {:.1f} ms {} · DSP {:.1f}% · {} dropouts",
                    label_of(stream.api), device.empty() ? "" : " · " + device, stream.rate_hz / 1000.0,
                    stream.buffer_frames, status.latency_ms,
                    stream.input_device.empty() ? "latency" : "round trip", load_percent_, status.dropouts);
  }
  ImGui::PushClipRect(area.min, area.max, true);
  text_at({area.min.x + px(14), area.centre().y}, {0, 0.5F}, words, colour::dim, fonts().small);
  ImGui::PopClipRect();
}

}  // namespace aliascope::ui
