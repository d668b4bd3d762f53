#include "live/jack_guard.hpp"

#include <dlfcn.h>

#include <chrono>
#include <thread>

std::atomic<bool> aliascope::jack_client_orphaned{false};

// RtAudio's calls find these two before libjack's.

extern "C" void jack_on_shutdown(void* client, void (* /*callback*/)(void*), void* /*user*/) {
  const auto original = reinterpret_cast<decltype(&jack_on_shutdown)>(dlsym(RTLD_NEXT, "jack_on_shutdown"));
  const auto note = [](void*) { aliascope::jack_client_orphaned = true; };
  original(client, note, nullptr);
}

// To list devices, a client is opened and closed at once, just as the server turns to the next one waiting.
extern "C" int jack_client_close(void* client) {
  std::this_thread::sleep_for(std::chrono::milliseconds(10));
  return reinterpret_cast<decltype(&jack_client_close)>(dlsym(RTLD_NEXT, "jack_client_close"))(client);
}
