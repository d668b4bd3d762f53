#include "monitor/view_settings.hpp"

#include <algorithm>
#include <bit>
#include "base/errors.hpp"
#include "base/text.hpp"

namespace aliascope {
namespace {

// In the order of WindowFunction.
const std::vector<std::string> window_function_names{"low-leakage", "blackman-harris", "hann", "flat-top"};

}  // namespace

bool ViewSettings::take(const Entry& entry) {
  const auto number = [&](adaa::Range range) {
    const auto value = parse_number(entry.value);
    if (!value || *value < range.min || *value > range.max)
      throw UsageError("{} must be from {} to {}", entry.key, range.min, range.max);
    return *value;
  };
  if (entry.key == "fft-size") {
    analyser.size = std::bit_floor(
        static_cast<std::size_t>(number({AnalyserSettings::smallest_size, AnalyserSettings::largest_size})));
  } else if (entry.key == "fft-window") {
    const auto found = std::ranges::find(window_function_names, entry.value);
    if (found == window_function_names.end())
      throw UsageError("fft-window must be {}", list_of_choices(window_function_names));
    analyser.window = static_cast<WindowFunction>(found - window_function_names.begin());
  } else if (entry.key == "averaging") {
    analyser.averaging_seconds = number({0, 60});
  } else if (entry.key == "peak-hold") {
    analyser.peak_hold = entry.value == "true";
  } else if (entry.key == "log-frequency") {
    logarithmic = entry.value == "true";
  } else if (entry.key == "spectrum-top") {
    top_db = number(top_range_db);
  } else if (entry.key == "spectrum-bottom") {
    bottom_db = number(bottom_range_db);
  } else if (entry.key == "window-width" || entry.key == "window-height") {
    (entry.key == "window-width" ? width : height) = static_cast<int>(number({1, 100000}));
  } else {
    return false;
  }
  return true;
}

std::string ViewSettings::text() const {
  return fmt::format("fft-size = {}\nfft-window = \"{}\"\naveraging = {}\npeak-hold = {}\n", analyser.size,
                     window_function_names.at(static_cast<std::size_t>(analyser.window)),
                     analyser.averaging_seconds, analyser.peak_hold) +
         fmt::format("log-frequency = {}\nspectrum-top = {}\nspectrum-bottom = {}\n", logarithmic, top_db,
                     bottom_db) +
         fmt::format("window-width = {}\nwindow-height = {}\n", width, height);
}

}  // namespace aliascope
