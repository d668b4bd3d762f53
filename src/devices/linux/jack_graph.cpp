#include "devices/linux/jack_graph.hpp"

#include <algorithm>

namespace aliascope {

std::vector<std::string> take_jack_names(const char** names) {
  std::vector<std::string> taken;
  for (const char** name = names; name != nullptr && *name != nullptr; ++name) taken.emplace_back(*name);
  if (names != nullptr) jack_free(static_cast<void*>(names));
  return taken;
}

JackGraph::JackGraph(jack_client_t* client) : rate_hz_(jack_get_sample_rate(client)) {
  const std::string our_name = jack_get_client_name(client);
  for (const std::string& name :
       take_jack_names(jack_get_ports(client, nullptr, JACK_DEFAULT_AUDIO_TYPE, 0))) {
    const jack_port_t* const port = jack_port_by_name(client, name.c_str());
    // PipeWire allows a colon in a device's name, and a bridge may have one in a port's.
    const std::size_t colon =
        std::min(name.find(":capture_"), std::min(name.find(":playback_"), name.find(":monitor_")));
    const std::string device = name.substr(0, colon == std::string::npos ? name.find(':') : colon);
    if (port == nullptr || device == our_name) continue;
    const int flags = jack_port_flags(port);
    const bool captures = (flags & JackPortIsOutput) != 0;
    ports_.push_back({name, device, captures ? Direction::input : Direction::output,
                      (flags & JackPortIsPhysical) != 0 || colon != std::string::npos,
                      captures && name.starts_with(device + ":monitor_")});
  }
  std::stable_partition(ports_.begin(), ports_.end(), [](const Port& port) { return !port.is_monitor; });
}

std::vector<std::string> JackGraph::channels(const std::string& device, Direction direction) const {
  std::vector<std::string> names;
  for (const Port& port : ports_)
    if (port.device == device && port.direction == direction) names.push_back(port.name);
  return names;
}

bool JackGraph::has_port(const std::string& name) const {
  return std::ranges::count(ports_, name, &Port::name) > 0;
}

std::string JackGraph::device_of(const std::string& port) const {
  const auto found = std::ranges::find(ports_, port, &Port::name);
  return found == ports_.end() ? "" : found->device;
}

// The first sound card; PipeWire lists the desktop's default first. Another program is never a default.
std::string JackGraph::default_device(Direction direction) const {
  const auto found = std::ranges::find_if(ports_, [&](const Port& port) {
    return port.direction == direction && port.is_card && !port.is_monitor;
  });
  return found == ports_.end() ? "" : found->device;
}

std::vector<Device> JackGraph::devices() const {
  const auto endpoint = [&](const std::string& device, Direction direction) {
    return Endpoint{device, static_cast<unsigned>(channels(device, direction).size()),
                    device == default_device(direction)};
  };
  std::vector<Device> found;
  for (const Port& port : ports_) {
    if (std::ranges::count(found, port.device, &Device::name) > 0) continue;
    const Endpoint input = endpoint(port.device, Direction::input);
    const auto monitors = std::ranges::count_if(
        ports_, [&](const Port& other) { return other.device == port.device && other.is_monitor; });
    found.push_back({port.device,
                     input,
                     endpoint(port.device, Direction::output),
                     monitors > 0 && monitors == input.channels,
                     rate_hz_,
                     {rate_hz_}});
  }
  return found;
}

}  // namespace aliascope
