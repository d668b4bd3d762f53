#include "ui/main_view.hpp"

#include <GLFW/glfw3.h>

#include "base/text.hpp"
#include "ui/panels/scoreboard_panel.hpp"

namespace aliascope::ui {

void MainView::on_shortcut(int key) {
  for (const int first : {GLFW_KEY_1, GLFW_KEY_KP_1})
    if (key >= first && key < first + std::ssize(adaa::methods()))
      session_.patch.sound.method = static_cast<adaa::Method>(key - first);
  if (key == GLFW_KEY_SPACE) session_.muted = !session_.muted;
  if (key == GLFW_KEY_F) spectrum_.options.frozen = !spectrum_.options.frozen;
}

void MainView::on_drop(const std::string& path) {
  if (lower_case(path).ends_with(".toml"))
    session_.load_preset(path);
  else
    session_.open_file(path);
}

void MainView::take_played_samples(Engine& engine) {
  played_.clear();
  bool gap = false;
  for (PlayedBlock block; engine.played.pop(block);) {
    if (std::exchange(next_position_, block.position + block.frames) != block.position) {
      gap = true;
      played_.clear();
    }
    played_.insert(played_.end(), block.input.data(), block.input.data() + block.frames);
  }
  monitor_->set(spectrum_.options.analyser);
  if (spectrum_.options.frozen) return monitor_->note_gap();
  if (engine.rate_hz() != monitor_->rate_hz())
    monitor_ = std::make_unique<Monitor>(engine.rate_hz(), session_.patch.sound);
  if (gap) monitor_->note_gap();
  monitor_->set(session_.patch.sound);
  monitor_->feed(played_);
  monitor_->refresh();
}

void MainView::draw_left_column(Rect area) {
  actions_.draw(area.cut_bottom(ImGui::GetFrameHeight()), monitor_->analyser().spectra());
  const auto [low, high] = std::ranges::minmax(monitor_->input().last(4800));
  if (controls_.draw(area, {low, high}, monitor_->rate_hz())) actions_.choose_sound_file();
}

void MainView::draw_plots(Rect area) {
  Patch& patch = session_.patch;
  const double tone_hz = has_pitch(patch.source.kind)
                             ? std::min(patch.source.freq_hz, highest_frequency * monitor_->rate_hz())
                             : 0;
  spectrum_.draw(area.cut_top(std::round(area.height() * 0.53F)), *monitor_,
                 patch.source.kind == Source::sine ? tone_hz : 0);
  spectrogram_.draw(area.cut_right(std::round(std::min(area.width() * 0.48F, area.width() - px(370)))),
                    *monitor_);
  area.cut_right(px(16));
  draw_scoreboard(area.cut_bottom(scoreboard_height()), *monitor_, patch.sound.method);
  waveform_.draw(area, *monitor_, tone_hz);
}

void MainView::draw() {
  const auto engine = session_.player().engine();
  if (engine) take_played_samples(*engine);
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

  status_line_.draw(area.cut_bottom(px(26)), status, engine.get());
  area = {{px(14), px(8)}, {area.max.x - px(14), area.max.y - px(6)}};
  draw_left_column(area.cut_left(px(262)));
  area.cut_left(px(18));
  banners_.draw(area, session_, status);
  draw_plots(area);
  ImGui::End();
  actions_.draw_dialogs(status);
}

}  // namespace aliascope::ui
