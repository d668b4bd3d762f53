#include "devices/linux/backends.hpp"

#include <alsa/asoundlib.h>
#include <jack/jack.h>

#include <iostream>

namespace aliascope {

Backend backend_for(Api api) {
  if (api == Api::jack) return jack_backend();
  return api == Api::pulse ? pulse_backend() : alsa_backend();
}

void silence_audio_libraries() {
  struct Ignore {
    static void message(const char*, int, const char*, int, const char*, ...) {}
  };
  snd_lib_error_set_handler(Ignore::message);
  jack_set_error_function([](const char*) {});
  jack_set_info_function([](const char*) {});
  std::cerr.rdbuf(nullptr);  // RtAudio's
}

}  // namespace aliascope
