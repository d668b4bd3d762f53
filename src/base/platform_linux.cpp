#include <alsa/asoundlib.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>
#include <thread>

#include "base/platform.hpp"

namespace aliascope::platform {
namespace {

std::atomic<bool> stop_flag{false};

// The XDG specification ignores a path that is not absolute.
std::filesystem::path folder_from(const char* variable, const std::filesystem::path& fallback) {
  const char* const value = std::getenv(variable);
  return value != nullptr && value[0] == '/' ? value : fallback;
}

std::filesystem::path config_home() { return folder_from("XDG_CONFIG_HOME", home_folder() / ".config"); }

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

std::atomic<bool> jack_client_orphaned{false};

// Closing a JACK client cancels the thread that takes the server's notices. If one is being handled, a lock
// stays held, and no client can ever open again. RtAudio's calls find these two before libjack's, so that a
// client is not closed when notices are likely.
extern "C" void jack_on_shutdown(void* client, void (* /*callback*/)(void*), void* /*user*/) {
  const auto original = reinterpret_cast<decltype(&jack_on_shutdown)>(dlsym(RTLD_NEXT, "jack_on_shutdown"));
  const auto note = [](void*) { jack_client_orphaned = true; };
  original(client, note, nullptr);
}

// To list devices, a client is opened and closed at once, just as the server turns to the next one waiting.
extern "C" int jack_client_close(void* client) {
  std::this_thread::sleep_for(std::chrono::milliseconds(10));
  return reinterpret_cast<decltype(&jack_client_close)>(dlsym(RTLD_NEXT, "jack_client_close"))(client);
}

bool sync_to_disk(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
  close(descriptor);
  return synced;
}

bool standard_error_is_terminal() { return isatty(STDERR_FILENO) != 0; }

std::filesystem::path home_folder() { return folder_from("HOME", "."); }
std::filesystem::path config_folder() { return config_home() / "aliascope"; }

std::filesystem::path music_folder() {
  std::filesystem::path folder = home_folder() / "Music";
  std::ifstream names(config_home() / "user-dirs.dirs");
  for (std::string line; std::getline(names, line);) {
    const std::string key = "XDG_MUSIC_DIR=\"", home = "$HOME/";
    if (!line.starts_with(key) || !line.ends_with('"')) continue;
    const std::string value = line.substr(key.size(), line.size() - key.size() - 1);
    folder = home_folder() / value.substr(value.starts_with(home) ? home.size() : 0);
  }
  std::error_code ignored;
  return std::filesystem::is_directory(folder, ignored) ? folder : home_folder();
}

}  // namespace aliascope::platform
