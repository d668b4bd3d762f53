// A stream on a real device.
#include <algorithm>
#include <chrono>
#include <mutex>

#include "base/errors.hpp"
#include "live/rtaudio_driver.hpp"
#include "live/stream.hpp"

namespace aliascope {
namespace {

// RtAudio keeps the PulseAudio devices in a global, so only one thread may list or open them.
// A thread that hangs in there must not shut the others out for ever.
std::unique_lock<std::timed_mutex> lock_api(Api api) {
  static auto& mutexes = *new std::array<std::timed_mutex, real_apis.size() + 1>;  // outlives such threads
  std::unique_lock lock(mutexes[static_cast<std::size_t>(api)], std::chrono::seconds(2));
  if (!lock) throw WorkError("{} does not answer; restart it", label_of(api));
  return lock;
}

// Left to itself PulseAudio queues two seconds, and below about 40 ms it runs dry.
unsigned periods_for(Api api, unsigned rate_hz, unsigned buffer_frames) {
  if (api == Api::pulse) return std::max(4U, (rate_hz / 25 + buffer_frames - 1) / buffer_frames);
  return api == Api::alsa ? 3 : 1;
}

class DeviceStream : public Stream {
 public:
  explicit DeviceStream(Api api) : driver_(api) { info.api = api; }

  // Returns false if the API has no device to play on.
  bool open(const DeviceRequest& request, bool with_input, const EngineFactory& make_engine) {
    const auto lock = lock_api(info.api);
    const std::vector<Device> devices = driver_.devices();
    if (std::ranges::none_of(devices, [](const Device& device) { return device.outputs > 0; })) return false;

    const Device& output = choose_device(devices, Direction::output, request.output_device, info.api);
    RtAudio::StreamParameters output_parameters, input_parameters;
    output_parameters.deviceId = output.id;
    output_parameters.nChannels = output_channels_ = std::min(output.outputs, 2U);
    info.output_device = output.name;
    if (with_input) input_parameters = choose_input(devices, request);

    // A JACK client has no say in the rate.
    const bool own_rate = request.rate_hz == 0 || info.api == Api::jack;
    info.rate_hz = own_rate ? output.preferred_rate_hz : request.rate_hz;
    info.buffer_frames = request.buffer_frames;
    RtAudio::StreamOptions options;
    options.streamName = "aliascope";
    options.flags = RTAUDIO_SCHEDULE_REALTIME;
    options.priority = 10;
    options.numberOfBuffers = periods_for(info.api, info.rate_hz, info.buffer_frames);
    try {
      engine = make_engine(info.rate_hz);
      driver_.open(output_parameters, with_input ? &input_parameters : nullptr, info.rate_hz,
                   info.buffer_frames, callback, this, options);
      estimate_latency(options.numberOfBuffers, with_input);
      driver_.start();
    } catch (const std::exception& error) {
      throw WorkError("cannot open '{}' on {} at {} Hz ({}); try another device, rate or buffer", output.name,
                      label_of(info.api), info.rate_hz, error.what());
    }
    return true;
  }

  [[nodiscard]] bool failed() const override { return failed_; }

 private:
  RtAudio::StreamParameters choose_input(const std::vector<Device>& devices, const DeviceRequest& request) {
    const Device& input = choose_device(devices, Direction::input, request.input_device, info.api);
    if (request.input_channel > input.inputs)
      throw WorkError("'{}' has no input channel {}; it has {}", input.name, request.input_channel,
                      input.inputs);
    info.input_device = input.name;
    RtAudio::StreamParameters parameters;
    parameters.deviceId = input.id;
    // PulseAudio takes no first channel, and mixes the channels together unless all are opened.
    const bool open_all = info.api == Api::pulse;
    parameters.nChannels = input_channels_ = open_all ? input.inputs : 1;
    (open_all ? input_offset_ : parameters.firstChannel) = request.input_channel - 1;
    return parameters;
  }

  // RtAudio hands over the input one period late on every API. It knows the ports' latency on JACK
  // only; on the others, what we queue is the latency.
  void estimate_latency(unsigned periods, bool with_input) {
    const double queued = 1.0 * periods * info.buffer_frames;
    info.latency_frames = info.api == Api::jack ? static_cast<double>(driver_.latency_frames()) : queued;
    if (with_input) info.latency_frames += info.buffer_frames;
    if (info.api == Api::pulse) longest_gap_ = std::chrono::duration<double>(1.5 * queued / info.rate_hz);
  }

  // RtAudio reports no dropouts on PulseAudio. A pause well beyond all that was queued must be one.
  bool ran_dry() noexcept {
    const auto previous = std::exchange(last_call_, std::chrono::steady_clock::now());
    return longest_gap_.count() > 0 && engine->counters.frames > info.rate_hz / 2 &&
           last_call_ - previous > longest_gap_;
  }

  static int callback(void* output, void* input, unsigned frames, double /*time*/, RtAudioStreamStatus status,
                      void* user) {
    auto& self = *static_cast<DeviceStream*>(user);
    if (RtAudioDriver::take_transfer_error()) self.failed_ = true;
    if (self.failed_) {
      std::fill_n(static_cast<float*>(output), frames * self.output_channels_, 0.0F);
      return 0;
    }
    if (self.ran_dry() || status != 0) ++self.engine->counters.dropouts;
    self.engine->process({input != nullptr ? static_cast<const float*>(input) + self.input_offset_ : nullptr,
                          self.input_channels_, static_cast<float*>(output), self.output_channels_, frames});
    return 0;
  }

  unsigned input_channels_ = 0, input_offset_ = 0, output_channels_ = 0;
  std::chrono::duration<double> longest_gap_{0};
  std::chrono::steady_clock::time_point last_call_;
  std::atomic<bool> failed_{false};
  RtAudioDriver driver_;  // last, so that the callbacks end before the rest is destroyed
};

}  // namespace

std::vector<Device> list_devices(Api api) {
  const auto lock = lock_api(api);
  return RtAudioDriver(api).devices();
}

std::unique_ptr<Stream> open_stream(const DeviceRequest& request, bool with_input,
                                    const EngineFactory& make_engine) {
  for (const Api api : real_apis) {
    if (request.api != api && request.api != Api::automatic) continue;
    auto stream = std::make_unique<DeviceStream>(api);
    if (stream->open(request, with_input, make_engine)) return stream;
    if (request.api == api) throw absent_api_error(api);
  }
  return open_silent_clock(request, make_engine);
}

}  // namespace aliascope
