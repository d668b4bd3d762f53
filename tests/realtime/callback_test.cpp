#include <gtest/gtest.h>

#include <mutex>
#include <thread>

#include "adaa/shaper.hpp"
#include "live/engine.hpp"
#include "realtime/guard.hpp"
#include "support/process.hpp"
#include "support/random_patch.hpp"
#include "support/signals.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace aliascope;
using namespace support;

TEST(RealtimeGuard, CatchesEachKindOfViolation) {
  Signal kept;
  std::mutex mutex;
  EXPECT_EQ(realtime_violation([&] { kept.resize(100); }), "malloc");
  EXPECT_EQ(realtime_violation([&] { kept = Signal(); }), "free");
  EXPECT_EQ(realtime_violation([&] { const std::lock_guard lock(mutex); }), "pthread_mutex_lock");
  EXPECT_EQ(realtime_violation([] { std::this_thread::sleep_for(std::chrono::microseconds(1)); }),
            "nanosleep");
  EXPECT_EQ(realtime_violation([] { std::fputs("log", stderr); }), "print");
}

TEST(Realtime, TheCallbackNeverAllocatesLocksWaitsOrLogsWhateverChanges) {
  const TempFolder folder;
  write_sound(folder / "a.wav", {noise(1, 5000), 1, 44100});
  const EngineTaps taps{std::make_shared<FileFeed>(), std::make_shared<Recorder>()};
  taps.file->play(std::make_shared<LoopingFile>(folder / "a.wav"));
  taps.recorder->start(folder / "take.wav");
  Engine engine(48000, {}, taps);
  const Signal input = noise(1, 1024);
  Signal output(2048);
  const std::array formulas{formula::compile("sgn(x)"), formula::compile("erf(x)"),
                            decltype(Patch::formula){}};
  std::mt19937 random(1);
  Patch patch;
  for (int round = 0; round < 2000; ++round) {  // long enough to fill the rings, which nobody reads
    change_at_random(patch, random);
    if (round % 50 == 0) patch.set_formula(formulas[random() % formulas.size()]);
    ASSERT_TRUE(engine.send({patch.sound, patch.source, patch.listening, random() % 9 == 0}));
    const DeviceBuffers buffers{input.data(), 1, output.data(), 2, 1 + random() % input.size()};
    ASSERT_EQ(realtime_violation([&] { engine.process(buffers); }), "") << round;
    ASSERT_LE(peak(output), 1);
  }
}

TEST(Realtime, AShaperNeedsNoHeap) {
  Signal x = noise(3, 1000);
  EXPECT_EQ(realtime_violation([&] { adaa::Shaper{}.process(x, x); }), "");
}

}  // namespace
