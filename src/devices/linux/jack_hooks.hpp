// Our hand on RtAudio's JACK client. See interpose.hpp for how.
#pragma once

#include <jack/jack.h>

#include <atomic>
#include <vector>

#include "devices/stream.hpp"

namespace aliascope {

// Set when the server leaves, and cleared by whoever then closes the client. While it is set, no other client
// may be opened: libjack would free the orphan, which is still ours to close.
extern std::atomic<bool> jack_client_orphaned;

// Filled in while RtAudio opens its stream on a thread whose `opening` points here.
struct JackClient {
  static thread_local JackClient* opening;

  jack_client_t* handle = nullptr;
  std::vector<jack_port_t*> inputs, outputs;

  // While this is null the ports are silent. RtAudio runs it at the period that it was opened with, and at
  // any other we run it ourselves.
  std::atomic<AudioCallback*> callback{nullptr};
  std::atomic<jack_nframes_t> current_period{0};
  std::atomic<std::uint64_t> frames_at_other_periods{0};

  JackProcessCallback rtaudio_process = nullptr;
  void* rtaudio_user = nullptr;
  jack_nframes_t rtaudio_period = 0;
};

}  // namespace aliascope
