// What the window remembers from one run to the next.
#pragma once

#include <filesystem>
#include <string>
#include "devices/devices.hpp"
#include "monitor/view_settings.hpp"
#include "settings/patch.hpp"

namespace aliascope {

struct SavedState {
  Patch patch;
  DeviceRequest devices;
  std::string file;
  ViewSettings view = {};
  Source saved_source = Source::sine;  // what the saved volume was set for
};

std::filesystem::path saved_state_path();

// The defaults if there is none. A file that cannot be read is set aside, which `notice` then says.
// The source is never the live input.
SavedState load_state(const std::filesystem::path& path, std::string& notice);

void save_state(const std::filesystem::path& path, const SavedState& state);

}  // namespace aliascope
