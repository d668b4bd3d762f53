#include "ui/status_line.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace aliascope::ui {

void StatusLine::update_load(const PlayerStatus& status) {
  if (status.played_seconds < played_seconds_ + 0.5) return;
  load_percent_ = 100 * (status.busy_seconds - busy_seconds_) / (status.played_seconds - played_seconds_);
  busy_seconds_ = status.busy_seconds;
  played_seconds_ = status.played_seconds;
}

void StatusLine::draw(Rect area, const PlayerStatus& status) {
  update_load(status);
  ImGui::GetWindowDrawList()->AddRectFilled(area.min, area.max, colour::panel);
  const StreamInfo& stream = status.stream;
  std::string words = "Not playing";
  if (status.state == PlayerStatus::State::playing)
    words =
        fmt::format("{}{} · {:g} kHz · {} frames · {:.1f} ms {} · DSP {:.1f}% · {} dropouts",
                    label_of(stream.api), stream.output_device.empty() ? "" : " · " + stream.output_device,
                    stream.rate_hz / 1000.0, stream.buffer_frames, status.latency_ms,
                    stream.input_device.empty() ? "latency" : "round trip", load_percent_, status.dropouts);
  text_at({area.min.x + px(14), area.centre().y}, {0, 0.5F}, words, colour::dim, fonts().small);
  if (std::exchange(clipped_, status.clipped) != status.clipped) clip_light_until_ = ImGui::GetTime() + 2;
  if (ImGui::GetTime() < clip_light_until_)
    text_at({area.max.x - px(14), area.centre().y}, {1, 0.5F}, "Clipping", colour::danger, fonts().small);
}

void draw_banner(Rect& area, const std::string& message) {
  const std::string words = sentence(shortened(message, 400));
  const float width = area.width() - px(20);
  const Rect strip = area.cut_top(ImGui::CalcTextSize(words.c_str(), nullptr, false, width).y + px(12));
  area.cut_top(px(6));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(strip.min, strip.max, colour::warning, px(4));
  canvas.AddText(nullptr, 0, {strip.min.x + px(10), strip.min.y + px(6)}, colour::text, words.c_str(),
                 nullptr, width);
}

}  // namespace aliascope::ui
