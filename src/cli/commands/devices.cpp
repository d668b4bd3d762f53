// aliascope devices: list what can be played on and listened to.
#include <algorithm>
#include "base/errand.hpp"
#include "base/errors.hpp"
#include "base/platform.hpp"
#include "base/report.hpp"
#include "cli/commands.hpp"
#include "cli/table.hpp"
#include "devices/stream.hpp"

namespace aliascope::cli {

namespace {

struct DevicesOptions {
  Api api = Api::automatic;
  bool json = false;
};

std::optional<std::vector<Device>> devices_in_time(Api api) {
  auto errand = start_errand([api] { return list_devices(api); });
  for (int tries = 0; !is_ready(errand, std::chrono::milliseconds(50)); ++tries) {
    if (platform::stop_requested()) throw WorkError("interrupted");
    if (tries == 60) throw WorkError("{} does not answer; restart it", label_of(api));
  }
  return errand.get();
}

void list(const DevicesOptions& options) {
  Json objects = Json::array();
  TextRows rows{{"api", "name", "default", "inputs", "outputs", "rate"}};
  for (const Api api : real_apis) {
    if (options.api != Api::automatic && options.api != api) continue;
    const auto devices = devices_in_time(api);
    if (!devices && options.api == api) throw absent_api_error(api);
    for (const Device& device : devices.value_or(std::vector<Device>{})) {
      objects.push_back({{"api", name_of(api)},
                         {"name", device.name},
                         {"inputs", device.input.channels},
                         {"outputs", device.output.channels},
                         {"default_input", device.input.is_default},
                         {"default_output", device.output.is_default},
                         {"rate", device.preferred_rate_hz},
                         {"rates", device.rates_hz},
                         {"monitor", device.is_monitor}});
      const std::array roles{"", "input", "output", "both"};
      rows.push_back({name_of(api), one_line(device.name),
                      roles[(device.input.is_default ? 1 : 0) + (device.output.is_default ? 2 : 0)],
                      std::to_string(device.input.channels), std::to_string(device.output.channels),
                      std::to_string(device.preferred_rate_hz),
                      device.is_monitor ? "its input is a monitor" : ""});
    }
  }
  if (options.json) return print_result("{}", to_text(objects));
  print_result("{}", objects.empty() ? "No sound device was found. Aliascope still runs, on a silent clock.\n"
                                     : aligned(rows, 3));
}

}  // namespace

void add_devices(Command command) {
  const auto options = std::make_shared<DevicesOptions>();
  command.choice("--api", api_names, "Only this sound system",
                 [options](std::size_t index) { options->api = static_cast<Api>(index); });
  command.flag("--json", "Print JSON", options->json);
  command.action([options] { list(*options); });
}

}  // namespace aliascope::cli
