#pragma once

#include <deque>
#include <vector>

struct GLFWwindow;

namespace aliascope::ui {

// GLFW's code for a key, and its bits for the modifiers. A letter's code is that of the letter on the key.
struct Shortcut {
  int key, modifiers;
};

// Takes key events from GLFW, so that none is lost however quick it is.
class Keyboard {
 public:
  void on_key(int key, int scancode, int action, int modifiers);
  void on_character(unsigned character);

  // A click may open a text box, which takes a few frames. Keys wait that long, so that they reach it.
  void on_click() { frames_to_wait_ = 5; }

  // Passes events to ImGui. Call it once before each frame.
  void forward(GLFWwindow* window);
  [[nodiscard]] bool has_events() const { return !events_.empty(); }

  // The keys that were pressed outside text boxes since the last call, and Escape anywhere.
  std::vector<Shortcut> take_shortcuts();

 private:
  struct Event {
    int key = 0, scancode = 0, action = 0, modifiers = 0;
    unsigned character = 0;
  };

  void pass_on(GLFWwindow* window, const Event& event);

  std::deque<Event> events_;
  std::vector<Shortcut> shortcuts_;
  int frames_to_wait_ = 0;
};

}  // namespace aliascope::ui
