// The members of Session that concern a hosted plugin.
#include <fmt/core.h>
#include <algorithm>
#include "base/text.hpp"
#include "live/session.hpp"

namespace aliascope {

void Session::choose_plugin(const std::string& what) {
  if (!patch.plugin) curve_drive_db_ = patch.sound.drive_db;
  loading_sound_ = {};
  formula_problem_.clear();
  ++curves_chosen_;
  plugin_question_.reset();
  // The same one again, as when it is dropped after a rebuild, keeps its settings.
  if (what == patch.plugin.what) return reload_plugin();
  patch.plugin = {what, {}};
  patch.sound.drive_db = plugin_drive_db;
}

void Session::reload_plugin() {
  notify("");  // what was wrong with the old file is no longer news
  plugins_.reload();
}

void Session::leave_plugin() {
  if (std::exchange(patch.plugin, {})) patch.sound.drive_db = curve_drive_db_;
}

void Session::set_plugin_param(const std::string& key, const std::string& value) {
  auto& params = patch.plugin.params;
  std::erase_if(params, [&](const auto& param) { return param.first == key; });
  params.emplace_back(key, value);
}

std::string Session::question_about_path(const std::string& what) {
  return fmt::format(
      "this preset loads the plugin at '{}', which runs its code on your computer; do so only if you trust "
      "it",
      shortened(what, 250));
}

void Session::answer_about_plugin(bool yes) {
  if (const auto asked = std::exchange(plugin_question_, {}); asked && yes) set_sound(asked->second);
}

void Session::follow_plugin() {
  const auto engine = player_->engine();
  const std::size_t buffer_frames = player_->status().stream.buffer_frames;
  for (auto& [message, is_failure] : plugins_.update(patch, engine ? engine->rate_hz() : 0, buffer_frames))
    notify(std::move(message), is_failure);
  if (can_hear_parts()) return;
  blind_test.reset();
  if (patch.listening.part != Listen::dry) patch.listening.part = Listen::all;
}

}  // namespace aliascope
