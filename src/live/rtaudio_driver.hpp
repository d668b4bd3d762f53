// RtAudio 5 and 6 behind one interface. Only rtaudio_driver.cpp knows the difference.
#pragma once

#include <RtAudio.h>

#include <memory>
#include <vector>

#include "live/devices.hpp"

namespace aliascope {

class RtAudioDriver {
 public:
  explicit RtAudioDriver(Api api);
  ~RtAudioDriver();

  std::vector<Device> devices();

  // Both throw a WorkError with RtAudio's reason. `input` may be null; `buffer_frames` is updated.
  void open(RtAudio::StreamParameters& output, RtAudio::StreamParameters* input, unsigned rate_hz,
            unsigned& buffer_frames, RtAudioCallback callback, void* user, RtAudio::StreamOptions& options);
  void start();

  long latency_frames() { return audio_->getStreamLatency(); }

  // RtAudio only warns of a failed read or write, and then calls back as fast as it can.
  // True, on the audio thread, if that has happened since the last call.
  static bool take_transfer_error() noexcept;

 private:
  template <class Call>
  void checked(const Call& call);
  [[nodiscard]] bool can_list() const;

  Api api_;
  bool tried_to_open_ = false;
  std::unique_ptr<RtAudio> audio_;
};

}  // namespace aliascope
