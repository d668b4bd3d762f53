// ALSA. RtAudio lists and opens the devices; the rate and the dropouts need a second look.
#include <algorithm>
#include <chrono>

#include "devices/linux/backends.hpp"
#include "devices/linux/rtaudio_stream.hpp"

namespace aliascope {
namespace {

class AlsaStream : public RtAudioStream {
 public:
  AlsaStream(const StreamPlan& plan, const ChosenDevices& chosen) : RtAudioStream(Api::alsa, plan, chosen) {
    ids_.input_channel = plan.request.input_channel - 1;
    for (const auto& [id, device] : driver.devices()) {
      if (device.name == info.output_device) ids_.output = id;
      if (device.name == info.input_device) ids_.input = id;
    }
  }
  ~AlsaStream() override { close(); }

  void run(const StreamPlan& plan, const CallbackFactory& make_callback) {
    const bool with_input = plan.with_input;
    unsigned periods = open(ids_, wanted_periods, false);
    if (with_input) periods = add_input();
    const double queued = 1.0 * periods * info.buffer_frames;
    info.latency_frames = queued + (with_input ? info.buffer_frames : 0);  // the input arrives a period late
    longest_gap_ = std::chrono::duration<double>(queued / info.rate_hz);
    start(make_callback);
  }

 private:
  static constexpr unsigned wanted_periods = 3, absent = ~0U;

  // Each direction silently takes the rate nearest to the one asked for, and RtAudio keeps only the input's.
  // So the output has been opened alone first, and both must now agree with its rate, or with the input's.
  unsigned add_input() {
    const unsigned output_rate_hz = info.rate_hz;
    close();
    const unsigned periods = open(ids_, wanted_periods, true);
    const unsigned input_rate_hz = info.rate_hz;
    if (input_rate_hz == output_rate_hz) return periods;
    close();
    open(ids_, wanted_periods, false);
    if (info.rate_hz != input_rate_hz)
      throw WorkError("'{}' runs at {} Hz and '{}' at {} Hz; choose devices with a rate in common",
                      info.input_device, input_rate_hz, info.output_device, output_rate_hz);
    close();
    return open(ids_, wanted_periods, true);
  }

  // RtAudio tells the card to play on through an underrun, so none is ever reported. A pause longer than the
  // card's whole buffer must be one.
  bool before_callback() noexcept override {
    const auto previous = std::exchange(last_call_, std::chrono::steady_clock::now());
    return frames_played > info.rate_hz / 4 && last_call_ - previous > longest_gap_;
  }

  Ids ids_{absent, absent};
  std::chrono::duration<double> longest_gap_{0};
  std::chrono::steady_clock::time_point last_call_;
};

std::optional<std::vector<Device>> list_alsa_devices() {
  std::vector<Device> devices;
  for (auto& listed : RtAudioDriver(Api::alsa).devices()) devices.push_back(std::move(listed.device));
  if (devices.empty()) return {};
  // RtAudio 5 marks only its first device as the default, which may have no input.
  const auto first_input =
      std::ranges::find_if(devices, [](const Device& device) { return device.input.channels > 0; });
  if (first_input != devices.end() &&
      std::ranges::none_of(devices, [](const Device& device) { return device.input.is_default; }))
    first_input->input.is_default = true;
  return devices;
}

}  // namespace

Backend alsa_backend() { return {list_alsa_devices, open_and_run<AlsaStream>}; }

}  // namespace aliascope
