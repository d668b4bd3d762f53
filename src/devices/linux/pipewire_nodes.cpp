#include "devices/linux/pipewire_nodes.hpp"

#include <algorithm>

namespace aliascope {
namespace {

// Of the nodes that share a description, the oldest goes by it, and the others have their id added.
const PulseDevice* node_called(const std::string& name, Direction direction,
                               const std::vector<Device>& jack_devices,
                               const std::vector<PulseDevice>& nodes) {
  for (const PulseDevice& node : nodes) {
    if (node.direction != direction || node.is_monitor) continue;
    const std::string with_id = node.description + "-" + node.node_id;
    const bool goes_by_id = std::ranges::count(jack_devices, with_id, &Device::name) > 0;
    if (name == (goes_by_id ? with_id : node.description)) return &node;
  }
  return nullptr;
}

}  // namespace

void identify_pipewire_nodes(std::vector<Device>& jack_devices, const std::vector<PulseDevice>& nodes) {
  for (Device& device : jack_devices) {
    const PulseDevice* const sink = node_called(device.name, Direction::output, jack_devices, nodes);
    const PulseDevice* const source = node_called(device.name, Direction::input, jack_devices, nodes);
    if (sink != nullptr) device.output.address = sink->address;
    if (device.is_monitor && sink != nullptr)
      device.input.address = sink->address + ".monitor";
    else if (source != nullptr)
      device.input.address = source->address;
    device.input.is_default = !device.is_monitor && source != nullptr && source->is_default;
  }
}

}  // namespace aliascope
