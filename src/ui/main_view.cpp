#include "ui/main_view.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include "base/text.hpp"
#include "hosting/catalogue.hpp"
#include "ui/panels/blind_test_panel.hpp"
#include "ui/panels/headline.hpp"
#include "ui/widgets/dialog.hpp"

namespace aliascope::ui {

void MainView::on_shortcut(Shortcut shortcut) {
  const auto [key, modifiers] = shortcut;
  const bool shift = (modifiers & GLFW_MOD_SHIFT) != 0;
  const int command = modifiers & ~GLFW_MOD_SHIFT;  // AZERTY needs Shift for its digits
  if (command == GLFW_MOD_CONTROL) {
    if (key == GLFW_KEY_Z && !shift) session_.undo();
    if (key == GLFW_KEY_Y || (key == GLFW_KEY_Z && shift)) session_.redo();
  }
  if (command != 0) return;
  for (const int first : {GLFW_KEY_1, GLFW_KEY_KP_1})
    if (!session_.patch.plugin && key >= first && key < first + std::ssize(adaa::methods()))
      session_.patch.sound.method = static_cast<adaa::Method>(key - first);
  if (key == GLFW_KEY_SPACE) session_.muted = !session_.muted;
  if (key == GLFW_KEY_F) plots_.frozen = !plots_.frozen;
  if (!session_.blind_test) return;
  if (key == GLFW_KEY_A) session_.blind_test->play(BlindTest::Sound::a);
  if (key == GLFW_KEY_B) session_.blind_test->play(BlindTest::Sound::b);
  if (key == GLFW_KEY_X && !session_.blind_test->finished()) session_.blind_test->play(BlindTest::Sound::x);
}

void MainView::on_drop(const std::string& path) {
  if (lower_case(path).ends_with(".toml"))
    session_.load_preset(path);
  else if (hosting::is_plugin_path(path))
    session_.choose_plugin(
        std::filesystem::path(path + "/").parent_path().string());  // a bundle may end in a slash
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
  if (session_.patch.plugin) return played_.clear();
  if (!plots_.frozen && engine.rate_hz() != monitor_->rate_hz())
    monitor_ = std::make_unique<Monitor>(engine.rate_hz(), session_.patch);
  if (gap && !plots_.frozen) monitor_->note_gap();
}

void MainView::take_split_samples(LivePlugin& plugin) {
  for (SplitBlock block; plugin.pop_for_display(block);) {
    if (std::exchange(next_split_position_, block.position + block.frames) != block.position &&
        !plots_.frozen)
      monitor_->note_gap();
    const auto part = [&](const SplitBlock::Samples& samples) {
      return std::span(samples).first(block.frames);
    };
    monitor_->feed_split(part(block.input), part(block.clean), part(block.alias), part(block.noise));
  }
}

bool MainView::update() {
  engine_ = session_.player().engine();
  status_ = session_.player().status();
  // The frozen moment belongs to its source.
  if (std::exchange(file_path_, session_.file_path()) != session_.file_path() ||
      session_.patch.source != monitor_->patch().source)
    plots_.frozen = false;
  // A plugin's frozen moment cannot be split again, and another effect has nothing to do with the last one's
  // plots.
  const Patch& patch = session_.patch;
  if (patch.plugin != monitor_->patch().plugin || (patch.plugin && patch.sound != monitor_->patch().sound))
    plots_.frozen = false;
  const std::shared_ptr<LivePlugin> plugin = session_.live_plugin();
  if (plugin != monitored_plugin_.lock() || patch.plugin.what != monitor_->patch().plugin.what) {
    monitored_plugin_ = plugin;
    monitor_ = std::make_unique<Monitor>(plugin ? plugin->rate_hz() : monitor_->rate_hz(), patch,
                                         plugin ? std::optional(plugin->split_info()) : std::nullopt);
  }
  played_.clear();
  if (engine_) take_played_samples(*engine_);
  const bool patch_changed = session_.patch.sound != monitor_->patch().sound;
  monitor_->set(settings_.analyser);
  monitor_->freeze(plots_.frozen);
  monitor_->set(session_.patch);
  monitor_->feed(played_);
  if (plugin) take_split_samples(*plugin);
  monitor_->refresh();
  const bool scored = scoreboard_.follow(*monitor_, session_.plugin()), has_news = banners_.update(session_);
  if (!plots_.frozen) return true;

  // All else that can change on a frozen screen without the user's doing.
  const Recorder& recorder = session_.recorder();
  const std::string state =
      fmt::format("{} {} {} {} {} {:.0f} {:.0f} {} {} {}", static_cast<int>(status_.state), status_.problem,
                  status_.stream.output_device, status_.dropouts, status_.restarts, status_.turned_down_db,
                  recorder.recording() ? recorder.seconds() : -1,
                  session_.formula_problem() + session_.question_about_plugin(), session_.is_loading_sound(),
                  status_line_.is_clipping(status_));
  return std::exchange(last_state_, state) != state || patch_changed || scored || has_news;
}

void MainView::draw_panels() {
  Rect area{{0, 0}, ImGui::GetIO().DisplaySize};
  const bool blind = session_.blind_test && !session_.blind_test->finished();
  status_line_.draw(area.cut_bottom(px(28)), status_, engine_.get(),
                    blind           ? StatusLine::Levels::secret
                    : plots_.frozen ? StatusLine::Levels::paused
                                    : StatusLine::Levels::shown);
  area = {{px(14), px(8)}, {area.max.x - px(14), area.max.y - px(6)}};
  Rect top = area.cut_top(px(28));
  top_bar_.draw(top, monitor_->analyser().spectra());

  const auto [low, high] = std::ranges::minmax(monitor_->input().last(4800));
  const ControlsPanel::Wishes wishes =
      controls_.draw(area.cut_left(px(262)), {low, high}, monitor_->rate_hz());
  if (wishes.file) top_bar_.choose_sound_file();
  if (wishes.plugin_file) top_bar_.choose_plugin_file();
  if (wishes.larger_curve) plots_.toggle_enlarged(PlotArea::Panel::curve);
  area.cut_left(px(18));
  draw_headline(top, area.cut_top(px(18)), *monitor_);
  if (const Lesson* const begun = lesson_.draw(area))
    plots_.show(begun->shows_response ? PlotArea::Panel::response : PlotArea::Panel::waveform);
  plots_.draw(area, *monitor_, scoreboard_, session_.patch.sound);
  banners_.draw(plots_.room_for_banners(), session_, status_);
}

void MainView::draw(const std::vector<Shortcut>& shortcuts) {
  for (const Shortcut shortcut : shortcuts) on_shortcut(shortcut);
  const bool escape = std::ranges::count(shortcuts, GLFW_KEY_ESCAPE, &Shortcut::key) > 0;
  begin_escape(escape && !controls_.is_typing());  // in the formula, Escape only leaves the box

  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
  ImGui::Begin("Aliascope", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleVar(2);
  draw_panels();
  ImGui::End();
  top_bar_.draw_dialogs(status_);
  controls_.draw_dialogs();
  draw_blind_test(session_);

  if (take_escape() && !banners_.dismiss(session_)) plots_.show_all();
  session_.adjusting = ImGui::IsMouseDown(ImGuiMouseButton_Left) || controls_.has_change_waiting();
}

}  // namespace aliascope::ui
