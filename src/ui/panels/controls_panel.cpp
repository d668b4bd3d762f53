#include "ui/panels/controls_panel.hpp"

#include <algorithm>
#include "base/text.hpp"
#include "settings/fields.hpp"
#include "ui/plots/curve_panel.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/field_control.hpp"
#include "ui/widgets/slider.hpp"

namespace aliascope::ui {

bool ControlsPanel::source_controls() {
  Patch& patch = session_.patch;
  const Source before = patch.source.kind;
  heading("Source");
  field_control("source", patch);
  const bool needs_file =
      patch.source.kind == Source::file && before != Source::file && session_.file_path().empty();
  if (needs_file) patch.source.kind = before;
  if (patch.source.kind != Source::file) {
    // Greyed and not hidden, so that the rows below stay where they are.
    field_control("freq", patch, has_pitch(patch.source.kind));
    field_control("level", patch, is_generated(patch.source.kind));
    return needs_file;
  }
  row_label("File");
  const std::string name = std::filesystem::path(session_.file_path()).filename();
  const bool pressed = toggle_button((name.empty() ? "Choose…" : shortened(name, 22)) + "###file", false,
                                     ImGui::GetContentRegionAvail().x);
  tooltip(session_.file_path() + "\n\nClick to choose another, or drop one on the window.");
  row_label("Position");
  FileFeed& file = session_.file();
  if (double seconds = file.position_seconds();
      slider("position", seconds, {.range = {0, std::max(file.length_seconds(), 0.1)}, .unit = "s"}))
    file.seek(seconds);
  return pressed;
}

void ControlsPanel::shaper_controls(adaa::Range input) {
  Patch& patch = session_.patch;
  heading("Shaper");
  curve_chooser_.draw(session_);

  // The curve takes the height that the rows below it leave.
  constexpr float rows_below = 14;
  const ImVec2 corner = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
  const float height = std::clamp(room.y - rows_below * ImGui::GetFrameHeightWithSpacing(), px(64), px(220));
  draw_curve({{corner.x + px(34), corner.y}, {corner.x + room.x, corner.y + height}}, patch.sound, input);
  ImGui::SetCursorScreenPos({corner.x, corner.y + height});
  for (const char* name : {"drive", "bias"}) field_control(name, patch);
}

void ControlsPanel::anti_aliasing_controls(double rate_hz) {
  Patch& patch = session_.patch;
  heading("Anti-aliasing");
  if (const std::string limit = flatten_limit(patch.sound, rate_hz); !limit.empty()) {
    ImGui::SameLine(0, px(12));
    text("flat up to " + frequency_label(adaa::flat_up_to_hz(rate_hz, patch.sound.method, 1), 0),
         colour::alias, fonts().small);
    tooltip(sentence(limit));
  }
  for (const char* name : {"method", "oversample", "flatten"}) field_control(name, patch);
}

void ControlsPanel::output_controls() {
  Patch& patch = session_.patch;
  heading("Output");
  for (const char* name : {"dc-block", "mix", "gain", "listen"}) field_control(name, patch);
  field_control("boost", patch, patch.listening.part == Listen::alias);
  field_control("volume", patch);
  const float width = (ImGui::GetContentRegionAvail().x - 2 * px(4)) / 3;
  for (const char* name : {"auto-gain", "bypass"}) {
    field_button(name, patch, width);
    ImGui::SameLine(0, px(4));
  }
  if (toggle_button("Mute", session_.muted, width)) session_.muted = !session_.muted;
  tooltip("Space mutes too.");
}

bool ControlsPanel::draw(Rect area, adaa::Range input, double rate_hz) {
  const bool is_short = area.height() < px(680);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(8), px(is_short ? 2 : 4)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(6), px(is_short ? 2 : 5)});
  ImGui::SetCursorScreenPos(area.min);
  ImGui::BeginChild("controls", area.size());
  const bool wants_file = source_controls();
  shaper_controls(input);
  anti_aliasing_controls(rate_hz);
  output_controls();
  ImGui::EndChild();
  ImGui::PopStyleVar(2);
  return wants_file;
}

}  // namespace aliascope::ui
