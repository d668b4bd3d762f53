#include "ui/widgets/dialog.hpp"

#include <imgui_internal.h>
#include <algorithm>
#include <utility>
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {
namespace {

bool escape_is_left = false;

bool another_dialog_has_focus() {
  const ImGuiWindow* const focused = ImGui::GetCurrentContext()->NavWindow;
  return focused != nullptr && focused->RootWindow != ImGui::GetCurrentWindow() &&
         (focused->RootWindow->Flags & ImGuiWindowFlags_NoTitleBar) == 0;
}

}  // namespace

void begin_escape(bool pressed) {
  const int menus = ImGui::GetCurrentContext()->OpenPopupStack.Size;
  if (pressed && menus > 0) ImGui::ClosePopupToLevel(menus - 1, true);
  escape_is_left = pressed && menus == 0;
}

bool take_escape() { return std::exchange(escape_is_left, false); }

bool menu_button(const char* label) {
  if (toggle_button(label, ImGui::IsPopupOpen(label))) ImGui::OpenPopup(label);
  const Rect button = last_item_area();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const bool opens_left = button.centre().x > screen.x / 2;
  ImGui::SetNextWindowPos({opens_left ? button.max.x : button.min.x, button.max.y + px(4)}, ImGuiCond_Always,
                          {opens_left ? 1.0F : 0.0F, 0});
  ImGui::SetNextWindowSizeConstraints({0, 0}, {screen.x / 2, screen.y - button.max.y - px(12)});
  return ImGui::BeginPopup(label);
}

bool begin_dialog(const std::string& title, ImVec2 size, bool& open) {
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Appearing, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({size.x, std::min(size.y, ImGui::GetIO().DisplaySize.y - px(20))});
  const bool visible =
      ImGui::Begin(title.c_str(), &open, ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoResize);
  if (!another_dialog_has_focus() && take_escape()) open = false;
  const ImVec2 corner = ImGui::GetWindowPos(), extent = ImGui::GetWindowSize();
  map_area(title, {corner, {corner.x + extent.x, corner.y + extent.y}});
  if (!visible) ImGui::End();
  return visible;
}

}  // namespace aliascope::ui
