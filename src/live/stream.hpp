#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "live/devices.hpp"
#include "live/engine.hpp"

namespace aliascope {

// What was really opened.
struct StreamInfo {
  Api api = Api::none;
  std::string input_device, output_device;
  unsigned rate_hz = 48000, buffer_frames = 256;
  double latency_frames = 0;  // of the device: the round trip with an input, else the output's
};

// Calls an engine for as long as it lives. Opening and destroying one can hang: see errand.hpp.
class Stream {
 public:
  virtual ~Stream() = default;

  // True once the driver has reported that it cannot read or write.
  [[nodiscard]] virtual bool failed() const { return false; }

  StreamInfo info;
  std::shared_ptr<Engine> engine;
};

using EngineFactory = std::function<std::shared_ptr<Engine>(double rate_hz)>;

// Tries what request.api allows; Api::automatic ends at the silent clock. Throws a WorkError.
std::unique_ptr<Stream> open_stream(const DeviceRequest& request, bool with_input,
                                    const EngineFactory& make_engine);

std::unique_ptr<Stream> open_silent_clock(const DeviceRequest& request, const EngineFactory& make_engine);

// For one of real_apis; empty if it is not running.
std::vector<Device> list_devices(Api api);

}  // namespace aliascope
