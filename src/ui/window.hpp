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
  // The size is for a scale of 100%, and shrinks to fit the screen. Throws a WorkError if there is no
  // display.
  Window(int width, int height);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  // Waits until the next frame is due, and handles events. Returns false if nothing can be seen.
  bool wait_for_frame(bool is_idle);

  // Whether the user has done something lately, so that ImGui may still have something to show.
  [[nodiscard]] bool is_in_use() const;
  void note_use() { last_use_ = std::chrono::steady_clock::now(); }

  // At a scale of 100%.
  [[nodiscard]] std::pair<int, int> size() const;
  [[nodiscard]] bool should_close() const;

  // Builds a frame with `contents` and shows it. If `picture` is not empty, saves it there as PNG.
  void draw(const std::function<void()>& contents, const std::filesystem::path& picture = {});

  Keyboard keyboard;
  std::vector<std::string> dropped_paths;  // for the caller to take

 private:
  void watch_for_use();
  void install_callbacks();
  void fit_to_screen(int width, int height);
  void follow_screen_scale();

  GLFWwindow* window_ = nullptr;
  float scale_ = 0;
  std::chrono::steady_clock::time_point next_frame_, last_use_;
};

}  // namespace aliascope::ui
