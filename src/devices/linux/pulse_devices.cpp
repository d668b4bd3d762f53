#include "devices/linux/pulse_devices.hpp"

#include <algorithm>
#include <chrono>
#include <memory>

namespace aliascope {
namespace {

struct Survey {
  std::string default_sink, default_source;
  std::vector<PulseDevice> devices;
  int answers = 0;
};

std::string text_or_empty(const char* text) { return text != nullptr ? text : ""; }

void take_server(pa_context* /*context*/, const pa_server_info* server, void* user) {
  auto& survey = *static_cast<Survey*>(user);
  ++survey.answers;
  if (server == nullptr) return;
  survey.default_sink = text_or_empty(server->default_sink_name);
  survey.default_source = text_or_empty(server->default_source_name);
}

template <class Info>
void take_device(pa_context* /*context*/, const Info* info, int at_end, void* user) {
  auto& survey = *static_cast<Survey*>(user);
  if (at_end != 0) {
    ++survey.answers;
    return;
  }
  PulseDevice device{Direction::output,
                     info->name,
                     text_or_empty(info->description),
                     info->sample_spec.rate,
                     info->channel_map,
                     info->name == survey.default_sink,
                     false,
                     text_or_empty(pa_proplist_gets(info->proplist, "object.id"))};
  if (device.description.empty()) device.description = device.address;
  if constexpr (std::is_same_v<Info, pa_source_info>) {
    device.direction = Direction::input;
    device.is_monitor = info->monitor_of_sink != PA_INVALID_INDEX;
    device.is_default = info->name == survey.default_source && !device.is_monitor;
  }
  survey.devices.push_back(device);
}

}  // namespace

std::optional<std::vector<PulseDevice>> ask_pulse_devices() {
  Survey survey;
  const std::unique_ptr<pa_mainloop, void (*)(pa_mainloop*)> loop(pa_mainloop_new(), pa_mainloop_free);
  const auto close = [](pa_context* context) {
    pa_context_disconnect(context);
    pa_context_unref(context);
  };
  const std::unique_ptr<pa_context, decltype(close)> context(
      pa_context_new(pa_mainloop_get_api(loop.get()), "aliascope"));
  if (!context || pa_context_connect(context.get(), nullptr, PA_CONTEXT_NOFLAGS, nullptr) < 0) return {};

  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
  for (bool asked = false; survey.answers < 3;) {
    const pa_context_state_t state = pa_context_get_state(context.get());
    if (!PA_CONTEXT_IS_GOOD(state)) return {};
    if (state == PA_CONTEXT_READY && !std::exchange(asked, true)) {
      for (pa_operation* question : {pa_context_get_server_info(context.get(), take_server, &survey),
                                     pa_context_get_sink_info_list(context.get(), take_device, &survey),
                                     pa_context_get_source_info_list(context.get(), take_device, &survey)})
        if (question != nullptr) pa_operation_unref(question);
    }
    if (std::chrono::steady_clock::now() > deadline)
      throw WorkError("PulseAudio does not answer; restart it");
    constexpr int longest_wait_us = 100000;
    if (pa_mainloop_prepare(loop.get(), longest_wait_us) < 0 || pa_mainloop_poll(loop.get()) < 0 ||
        pa_mainloop_dispatch(loop.get()) < 0)
      return {};
  }
  return std::move(survey.devices);
}

std::vector<Device> as_devices(const std::vector<PulseDevice>& all) {
  std::vector<Device> devices;
  for (const PulseDevice& one : all) {
    const bool has_twin = std::ranges::count_if(all, [&](const PulseDevice& other) {
                            return other.direction == one.direction && other.description == one.description;
                          }) > 1;
    const std::string name =
        has_twin ? fmt::format("{} ({})", one.description, one.address) : one.description;
    // A sink and a source of one name are the two sides of one card.
    auto device = std::ranges::find(devices, name, &Device::name);
    if (device == devices.end())
      device = devices.insert(device, {.name = name,
                                       .preferred_rate_hz = one.rate_hz,
                                       .rates_hz = {8000, 16000, 22050, 32000, 44100, 48000, 96000, 192000},
                                       .shared_name = one.description});
    (one.direction == Direction::input ? device->input : device->output) = {
        one.address, one.channels.channels, one.is_default};
    device->is_monitor = one.is_monitor;
  }
  std::stable_partition(devices.begin(), devices.end(),
                        [](const Device& device) { return !device.is_monitor; });
  return devices;
}

}  // namespace aliascope
