#include "ui/controls_panel.hpp"

#include "ui/field_control.hpp"

namespace aliascope::ui {

void draw_controls(Rect area, Session& session) {
  Patch& patch = session.patch;
  ImGui::SetCursorScreenPos(area.min);
  ImGui::BeginChild("controls", area.size());
  heading("Source");
  field_control("source", patch);
  if (patch.source.kind == Source::sine) field_control("freq", patch);
  if (patch.source.kind != Source::input) field_control("level", patch);
  heading("Shaper");
  field_control("shape", patch);
  field_control("drive", patch);
  heading("Anti-aliasing");
  field_control("method", patch);
  heading("Output");
  field_control("gain", patch);
  field_control("volume", patch);
  row_label("");
  if (toggle_button("Mute", session.muted, ImGui::GetContentRegionAvail().x)) session.muted = !session.muted;
  tooltip("Space mutes too.");
  ImGui::EndChild();
}

}  // namespace aliascope::ui
