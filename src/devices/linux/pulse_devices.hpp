// PulseAudio's sinks and sources, asked of libpulse. RtAudio merges those that share a description, knows
// nothing of monitors or channel maps, and crashes if there are none.
#pragma once

#include <pulse/pulseaudio.h>

#include <optional>
#include <string>
#include <vector>

#include "devices/devices.hpp"

namespace aliascope {

struct PulseDevice {
  Direction direction;
  std::string address, description;
  unsigned rate_hz;
  pa_channel_map channels;
  bool is_default, is_monitor;
  std::string node_id;  // under PipeWire
};

// Nothing if there is no server. Throws a WorkError if it does not answer.
std::optional<std::vector<PulseDevice>> ask_pulse_devices();

// Twins, which share a description, get their addresses added to it.
std::vector<Device> as_devices(const std::vector<PulseDevice>& all);

}  // namespace aliascope
