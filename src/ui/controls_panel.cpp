#include "ui/controls_panel.hpp"

#include <algorithm>
#include "base/text.hpp"
#include "settings/fields.hpp"
#include "ui/curve_panel.hpp"
#include "ui/field_control.hpp"
#include "ui/plot.hpp"

namespace aliascope::ui {

namespace {

void source_controls(Session& session) {
  Patch& patch = session.patch;
  heading("Source");
  field_control("source", patch);
  if (has_pitch(patch.source.kind)) field_control("freq", patch);
  if (is_generated(patch.source.kind)) field_control("level", patch);
}

void output_controls(Session& session) {
  Patch& patch = session.patch;
  heading("Output");
  for (const char* name : {"dc-block", "mix", "gain", "listen"}) field_control(name, patch);
  ImGui::BeginDisabled(patch.listening.part != Listen::alias);
  field_control("boost", patch);
  ImGui::EndDisabled();
  field_control("volume", patch);
  const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
  for (const char* name : {"auto-gain", "bypass"}) {
    field_button(name, patch, width);
    ImGui::SameLine();
  }
  if (toggle_button("Mute", session.muted, width)) session.muted = !session.muted;
  tooltip("Space mutes too.");
}

}  // namespace

void draw_controls(Rect area, Session& session, adaa::Range input, double rate_hz) {
  Patch& patch = session.patch;
  const bool is_short = area.height() < px(680);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(8), px(is_short ? 2 : 4)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(6), px(is_short ? 3 : 5)});
  ImGui::SetCursorScreenPos(area.min);
  ImGui::BeginChild("controls", area.size());
  source_controls(session);
  heading("Shaper");
  field_control("shape", patch);

  // The curve takes the height that the rows below it leave.
  constexpr float rows_below = 15;
  const ImVec2 corner = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
  const float height = std::clamp(
      room.y + ImGui::GetScrollY() - rows_below * ImGui::GetFrameHeightWithSpacing(), px(64), px(220));
  draw_curve({{corner.x + px(34), corner.y}, {corner.x + room.x, corner.y + height}}, patch.sound, input);
  ImGui::SetCursorScreenPos({corner.x, corner.y + height});
  for (const char* name : {"drive", "bias"}) field_control(name, patch);

  heading("Anti-aliasing");
  if (!flatten_limit(patch.sound, rate_hz).empty()) {
    ImGui::SameLine(0, px(12));
    text("flat up to " + frequency_label(adaa::flat_up_to_hz(rate_hz, patch.sound.method, 1), 0),
         colour::alias, fonts().small);
    tooltip(sentence(flatten_limit(patch.sound, rate_hz)));
  }
  for (const char* name : {"method", "oversample", "flatten"}) field_control(name, patch);
  output_controls(session);
  ImGui::EndChild();
  ImGui::PopStyleVar(2);
}

}  // namespace aliascope::ui
