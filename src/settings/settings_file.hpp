// The TOML of presets and saved settings: `format = 1`, then plain keys and values, then [params].
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace aliascope {

inline constexpr int settings_format = 1;

// The key in lower case with hyphens, and the value as it would be typed for a flag.
struct Entry {
  std::string key, value;
  // For the keys plugin and formula: the table [params]. If there are both, the formula's is
  // [formula-params].
  std::vector<std::pair<std::string, std::string>> params = {};
};

// Throws a WorkError if it cannot be read, or is larger than 1 MB.
std::string read_settings_file(const std::filesystem::path& path);

// Calls `take` for each entry but the format and the table, in order. `bytes` may be UTF-8 or UTF-16, with
// any line ends. All failures, those of `take` too, become a WorkError that gives `name` and the line.
void for_each_entry(std::string_view bytes, const std::string& name,
                    const std::function<void(const Entry&)>& take);

// Quoted and escaped.
std::string toml_string(std::string_view text);

}  // namespace aliascope
