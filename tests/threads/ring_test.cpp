#include <gtest/gtest.h>

#include <thread>

#include "base/ring.hpp"
#include "live/played_block.hpp"

namespace {

using namespace aliascope;

TEST(Ring, DeliversEveryBlockWholeAndInOrder) {
  constexpr std::uint64_t count = 20000;
  Ring<PlayedBlock> ring(8);
  const std::jthread producer([&] {
    for (PlayedBlock block; block.position < count; ++block.position) {
      block.output.fill(static_cast<float>(block.position));
      while (!ring.push(block)) std::this_thread::yield();
    }
  });
  std::uint64_t wrong = 0;
  for (std::uint64_t expected = 0; expected < count; ++expected) {
    PlayedBlock block;
    while (!ring.pop(block)) std::this_thread::yield();
    wrong += block.position != expected || block.output.back() != static_cast<float>(expected) ? 1 : 0;
  }
  EXPECT_EQ(wrong, 0);
}

}  // namespace
