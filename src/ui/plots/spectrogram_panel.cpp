#include "ui/plots/spectrogram_panel.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include "base/errors.hpp"
#include "shaders.hpp"
#include "ui/plots/gl_functions.hpp"

namespace aliascope::ui {

namespace {

constexpr auto columns = static_cast<GLsizei>(Spectrogram::columns),
               rows = static_cast<GLsizei>(Spectrogram::rows);

GLuint link_program() {
  const GLuint program = gl().create_program();
  for (const auto& [kind, source] : {std::pair(GL_VERTEX_SHADER, embedded::spectrogram_vert),
                                     {GL_FRAGMENT_SHADER, embedded::spectrogram_frag}}) {
    const GLuint shader = gl().create_shader(kind);
    gl().shader_source(shader, 1, &source, nullptr);
    gl().compile_shader(shader);
    gl().attach_shader(program, shader);
    gl().delete_shader(shader);
  }
  gl().link_program(program);
  GLint linked = 0;
  gl().get_programiv(program, GL_LINK_STATUS, &linked);
  if (linked != 0) return program;
  std::array<char, 300> log{};
  gl().get_program_info_log(program, log.size(), nullptr, log.data());
  throw WorkError("the graphics driver refuses the spectrogram's shader ({}); update it, or add --headless",
                  log.data());
}

std::string readout_for(const Spectrogram& spectrogram, double seconds, double freq_hz, double rate_hz) {
  const int column =
      std::clamp(static_cast<int>((1 + seconds / Spectrogram::seconds) * columns), 0, columns - 1);
  const int row = std::clamp(static_cast<int>(2 * freq_hz / rate_hz * rows), 0, rows - 1);
  const auto cell = spectrogram.cells()[(spectrogram.written() + column) % columns * rows + row];
  const auto level = [](int byte) {
    return byte == 0 ? "none" : decimal(Spectrogram::floor_db * (1 - byte / 255.0), 0) + " dBFS";
  };
  return fmt::format("{} s, {:.0f} Hz\nclean {}\naliasing {}", decimal(seconds, 1), freq_hz, level(cell[0]),
                     level(cell[1]));
}

}  // namespace

SpectrogramPanel::SpectrogramPanel() : program_(link_program()) {
  glGenTextures(1, &texture_);
  glBindTexture(GL_TEXTURE_2D, texture_);
  const std::vector<Spectrogram::Cell> silence(Spectrogram::columns * Spectrogram::rows);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, rows, columns, 0, GL_RG, GL_UNSIGNED_BYTE, silence.data());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
}

SpectrogramPanel::~SpectrogramPanel() {
  glDeleteTextures(1, &texture_);
  gl().delete_program(program_);
}

void SpectrogramPanel::upload(const Spectrogram& spectrogram) {
  // A new spectrogram counts from 0 again, and is then sent whole.
  const std::uint64_t fresh = std::min<std::uint64_t>(spectrogram.written() - uploaded_, columns);
  uploaded_ = spectrogram.written();
  glBindTexture(GL_TEXTURE_2D, texture_);
  for (std::uint64_t age = 1; age <= fresh; ++age) {
    const std::size_t column = (uploaded_ + columns - age) % columns;
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, static_cast<GLint>(column), rows, 1, GL_RG, GL_UNSIGNED_BYTE,
                    &spectrogram.cells()[column * rows]);
  }
}

void SpectrogramPanel::render() const {
  const ImGuiIO& io = ImGui::GetIO();
  const auto pixels = [&](float length) { return static_cast<GLint>(length * io.DisplayFramebufferScale.x); };
  glDisable(GL_SCISSOR_TEST);
  glViewport(pixels(frame_.min.x), pixels(io.DisplaySize.y - frame_.max.y), pixels(frame_.width()),
             pixels(frame_.height()));
  gl().use_program(program_);
  glBindTexture(GL_TEXTURE_2D, texture_);
  gl().uniform1f(gl().get_uniform_location(program_, "oldest"),
                 static_cast<float>(uploaded_ % columns) / columns);
  gl().uniform1f(gl().get_uniform_location(program_, "pixel_height"),
                 1 / static_cast<float>(pixels(frame_.height())));
  gl().uniform1f(gl().get_uniform_location(program_, "split_up_to"), split_up_to_);
  for (const auto& [name, value] : {std::pair("background", colour::panel),
                                    {"clean_colour", colour::clean},
                                    {"alias_colour", colour::alias},
                                    {"unsplit_colour", colour::dim}}) {
    const ImVec4 rgb = ImGui::ColorConvertU32ToFloat4(value);
    gl().uniform3f(gl().get_uniform_location(program_, name), rgb.x, rgb.y, rgb.z);
  }
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void SpectrogramPanel::draw(Rect area, const Monitor& monitor) {
  const Spectrogram& spectrogram = monitor.spectrogram();
  const double rate_hz = monitor.rate_hz();
  split_up_to_ = static_cast<float>(2 * monitor.split_info().split_up_to_hz / rate_hz);
  upload(spectrogram);
  const auto time_label = [](double seconds, int digits) {
    return seconds == 0 ? "now" : decimal(seconds, digits) + " s";
  };
  const Plot plot("spectrogram", area, {-Spectrogram::seconds, 0, time_label},
                  {0, rate_hz / 2, frequency_label});
  frame_ = plot.frame();
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddCallback(
      [](const ImDrawList*, const ImDrawCmd* command) {
        static_cast<SpectrogramPanel*>(command->UserCallbackData)->render();
      },
      this);
  canvas.AddCallback(ImDrawCallback_ResetRenderState, nullptr);  // NOLINT(performance-no-int-to-ptr)
  if (const auto pointer = plot.pointer())
    plot.readout(pointer->x, readout_for(spectrogram, plot.x_at(pointer->x), plot.y_at(pointer->y), rate_hz));
}

}  // namespace aliascope::ui
