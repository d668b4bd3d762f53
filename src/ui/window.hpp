#pragma once

#include <chrono>
#include <filesystem>
#include <functional>

#include <string>
#include <vector>
#include "ui/keyboard.hpp"

namespace aliascope::ui {

// The window, its OpenGL context and ImGui. There is one at a time.
class Window {
 public:
  Window();  // throws a WorkError if there is no display
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  // Waits until the next frame is due, and handles events. Returns false if nothing can be seen.
  bool wait_for_frame();
  [[nodiscard]] bool should_close() const;

  // Builds a frame with `contents` and shows it. If `picture` is not empty, saves it there as PNG.
  void draw(const std::function<void()>& contents, const std::filesystem::path& picture = {});

  Keyboard keyboard;
  std::vector<std::string> dropped_paths;  // for the caller to take

 private:
  void install_callbacks();
  void follow_screen_scale();

  GLFWwindow* window_ = nullptr;
  float scale_ = 0;
  std::chrono::steady_clock::time_point next_frame_;
};

}  // namespace aliascope::ui
