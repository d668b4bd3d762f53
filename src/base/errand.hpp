#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <thread>

namespace aliascope {

inline std::atomic<int> running_errands{0};

// Runs a call that may never return, such as opening or closing a stream, on a thread of its own.
// Dropping the future abandons the call; its result is then destroyed on that thread.
template <class Call>
auto start_errand(Call call) {
  std::packaged_task<decltype(call())()> task(std::move(call));
  auto result = task.get_future();
  ++running_errands;
  std::thread([task = std::move(task)]() mutable {
    task();
    task = {};
    --running_errands;
  }).detach();
  return result;
}

template <class Result>
bool is_ready(const std::future<Result>& errand, std::chrono::milliseconds patience = {}) {
  return errand.valid() && errand.wait_for(patience) == std::future_status::ready;
}

}  // namespace aliascope
