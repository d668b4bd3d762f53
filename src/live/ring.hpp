// Where the audio thread meets the others. Its side of each ring never allocates or waits.
#pragma once

#include <readerwriterqueue/readerwriterqueue.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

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

// What went into the chain and what came out, before the volume.
struct PlayedBlock {
  static constexpr std::size_t capacity = 64;

  std::uint64_t position = 0;  // of the first frame; a jump shows that blocks were dropped
  std::size_t frames = 0;
  std::array<float, capacity> input{}, output{};
};

}  // namespace aliascope
