#include <gtest/gtest.h>

#include <thread>

#include "live/session.hpp"
#include "support/process.hpp"
#include "support/random_patch.hpp"

namespace {

using namespace aliascope;
using namespace support;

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

TEST(Session, TakesSettingsAndGivesSamplesWhilePlaying) {
  Session session({}, {.api = Api::none, .buffer_frames = 64});
  std::mt19937 random(2);
  std::size_t frames = 0;
  EXPECT_TRUE(eventually([&] {
    change_at_random(session.patch, random);
    session.update();
    if (const auto engine = session.player().engine())
      for (PlayedBlock block; engine->played.pop(block);) frames += block.frames;
    return frames > 48000;
  }));
  EXPECT_GE(session.player().status().frames, frames);
}

TEST(Session, PlaysOnWhileTheDisplayStalls) {
  Session session({}, {.api = Api::none});
  ASSERT_TRUE(eventually([&] { return session.player().status().frames > 3 * 48000; }));
  const auto engine = session.player().engine();
  std::uint64_t next = 0;
  PlayedBlock block;
  EXPECT_TRUE(eventually([&] {
    while (engine->played.pop(block))
      if (block.position != std::exchange(next, block.position + block.frames)) return true;
    return false;
  })) << "the full ring should have dropped blocks";
}

}  // namespace
