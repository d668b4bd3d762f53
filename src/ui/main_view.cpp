#include "ui/main_view.hpp"

#include <GLFW/glfw3.h>

#include "ui/controls_panel.hpp"

namespace aliascope::ui {

void MainView::on_shortcut(int key) {
  for (const int first : {GLFW_KEY_1, GLFW_KEY_KP_1})
    if (key >= first && key < first + std::ssize(adaa::methods()))
      session_.patch.sound.method = static_cast<adaa::Method>(key - first);
  if (key == GLFW_KEY_SPACE) session_.muted = !session_.muted;
}

void MainView::take_played_samples() {
  const auto engine = session_.player().engine();
  if (!engine) return;
  if (engine->rate_hz() != monitor_->rate_hz()) monitor_ = std::make_unique<Monitor>(engine->rate_hz());
  for (PlayedBlock block; engine->played.pop(block);)
    monitor_->feed(std::span(block.input).first(block.frames), std::span(block.output).first(block.frames));
  monitor_->refresh();
}

void MainView::draw() {
  take_played_samples();
  const PlayerStatus status = session_.player().status();
  Rect area{{0, 0}, ImGui::GetIO().DisplaySize};
  ImGui::SetNextWindowPos(area.min);
  ImGui::SetNextWindowSize(area.size());
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
  ImGui::Begin("Aliascope", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleVar(2);

  status_line_.draw(area.cut_bottom(px(26)), status);
  area = {{px(14), px(8)}, {area.max.x - px(14), area.max.y - px(6)}};
  const auto [low, high] = std::ranges::minmax(monitor_->input().last(4800));
  draw_controls(area.cut_left(px(262)), session_, {low, high}, monitor_->rate_hz());
  area.cut_left(px(18));
  if (!status.problem.empty()) draw_banner(area, status.problem);
  spectrum_.draw(area.cut_top(std::round(area.height() * 0.6F)), *monitor_);
  const Patch& patch = session_.patch;
  waveform_.draw(area, *monitor_, patch.source.kind == Source::sine ? patch.source.freq_hz : 0,
                 status.chain_latency_samples);
  ImGui::End();
}

}  // namespace aliascope::ui
