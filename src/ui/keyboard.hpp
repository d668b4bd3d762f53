#pragma once

#include <deque>
#include <vector>

struct GLFWwindow;

namespace aliascope::ui {

// Takes key events from GLFW, so that none is lost however quick it is.
class Keyboard {
 public:
  void on_key(int key, int scancode, int action, int modifiers);
  void on_character(unsigned character);

  // Passes events to ImGui. Call it once before each frame.
  void forward(GLFWwindow* window);

  // GLFW's codes of the keys pressed since the last call, outside text boxes and without modifiers.
  std::vector<int> take_shortcuts();

 private:
  struct Event {
    int key = 0, scancode = 0, action = 0, modifiers = 0;
    unsigned character = 0;
  };

  std::deque<Event> events_;
  std::vector<int> shortcuts_;
};

}  // namespace aliascope::ui
