#include "ui/keyboard.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <imgui.h>

#include <utility>

namespace aliascope::ui {

namespace {
constexpr int command_modifiers = GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER;
constexpr bool has_event_queue = IMGUI_VERSION_NUM >= 18700;
}  // namespace

void Keyboard::on_key(int key, int scancode, int action, int modifiers) {
  if (action == GLFW_PRESS && (modifiers & command_modifiers) == 0 && !ImGui::GetIO().WantTextInput)
    shortcuts_.push_back(key);
  if (action != GLFW_REPEAT) events_.push_back({key, scancode, action, modifiers});
  // A newer ImGui asks GLFW which modifiers are down, so it must hear of a key while they still are.
  if (has_event_queue) forward(glfwGetCurrentContext());
}

void Keyboard::on_character(unsigned character) { events_.push_back({.character = character}); }

// Before 1.87 ImGui only looks at the state of the keys once a frame, so each press of an editing
// key gets a frame to itself.
void Keyboard::forward(GLFWwindow* window) {
  for (bool first = true; !events_.empty(); first = false) {
    const Event event = events_.front();
    const bool edits = (event.key >= GLFW_KEY_ESCAPE && event.key < GLFW_KEY_LEFT_SHIFT) ||
                       (event.modifiers & command_modifiers) != 0;
    const bool alone = !has_event_queue && edits;
    if (alone && !first) return;
    events_.pop_front();
    if (event.character != 0)
      ImGui_ImplGlfw_CharCallback(window, event.character);
    else
      ImGui_ImplGlfw_KeyCallback(window, event.key, event.scancode, event.action, event.modifiers);
    if (alone) return;
  }
}

std::vector<int> Keyboard::take_shortcuts() { return std::exchange(shortcuts_, {}); }

}  // namespace aliascope::ui
