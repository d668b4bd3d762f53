#include "offline/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>
#include "base/errors.hpp"
#include "base/platform.hpp"

namespace aliascope {

void throw_if_interrupted() {
  if (platform::stop_requested()) throw WorkError("interrupted");
}

void share_among_cores(std::size_t count, const std::function<void(std::size_t index)>& work) {
  std::atomic<std::size_t> taken = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_tasks = [&] {
    try {
      for (std::size_t turn = taken++; turn < count && !failed; turn = taken++) work(count - 1 - turn);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };
  const std::size_t wanted = std::min<std::size_t>(count, std::thread::hardware_concurrency());
  std::vector<std::thread> threads;
  threads.reserve(wanted);
  while (threads.size() + 1 < wanted) {
    try {
      threads.emplace_back(take_tasks);
    } catch (const std::system_error&) {
      break;  // fewer threads do the same work
    }
  }
  take_tasks();
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t index)>& work) {
  share_among_cores(count, [&](std::size_t index) {
    throw_if_interrupted();
    work(index);
  });
}

}  // namespace aliascope
