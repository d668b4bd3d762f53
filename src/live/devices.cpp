#include "live/devices.hpp"

#include "base/errors.hpp"
#include "base/text.hpp"

namespace aliascope {
namespace {

std::string quoted_names(const std::vector<const Device*>& devices) {
  std::vector<std::string> names;
  names.reserve(devices.size());
  for (const Device* device : devices) names.push_back("'" + device->name + "'");
  return list_of_choices(names);
}

}  // namespace

const Device& choose_device(const std::vector<Device>& devices, Direction direction, const std::string& name,
                            Api api) {
  const bool input = direction == Direction::input;
  const char* const kind = input ? "input" : "output";
  std::vector<const Device*> usable, matching;
  for (const Device& device : devices) {
    if (channels_of(device, direction) == 0) continue;
    const bool is_default = input ? device.default_input : device.default_output;
    if (name.empty() ? is_default : lower_case(device.name) == lower_case(name)) return device;
    usable.push_back(&device);
    if (lower_case(device.name).find(lower_case(name)) != std::string::npos) matching.push_back(&device);
  }
  if (usable.empty())
    throw WorkError("{} has no {} device; connect one{}", label_of(api), kind,
                    input ? ", or choose another source" : "");
  if (matching.empty())
    throw WorkError("{} has no {} device called '{}'; choose {}", label_of(api), kind, name,
                    quoted_names(usable));
  if (matching.size() > 1 && !name.empty())
    throw WorkError("'{}' fits more than one {} device; choose {}", name, kind, quoted_names(matching));
  return *matching.front();
}

WorkError absent_api_error(Api api) {
  return WorkError("{} {}, or choose another API", label_of(api),
                   api == Api::alsa ? "has no free output device; connect one" : "is not running; start it");
}

}  // namespace aliascope
