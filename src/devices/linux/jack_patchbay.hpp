#pragma once

#include <chrono>
#include <map>

#include "devices/linux/jack_graph.hpp"
#include "devices/stream.hpp"

namespace aliascope {

// Connects our ports of one direction, and follows what the user then does with them by hand.
class JackPatchbay {
 public:
  // Wires them as in `earlier` if that was made for the same device and channel, and else to the device.
  // Throws a WorkError if the server refuses.
  JackPatchbay(jack_client_t* client, std::vector<jack_port_t*> ports, Direction direction,
               std::string device, unsigned first_channel, const Wiring::Side& earlier);

  // Takes a new look at the connections.
  void update(const JackGraph& graph);

  [[nodiscard]] const Wiring::Side& wiring() const { return wiring_; }

  // True if we are wired to the device, and its ports are gone.
  [[nodiscard]] bool lost_device(const JackGraph& graph) const;

  // True while the connections are just those that we would make ourselves.
  [[nodiscard]] bool is_untouched() const { return wiring_.peers == to_device_; }

  // The clients at the other end, for the status line.
  [[nodiscard]] std::string peer_names(const JackGraph& graph) const;

  [[nodiscard]] double latency_frames() const;

 private:
  using Clock = std::chrono::steady_clock;

  jack_client_t* client_;
  std::vector<jack_port_t*> ports_;
  Direction direction_;
  std::string device_;
  std::vector<std::vector<std::string>> to_device_;
  Wiring::Side wiring_;
  std::map<std::pair<std::size_t, std::string>, Clock::time_point> unplugged_since_;  // by port and peer
};

}  // namespace aliascope
