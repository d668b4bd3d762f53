#include "ui/window.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <imgui.h>
#include <stb_image_write.h>

#include <cstdlib>
#include <string>
#include <thread>
#include <vector>

#include "base/errors.hpp"
#include "files/atomic_file.hpp"
#include "ui/widgets/control_map.hpp"
#include "ui/widgets/theme.hpp"

namespace aliascope::ui {
namespace {

using namespace std::chrono_literals;

// Vertical sync is off, since it can block for long on a hidden window; the clock paces the frames.
constexpr auto frame_period = 16667us;

std::string last_glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

Window& owner(GLFWwindow* window) { return *static_cast<Window*>(glfwGetWindowUserPointer(window)); }

std::string read_png(int width, int height) {
  std::vector<unsigned char> pixels(3 * static_cast<std::size_t>(width) * height);
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
  std::string png;
  const auto append = [](void* to, void* data, int size) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
  };
  stbi_flip_vertically_on_write(1);
  if (stbi_write_png_to_func(append, &png, width, height, 3, pixels.data(), 0) == 0)
    throw WorkError("cannot encode the picture: out of memory");
  return png;
}

}  // namespace

Window::Window() {
#ifdef GLFW_PLATFORM_X11
  // GLFW 3.4 tries Wayland first, whose library prints an error of its own where there is none.
  if (std::getenv("WAYLAND_DISPLAY") == nullptr && glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE)
    glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
  if (glfwInit() == GLFW_FALSE) {
    const bool needs_xwayland = std::getenv("WAYLAND_DISPLAY") != nullptr &&
                                std::string(glfwGetVersionString()).find("Wayland") == std::string::npos;
    throw WorkError("cannot open a display ({}); {}, or add --headless", last_glfw_error(),
                    needs_xwayland
                        ? "this GLFW reaches Wayland only through Xwayland: install and enable that"
                        : "run on a desktop");
  }
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "aliascope");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "aliascope");
  window_ = glfwCreateWindow(1280, 800, "Aliascope", nullptr, nullptr);
  if (window_ == nullptr) {
    const std::string cause = last_glfw_error();
    glfwTerminate();
    throw WorkError("cannot open an OpenGL 3.3 window ({}); install a graphics driver, or add --headless",
                    cause);
  }
  glfwMakeContextCurrent(window_);
  glfwSwapInterval(0);
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui::GetIO().LogFilename = nullptr;
  ImGui_ImplGlfw_InitForOpenGL(window_, true);
  ImGui_ImplOpenGL3_Init("#version 330 core");
  install_callbacks();
}

Window::~Window() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
  glfwTerminate();
}

void Window::install_callbacks() {
  glfwSetWindowUserPointer(window_, this);
  glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
    owner(window).keyboard.on_key(key, scancode, action, modifiers);
  });
  glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
    owner(window).keyboard.on_character(character);
  });
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
    owner(window).dropped_paths.assign(paths, paths + count);
  });
}

void Window::follow_screen_scale() {
  float scale = 1;
  glfwGetWindowContentScale(window_, &scale, nullptr);
  if (scale == scale_) return;
  int width = 1, pixels = 1;
  glfwGetWindowSize(window_, &width, nullptr);
  glfwGetFramebufferSize(window_, &pixels, nullptr);
  const float pixel_scale = static_cast<float>(pixels) / static_cast<float>(width);
  load_theme(scale / pixel_scale, pixel_scale);
  glfwSetWindowSizeLimits(window_, static_cast<int>(px(900)), static_cast<int>(px(600)), GLFW_DONT_CARE,
                          GLFW_DONT_CARE);
  if (scale_ != 0) ImGui_ImplOpenGL3_DestroyDeviceObjects();
  ImGui_ImplOpenGL3_CreateDeviceObjects();
  scale_ = scale;
}

bool Window::wait_for_frame() {
  if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0 || glfwGetWindowAttrib(window_, GLFW_VISIBLE) == 0) {
    glfwWaitEventsTimeout(0.1);
    return false;
  }
  std::this_thread::sleep_until(next_frame_);
  next_frame_ = std::max(next_frame_ + frame_period, std::chrono::steady_clock::now());
  glfwPollEvents();
  return true;
}

bool Window::should_close() const { return glfwWindowShouldClose(window_) != 0; }

void Window::draw(const std::function<void()>& contents, const std::filesystem::path& picture) {
  follow_screen_scale();
  keyboard.forward(window_);
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  ImGui::NewFrame();
  contents();
  ImGui::Render();

  int width = 0, height = 0;
  glfwGetFramebufferSize(window_, &width, &height);
  glViewport(0, 0, width, height);
  const ImVec4 background = ImGui::ColorConvertU32ToFloat4(colour::background);
  glClearColor(background.x, background.y, background.z, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  if (!picture.empty()) write_file(picture, read_png(width, height));
  glfwSwapBuffers(window_);
  publish_control_map();
}

}  // namespace aliascope::ui
