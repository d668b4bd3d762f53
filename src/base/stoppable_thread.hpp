// What we need of std::jthread, which Apple's standard library got late.
#pragma once

#include <atomic>
#include <functional>
#include <thread>

namespace aliascope {

class StopFlag {
 public:
  [[nodiscard]] bool stop_requested() const { return is_set_; }

 private:
  friend class StoppableThread;
  std::atomic<bool> is_set_{false};
};

class StoppableThread {
 public:
  using Work = std::function<void(const StopFlag&)>;

  StoppableThread() = default;
  explicit StoppableThread(Work work) { start(std::move(work)); }
  StoppableThread(const StoppableThread&) = delete;
  ~StoppableThread() { stop(); }

  void start(Work work) {
    stop();
    flag_.is_set_ = false;
    thread_ = std::thread(std::move(work), std::cref(flag_));
  }

  // Asks the work to end, and waits for that.
  void stop() {
    flag_.is_set_ = true;
    if (thread_.joinable()) thread_.join();
  }

  [[nodiscard]] bool joinable() const { return thread_.joinable(); }

 private:
  StopFlag flag_;
  std::thread thread_;
};

}  // namespace aliascope
