// JACK's clients as devices. RtAudio reads their names as regular expressions, and finds them by a position
// that moves as ports come and go, so it is asked about neither.
#pragma once

#include <jack/jack.h>

#include <string>
#include <vector>

#include "devices/devices.hpp"

namespace aliascope {

// The audio ports of all other clients, at one moment.
class JackGraph {
 public:
  explicit JackGraph(jack_client_t* client);

  [[nodiscard]] std::vector<Device> devices() const;

  // The full names of a device's ports, in the order of its channels.
  [[nodiscard]] std::vector<std::string> channels(const std::string& device, Direction direction) const;

  [[nodiscard]] bool has_port(const std::string& name) const;

  // Empty if there is none.
  [[nodiscard]] std::string default_device(Direction direction) const;

  [[nodiscard]] std::string device_of(const std::string& port) const;

 private:
  struct Port {
    std::string name, device;
    Direction direction;  // as we see it: a capture port is an input
    bool is_card;         // or one of PipeWire's virtual devices, as against a program
    bool is_monitor;
  };

  std::vector<Port> ports_;
  unsigned rate_hz_;
};

// Takes a list of names that libjack returned, and frees it.
std::vector<std::string> take_jack_names(const char** names);

}  // namespace aliascope
