// A stream without a device: a thread that calls the engine on time and discards the sound.
#include <chrono>
#include <thread>

#include "live/stream.hpp"

namespace aliascope {
namespace {

class SilentClock : public Stream {
 public:
  SilentClock(const DeviceRequest& request, const EngineFactory& make_engine) {
    if (request.rate_hz != 0) info.rate_hz = request.rate_hz;
    info.buffer_frames = request.buffer_frames;
    engine = make_engine(info.rate_hz);
    thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
  }

 private:
  void run(const std::stop_token& stop) {
    using namespace std::chrono;
    const auto period = duration_cast<nanoseconds>(duration<double>(1.0 * info.buffer_frames / info.rate_hz));
    auto due = steady_clock::now();
    while (!stop.stop_requested()) {
      const auto now = steady_clock::now();
      if (now < due) {
        std::this_thread::sleep_for(std::min<nanoseconds>(due - now, 20ms));
        continue;
      }
      engine->process({.frames = info.buffer_frames});
      due = std::max(due, now - 500ms) + period;  // after a suspend, do not race to catch up
    }
  }

  std::jthread thread_;
};

}  // namespace

std::unique_ptr<Stream> open_silent_clock(const DeviceRequest& request, const EngineFactory& make_engine) {
  return std::make_unique<SilentClock>(request, make_engine);
}

}  // namespace aliascope
