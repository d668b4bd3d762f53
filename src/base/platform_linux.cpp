#include <alsa/asoundlib.h>
#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <iostream>

#include "base/platform.hpp"

namespace aliascope::platform {
namespace {

std::atomic<bool> stop_flag{false};

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};  // without SA_RESTART, so that a read from a silent pipe returns
  action.sa_handler = [](int) { stop_flag = true; };
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaction(signal, &action, nullptr);
  // A dead sound server and a size limit then show as errors of the write that met them.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool stop_requested() { return stop_flag; }

void silence_audio_libraries() {
  struct Ignore {
    static void message(const char*, int, const char*, int, const char*, ...) {}
  };
  snd_lib_error_set_handler(Ignore::message);
  std::cerr.rdbuf(nullptr);
}

bool sync_to_disk(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
  close(descriptor);
  return synced;
}

bool standard_error_is_terminal() { return isatty(STDERR_FILENO) != 0; }

}  // namespace aliascope::platform
