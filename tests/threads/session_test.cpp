#include "live/session.hpp"
#include <random>
#include "support/expectations.hpp"
#include "support/random_patch.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace aliascope;
using namespace support;

TEST(Session, TakesSettingsFilesAndRecordingsWhilePlaying) {
  const TempFolder folder;
  write_sound(folder / "a.wav", {noise(1, 5000), 1, 44100});
  Session session({}, {.api = Api::none, .buffer_frames = 64}, folder / "take.wav");
  std::mt19937 random(2);
  std::size_t frames = 0;
  EXPECT_TRUE(eventually([&] {
    change_at_random(session.patch, random);
    if (random() % 4 == 0) session.open_file(folder / "a.wav");
    if (random() % 4 == 0) session.file().seek(0.05);
    if (random() % 8 == 0) session.fit_formula("erf(x)");
    session.update();
    if (const auto engine = session.player().engine())
      for (PlayedBlock block; engine->played.pop(block);) frames += block.frames;
    return frames > 96000;
  }));
  session.stop();
  EXPECT_GE(session.player().status().frames, frames);
  EXPECT_GE(read_sound(folder / "take.wav").samples.size(), frames);
}

TEST(Session, PlaysAFileFromItsStartInALoopAndSeeksWithoutAClick) {
  const TempFolder folder;
  const Signal tone = sine(100, 0.5, 480000);
  write_sound(folder / "a.wav", {tone});
  Session session({.sound = {.bypass = true}, .source = {Source::file}}, {.api = Api::none},
                  folder / "take.wav");
  session.play_file("a.wav", std::make_shared<LoopingFile>(folder / "a.wav"));
  ASSERT_TRUE(eventually([&] { return session.file().position_seconds() > 0.2; }));
  EXPECT_EQ(session.file().length_seconds(), 10);
  session.file().seek(9.8025);
  ASSERT_TRUE(eventually([&] { return session.file().position_seconds() < 0.2; }));
  session.stop();
  const Signal take = read_sound(folder / "take.wav").samples;
  EXPECT_NE(std::search(take.begin(), take.end(), tone.begin(), tone.begin() + 4800), take.end());
  EXPECT_LT(largest_step(take), 1.2 * largest_step(tone));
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

TEST(Session, FreesAReplacedCurveOffTheAudioThread) {
  Session session({}, {.api = Api::none});
  ASSERT_TRUE(eventually([&] { return session.player().status().frames > 0; }));
  session.adjusting = true;  // as while a slider is dragged; otherwise Undo would keep the curve
  std::atomic<std::thread::id> freed_by;
  const adaa::PiecewiseCurve::Piece line{.coefficients = {0, 1}};
  session.patch.sound.curve.reset(new adaa::PiecewiseCurve({&line, 1}),
                                  [&](const adaa::PiecewiseCurve* curve) {
                                    freed_by = std::this_thread::get_id();
                                    delete curve;
                                  });
  session.update();
  const std::uint64_t heard = session.player().status().frames + 24000;
  ASSERT_TRUE(eventually([&] { return session.player().status().frames > heard; }));
  session.choose_shape(adaa::Shape::hard);  // the audio thread holds the curve longest, to fade it out
  ASSERT_TRUE(eventually([&] {
    session.update();
    return freed_by.load() != std::thread::id();
  }));
  EXPECT_EQ(freed_by.load(), std::this_thread::get_id());
}

}  // namespace
