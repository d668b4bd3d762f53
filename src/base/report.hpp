#pragma once

#include <fmt/core.h>
#include "base/platform.hpp"
#include "base/text.hpp"

namespace aliascope {

// Prints "aliascope: MESSAGE" as one line on standard error.
inline void report(std::string_view message) {
  std::fprintf(platform::messages(), "aliascope: %s\n", one_line(message).c_str());
}

template <class... Arguments>
void print_result(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  fmt::print(platform::results(), format, std::forward<Arguments>(arguments)...);
}

}  // namespace aliascope
