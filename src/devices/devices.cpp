#include "devices/devices.hpp"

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

bool is_exactly(const Device& device, Direction direction, const DeviceChoice& choice) {
  const Endpoint& end = device.end(direction);
  if (choice.text.empty()) return end.is_default;
  const std::string wanted = lower_case(choice.text);
  return lower_case(device.name) == wanted || lower_case(device.shared_name) == wanted ||
         lower_case(fmt::format("{} ({})", device.name, end.address)) == wanted;
}

std::vector<const Device*> matches(const std::vector<const Device*>& usable, Direction direction,
                                   const DeviceChoice& choice) {
  const auto keep_if = [&](const auto& fits) {
    std::vector<const Device*> kept = usable;
    std::erase_if(kept, [&](const Device* device) { return !fits(*device); });
    return kept;
  };
  const auto holds_text = [&](const Device& device) {
    return lower_case(device.name).find(lower_case(choice.text)) != std::string::npos;
  };
  auto found = keep_if([&](const Device& device) { return device.name == choice.text; });
  if (found.empty())
    found = keep_if([&](const Device& device) { return is_exactly(device, direction, choice); });
  if (!found.empty() || (choice.match != DeviceChoice::Match::part_of_name && !choice.text.empty()))
    return found;
  found = keep_if([&](const Device& device) { return device.end(direction).address == choice.text; });
  // A monitor feeds back, so it is taken only when it is named and nothing else fits.
  if (found.empty())
    found = keep_if([&](const Device& device) {
      return holds_text(device) && (direction == Direction::output || !device.is_monitor);
    });
  return found.empty() && !choice.text.empty() ? keep_if(holds_text) : found;
}

}  // namespace

const Device& choose_device(const std::vector<Device>& devices, Direction direction,
                            const DeviceChoice& choice, Api api) {
  const bool input = direction == Direction::input;
  const char* const kind = input ? "input" : "output";
  std::vector<const Device*> usable;
  for (const Device& device : devices)
    if (device.end(direction).channels > 0) usable.push_back(&device);
  if (usable.empty())
    throw WorkError("{} has no {} device; connect one{}", label_of(api), kind,
                    input ? ", or choose another source" : "");
  const std::vector<const Device*> found = matches(usable, direction, choice);
  if (choice.pin.api == api) {
    for (const Device* device : usable)
      if (device->end(direction).address == choice.pin.address) return *device;
    if (!found.empty())
      throw WorkError(
          "the {} that {} now calls '{}' is not the one that was in use; to use it, choose it again", kind,
          label_of(api), choice.text);
  }
  if (found.empty() && choice.text.empty())
    throw WorkError("{} has no input but monitors, which can feed back; connect one, or name {}",
                    label_of(api), quoted_names(usable));
  if (found.empty())
    throw WorkError("{} has no {} device called '{}'; choose {}", label_of(api), kind, choice.text,
                    quoted_names(usable));
  if (found.size() > 1 && !choice.text.empty())
    throw WorkError("'{}' fits more than one {} device; choose {}", choice.text, kind, quoted_names(found));
  return *found.front();
}

std::string input_label(const Device& device) {
  const bool says_so = lower_case(device.name).find("monitor of") != std::string::npos;
  return device.is_monitor && !says_so ? device.name + " (monitor)" : device.name;
}

WorkError absent_api_error(Api api) {
  return WorkError(
      "{} {}, or choose another API", label_of(api),
      has_no_server(api) ? "has no free output device; connect one" : "is not running; start it");
}

}  // namespace aliascope
