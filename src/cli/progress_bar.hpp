#pragma once

#include <chrono>
#include <functional>

namespace aliascope::cli {

// One line on standard error, which is wiped at the end.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ~ProgressBar();

  // It takes the seconds done and those of the whole, or 0. Empty unless standard error is a terminal.
  std::function<void(double done, double whole)> callback();

 private:
  using Clock = std::chrono::steady_clock;

  void show(double done, double whole);

  Clock::time_point next_;
};

}  // namespace aliascope::cli
