// What opens on top of the window, and closes with Escape.
#pragma once

#include <imgui.h>
#include <string>

namespace aliascope::ui {

// Call it at the start of each frame. Escape closes the topmost menu; if there is none, it is left for the
// first to take it.
void begin_escape(bool pressed);
bool take_escape();

// A button with a menu under it. If this returns true, fill the menu and end it with ImGui::EndPopup().
bool menu_button(const char* label);

// A small, movable window, which is not modal. If this returns true, end it with ImGui::End().
// A height of 0 fits the contents.
bool begin_dialog(const std::string& title, ImVec2 size, bool& open);

}  // namespace aliascope::ui
