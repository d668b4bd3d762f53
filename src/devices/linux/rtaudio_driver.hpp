// RtAudio 5 and 6 behind one interface. Only rtaudio_driver.cpp knows the difference.
#pragma once

#include <RtAudio.h>

#include <memory>
#include <vector>

#include "devices/devices.hpp"

namespace aliascope {

class RtAudioDriver {
 public:
  explicit RtAudioDriver(Api api);
  ~RtAudioDriver() { close(); }

  // A device as RtAudio knows it. Its id is good only for this driver.
  struct Listed {
    unsigned id;
    Device device;
  };
  std::vector<Listed> devices();

  // For a sound system on which we choose the devices ourselves.
  unsigned any_device_id();

  // Both throw a WorkError with RtAudio's reason. `input` may be null; `buffer_frames` is updated.
  void open(RtAudio::StreamParameters& output, RtAudio::StreamParameters* input, unsigned rate_hz,
            unsigned& buffer_frames, RtAudioCallback callback, void* user, RtAudio::StreamOptions& options);
  void start();
  void close();

  // ALSA may have picked another one than was asked for.
  unsigned rate_hz() { return audio_->getStreamSampleRate(); }

  // RtAudio only warns of a failed read or write, and then calls back as fast as it can.
  // True, on the audio thread, if that has happened since the last call.
  static bool take_transfer_error() noexcept;

 private:
  template <class Call>
  void checked(const Call& call);
  [[nodiscard]] bool has_api() const;

  Api api_;
  std::unique_ptr<RtAudio> audio_;
};

}  // namespace aliascope
