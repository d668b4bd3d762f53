#include "devices/linux/jack_patchbay.hpp"

#include <algorithm>
#include <cerrno>

namespace aliascope {

JackPatchbay::JackPatchbay(jack_client_t* client, std::vector<jack_port_t*> ports, Direction direction,
                           std::string device, unsigned first_channel, const Wiring::Side& earlier)
    : client_(client), ports_(std::move(ports)), direction_(direction), device_(std::move(device)) {
  const JackGraph graph(client_);
  const std::vector<std::string> channels = graph.channels(device_, direction_);
  if (channels.size() < first_channel + ports_.size()) throw WorkError("'{}' has left JACK", device_);
  for (std::size_t i = 0; i < ports_.size(); ++i) to_device_.push_back({channels[first_channel + i]});
  wiring_ = {channels[first_channel], to_device_};
  if (earlier.made_for == wiring_.made_for && earlier.peers.size() == ports_.size()) wiring_ = earlier;

  for (std::size_t i = 0; i < ports_.size(); ++i) {
    for (const std::string& peer : wiring_.peers[i]) {
      const char* const ours = jack_port_name(ports_[i]);
      const int result = direction_ == Direction::input ? jack_connect(client_, peer.c_str(), ours)
                                                        : jack_connect(client_, ours, peer.c_str());
      if (result != 0 && result != EEXIST && peer == to_device_[i].front())
        throw WorkError("JACK refuses to connect '{}'; check its self-connect mode", peer);
    }
  }
}

// A server that quits, or a device that leaves, also takes connections away. Only one that stays away while
// its port is still there was removed by the user.
void JackPatchbay::update(const JackGraph& graph) {
  constexpr std::chrono::milliseconds doubt(80);
  for (std::size_t i = 0; i < ports_.size(); ++i) {
    const auto connected = take_jack_names(jack_port_get_all_connections(client_, ports_[i]));
    std::vector<std::string>& peers = wiring_.peers[i];
    for (const std::string& peer : connected)
      if (std::ranges::count(peers, peer) == 0) peers.push_back(peer);
    std::erase_if(peers, [&](const std::string& peer) {
      const bool unplugged = std::ranges::count(connected, peer) == 0 && graph.has_port(peer);
      const auto since = unplugged_since_.try_emplace({i, peer}, Clock::now()).first;
      const bool removed = unplugged && Clock::now() - since->second > doubt;
      if (!unplugged || removed) unplugged_since_.erase(since);
      return removed;
    });
  }
}

bool JackPatchbay::lost_device(const JackGraph& graph) const {
  for (std::size_t i = 0; i < ports_.size(); ++i) {
    const std::string& channel = to_device_[i].front();
    if (std::ranges::count(wiring_.peers[i], channel) > 0 && !graph.has_port(channel)) return true;
  }
  return false;
}

std::string JackPatchbay::peer_names(const JackGraph& graph) const {
  std::vector<std::string> devices;
  for (const auto& peers : wiring_.peers)
    for (const std::string& peer : peers)
      if (const std::string name = graph.device_of(peer);
          !name.empty() && std::ranges::count(devices, name) == 0)
        devices.push_back(name);
  std::string names;
  for (const std::string& name : devices) names += (names.empty() ? "" : " + ") + name;
  return names.empty() ? "not connected" : names;
}

double JackPatchbay::latency_frames() const {
  jack_latency_range_t range{};
  if (jack_port_t* const port = jack_port_by_name(client_, to_device_.front().front().c_str()))
    jack_port_get_latency_range(
        port, direction_ == Direction::input ? JackCaptureLatency : JackPlaybackLatency, &range);
  return range.min;
}

}  // namespace aliascope
