// The window's analysis and drawing, and whole commands.
#include <imgui.h>
#include <filesystem>
#include <memory>

#include "cases.hpp"
#include "monitor/monitor.hpp"
#include "offline/render.hpp"
#include "support/process.hpp"
#include "support/sound_files.hpp"
#include "ui/panels/scoreboard_panel.hpp"
#include "ui/plots/curve_panel.hpp"
#include "ui/plots/spectrum_panel.hpp"
#include "ui/plots/waveform_panel.hpp"

namespace bench {

namespace {

using namespace aliascope;

constexpr std::size_t frames_a_second = 60, samples_a_frame = 48000 / frames_a_second;

struct Display {
  Display() {
    if (ImGui::GetCurrentContext() != nullptr) return;
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().DisplaySize = {1280, 800};
    ui::load_theme(1, 1);
    ImGui::GetIO().Fonts->Build();
  }

  void analyse() {
    position = (position + samples_a_frame) % second.size();
    monitor.feed(std::span(second).subspan(position, samples_a_frame));
    monitor.refresh();
  }

  // The spectrogram's panel needs OpenGL; all that it does on this side is to hand over new columns.
  void draw() {
    ImGui::NewFrame();
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize({1280, 800});
    ImGui::Begin("bench");
    adaa::Method method = adaa::Method::adaa2;
    ui::draw_curve({{50, 170}, {280, 340}}, {}, {-1, 1});
    spectrum.draw({{294, 8}, {1266, 410}}, monitor, 2500);
    waveform.draw({{294, 410}, {784, 628}}, monitor, 2500);
    ui::draw_scoreboard({{294, 628}, {784, 768}}, monitor, method);
    ImGui::End();
    ImGui::Render();
  }

  support::Signal second = support::sine(2500, 1, 48000);
  std::size_t position = 0;
  Monitor monitor{48000, {}};
  ui::SpectrumPanel spectrum;
  ui::WaveformPanel waveform;
};

void add_render(int seconds) {
  add_work("render, a second of stereo/" + std::to_string(seconds) + " s", seconds, [seconds] {
    const auto folder = std::make_shared<support::TempFolder>();
    const support::Signal x = support::noise(0.5, std::size_t{48000} * seconds);
    support::write_sound(*folder / "in.wav", support::stereo(x, x));
    return [folder] { render_file({*folder / "in.wav", *folder / "out.wav"}); };
  });
}

}  // namespace

void add_app_cases() {
  add_work("analysis, a second", 1, [] {
    return [display = std::make_shared<Display>()] {
      for (std::size_t frame = 0; frame < frames_a_second; ++frame) display->analyse();
    };
  });
  add_target({"all analysis, in ns a second: 10% of a core", "analysis, a second", "", 1e8});
  add_work("a frame, with its analysis", frames_a_second, [] {
    return [display = std::make_shared<Display>()] {
      for (std::size_t frame = 0; frame < frames_a_second; ++frame) {
        display->analyse();
        display->draw();
      }
    };
  });
  add_target({"preparing a frame, in ns: 4 ms", "a frame, with its analysis", "", 4e6});

  for (const std::string command : {"measure", "compare"}) {
    add_work("aliascope " + command, 1, [command] { return [command] { support::run_app({command}); }; });
    add_target(
        {"aliascope " + command + ", in ns", "aliascope " + command, "", command == "measure" ? 2e8 : 3e9});
  }
  add_render(10);
  add_render(100);
  add_target({"render, in ns a second: 500 times real time", "render, a second of stereo/100 s", "", 2e6});
  add_target({"render, a second of 100 s / a second of 10 s", "render, a second of stereo/100 s",
              "render, a second of stereo/10 s", 1.2});
}

}  // namespace bench
