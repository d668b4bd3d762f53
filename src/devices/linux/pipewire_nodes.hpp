// Under pw-jack, a device's name is only its description, and passes to a twin when the device leaves. Nor
// does JACK tell the desktop's default input. PipeWire's other face knows both.
#pragma once

#include "devices/linux/pulse_devices.hpp"

namespace aliascope {

// Gives JACK's devices the lasting addresses of their nodes, and marks the default input.
void identify_pipewire_nodes(std::vector<Device>& jack_devices, const std::vector<PulseDevice>& nodes);

}  // namespace aliascope
