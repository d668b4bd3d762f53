// A stream without a device: a thread that calls back on time and discards the sound.
#include <chrono>
#include <thread>

#include "base/stoppable_thread.hpp"
#include "devices/stream.hpp"

namespace aliascope {
namespace {

class SilentClock : public Stream {
 public:
  SilentClock(const DeviceRequest& request, const CallbackFactory& make_callback) {
    if (request.rate_hz != 0) info.rate_hz = request.rate_hz;
    info.buffer_frames = request.buffer_frames;
    callback = make_callback(info.rate_hz);
    thread_.start([this](const StopFlag& stop) { run(stop); });
  }

 private:
  void run(const StopFlag& stop) {
    using namespace std::chrono;
    const auto period = duration_cast<nanoseconds>(duration<double>(1.0 * info.buffer_frames / info.rate_hz));
    auto due = steady_clock::now();
    while (!stop.stop_requested()) {
      const auto now = steady_clock::now();
      if (now < due) {
        std::this_thread::sleep_for(std::min<nanoseconds>(due - now, 20ms));
        continue;
      }
      callback->process({.frames = info.buffer_frames});
      due = std::max(due, now - 500ms) + period;  // after a suspend, do not race to catch up
    }
  }

  StoppableThread thread_;
};

}  // namespace

std::unique_ptr<Stream> open_silent_clock(const DeviceRequest& request,
                                          const CallbackFactory& make_callback) {
  return std::make_unique<SilentClock>(request, make_callback);
}

}  // namespace aliascope
