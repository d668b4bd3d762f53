// What each sound system has to provide. The operating system's own folder has one for each of real_apis.
#pragma once

#include "devices/stream.hpp"

namespace aliascope {

// The devices that a plan turned out to mean.
struct ChosenDevices {
  Device output;
  std::optional<Device> input;
};

struct Backend {
  std::optional<std::vector<Device>> (*list)();  // nothing if the sound system is not running
  std::unique_ptr<Stream> (*open)(const StreamPlan&, const ChosenDevices&, const CallbackFactory&);
};

Backend backend_for(Api api);

}  // namespace aliascope
