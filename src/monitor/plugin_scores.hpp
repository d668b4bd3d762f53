// A plugin at each oversampling factor. That takes many instances, at rates that it may never have met, so a
// child process does it.
#pragma once

#include "effects/plugin_trial.hpp"
#include "monitor/scoreboard.hpp"

namespace aliascope {

// `take` is called with all the cells so far, and says whether to go on. A factor at which the plugin fails
// has a cell that says why, and is the last.
void score_plugin(const PluginRequest& request, const adaa::Settings& sound, double spl_db,
                  std::span<const float> excerpt,
                  const std::function<bool(std::vector<Scoreboard::Cell>)>& take);

// The child's side of that.
void run_scoring(const std::vector<std::string>& arguments);
inline constexpr const char* scoring_task = "--score";

}  // namespace aliascope
