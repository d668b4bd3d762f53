// What an LV2 plugin's Turtle files say of it, read through lilv.
#pragma once

#include <lilv/lilv.h>
#include <memory>
#include "hosting/plugin_type.hpp"

namespace aliascope::hosting {

struct Lv2Port {
  enum class Kind {
    main_input,
    side_chain,
    audio_output,
    control,
    latency,
    signal,
    events_in,
    events_out,
    unused
  };

  Kind kind = Kind::unused;
  float value = 0;             // of a control or a signal (CV)
  std::size_t least_size = 0;  // of an event buffer, in bytes
};

// A parameter is a control port or, in newer plugins, a property that is set by a message.
struct Lv2Target {
  std::uint32_t port = 0;
  std::string property, type;  // URIs; empty for a port
};

class Lv2Description {
 public:
  // Throws a WorkError if it needs something that this host lacks.
  explicit Lv2Description(const Entry& entry);

  std::unique_ptr<LilvWorld, decltype(&lilv_world_free)> world;
  const LilvPlugin* plugin = nullptr;
  std::string library_path, bundle_path;
  std::vector<Lv2Port> ports;
  std::uint32_t control_events_port = 0;  // where messages go, if any target is a property
  std::vector<Parameter> parameters;
  std::vector<Lv2Target> targets;  // one for each of those
  bool has_default_state = false;

 private:
  void check_features() const;
  void add_port(std::uint32_t index);
  void add_control(const LilvPort* port, std::uint32_t index);
  void add_properties();
};

}  // namespace aliascope::hosting
