// Before a plugin comes into the window's process, a child process tries it.
#pragma once

#include "base/supervision.hpp"
#include "effects/effect.hpp"
#include "hosting/plugin.hpp"

namespace aliascope {

// How a child is told of a plugin: by name, or exactly if `entry` is known.
struct PluginRequest {
  std::string what;
  std::optional<hosting::Entry> entry;
  hosting::Params params;
  double rate_hz = 48000;

  [[nodiscard]] std::vector<std::string> arguments() const;

  // These two are for the child.
  static PluginRequest from_arguments(std::span<const std::string> arguments);
  [[nodiscard]] HostedPlugin load() const;
};

// Returns where it was found. Throws a WorkError that names it, if it cannot be loaded, crashes, hangs or
// gives NaN.
hosting::Entry try_plugin(const PluginRequest& request, int oversample, std::vector<std::string>& notes);

// The child's side of that.
void run_trial(const std::vector<std::string>& arguments);
inline constexpr const char* trial_task = "--try";

}  // namespace aliascope
