// VST3 and CLAP want all but the processing done on one "main" thread. Here that is a thread of its own, so
// that a slow plugin holds up neither the window nor the sound.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include "hosting/plugin_type.hpp"

namespace aliascope::hosting {

// A plugin that stays in one call for this long hangs. A supervised child then ends.
inline constexpr int deadline_seconds = 10;

// Waits for the work, and passes on what it throws. Throws a WorkError if a plugin hangs on that thread.
void on_main_thread(const std::function<void()>& work);
void later_on_main_thread(std::function<void()> work);
bool is_main_thread();

// The main thread calls idle() on these. Both belong on that thread.
void start_idling(PluginInstance& instance);
void stop_idling(PluginInstance& instance);

// Once true, the program must end without its exit handlers, since plugins' threads may be running.
bool has_run_plugins();

// Sees whether one thread's calls into a plugin return.
class CallWatch {
 public:
  CallWatch();
  CallWatch(const CallWatch&) = delete;
  ~CallWatch();

  // Call it before each call, and after. It is real-time safe.
  void pass() noexcept { ++passes_; }

  // How long the present call has lasted, or 0.
  [[nodiscard]] double seconds_stuck() const noexcept { return seconds_stuck_; }

 private:
  static void watch_all();

  std::atomic<std::uint64_t> passes_{0};  // odd during a call
  std::atomic<double> seconds_stuck_{0};
  std::uint64_t last_seen_ = 0;
};

}  // namespace aliascope::hosting
