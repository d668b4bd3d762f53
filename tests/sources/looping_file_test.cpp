#include "sources/looping_file.hpp"
#include "base/errors.hpp"
#include "support/expectations.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace aliascope;
using namespace support;

TEST(LoopingFile, LoopsSeeksAndMixesItsChannels) {
  const TempFolder folder;
  write_sound(folder / "a.wav", stereo({1, 0.5F, 0}, {0, 0, -1}));
  LoopingFile file(folder / "a.wav");
  Signal x(5);
  file.restart(2.5 / 48000, 48000);
  file.read(x);
  EXPECT_THAT(x, ElementsAre(-0.5, 0.5, 0.25, -0.5, 0.5));
  write_sound(folder / "empty.wav", {});
  EXPECT_THROW(LoopingFile(folder / "empty.wav"), WorkError);
}

TEST(LoopingFile, PlaysOneChannelOfTwoThatWouldCancel) {
  const TempFolder folder;
  write_sound(folder / "a.wav", stereo(sine(100, 1, 480), sine(100, -0.9, 480)));
  LoopingFile file(folder / "a.wav");
  EXPECT_THAT(file.take_warnings(), ElementsAre(HasSubstr("opposite phase")));
  Signal x(480);
  file.restart(0, 48000);
  file.read(x);
  EXPECT_EQ(x, sine(100, 1, 480));
}

TEST(LoopingFile, ConvertsTheRateWithoutAliasingOrASeam) {
  const TempFolder folder;
  write_sound(folder / "a.wav", {sine(15000, 1, 4410, 44100), 1, 44100});
  LoopingFile file(folder / "a.wav");
  file.restart(0, 48000);
  Signal x(20000);
  file.read(x);
  EXPECT_NEAR(amplitude_at(x, 15000), 1, 1e-3);
  EXPECT_GT(harmonic_ratio_db(x, 16384, 5120), 135);
}

}  // namespace
