#pragma once

#include <array>
#include <string>
#include <vector>
#include "base/errors.hpp"

namespace aliascope {

enum class Api { automatic, jack, pulse, alsa, none };

// In the order of the enum: as typed, and as shown.
inline const std::vector<std::string> api_names{"auto", "jack", "pulse", "alsa", "none"};
inline const std::vector<std::string> api_labels{"Automatic", "JACK", "PulseAudio", "ALSA", "Silent clock"};
inline const std::string& name_of(Api api) { return api_names[static_cast<std::size_t>(api)]; }
inline const std::string& label_of(Api api) { return api_labels[static_cast<std::size_t>(api)]; }

// In the order that Api::automatic tries them.
inline constexpr std::array real_apis{Api::jack, Api::pulse, Api::alsa};

struct Device {
  unsigned id = 0;  // good only until the devices are listed again; remember the name
  std::string name;
  unsigned inputs = 0, outputs = 0;
  bool default_input = false, default_output = false;
  unsigned preferred_rate_hz = 0;
  std::vector<unsigned> rates_hz;
};

// What the user asked for.
struct DeviceRequest {
  Api api = Api::automatic;
  std::string input_device = {}, output_device = {};  // a name or part of one; empty for the default
  unsigned input_channel = 1;
  unsigned rate_hz = 0;  // 0 for the device's own
  unsigned buffer_frames = 256;
  unsigned attempt = 0;  // raising it opens the same devices again

  bool operator==(const DeviceRequest&) const = default;
};

inline constexpr unsigned min_buffer_frames = 16, max_buffer_frames = 8192, max_input_channel = 256;

enum class Direction { input, output };

inline unsigned channels_of(const Device& device, Direction direction) {
  return direction == Direction::input ? device.inputs : device.outputs;
}

// The device that `name` means. Throws a WorkError that lists the choices.
const Device& choose_device(const std::vector<Device>& devices, Direction direction, const std::string& name,
                            Api api);

WorkError absent_api_error(Api api);

}  // namespace aliascope
