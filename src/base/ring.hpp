// Where the audio thread meets the others. Its side of a ring never allocates or waits.
#pragma once

#include <readerwriterqueue/readerwriterqueue.h>
#include <atomic>
#include <cstddef>

namespace aliascope {

// A bounded queue for one producer and one consumer.
template <class Item>
class Ring {
 public:
  explicit Ring(std::size_t capacity) : queue_(capacity) {}

  // Returns false, and drops the item, if the ring is full.
  bool push(const Item& item) noexcept { return queue_.try_enqueue(item); }
  bool pop(Item& item) noexcept { return queue_.try_dequeue(item); }

 private:
  moodycamel::ReaderWriterQueue<Item> queue_;
};

// Keeps one end of a ring to one thread while an old and a new stream overlap. It never waits.
class TryLock {
 public:
  explicit TryLock(std::atomic_flag& taken) noexcept : taken_(taken), mine_(!taken.test_and_set()) {}
  TryLock(const TryLock&) = delete;
  TryLock& operator=(const TryLock&) = delete;
  ~TryLock() {
    if (mine_) taken_.clear();
  }

  explicit operator bool() const noexcept { return mine_; }

 private:
  std::atomic_flag& taken_;
  bool mine_;
};

}  // namespace aliascope
