// The ways a command can fail. Each message is one line that names the cause and the way out.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace aliascope {

template <int ExitStatus>
struct Error : std::runtime_error {
  static constexpr int exit_status = ExitStatus;

  template <class... Arguments>
  explicit Error(fmt::format_string<Arguments...> format, Arguments&&... arguments)
      : std::runtime_error(fmt::format(format, std::forward<Arguments>(arguments)...)) {}
};

using WorkError = Error<1>;   // a file, a device or the display let us down
using UsageError = Error<2>;  // the call was wrong
using UnmetError = Error<3>;  // the work was done, and its result is not what --require asks

}  // namespace aliascope
