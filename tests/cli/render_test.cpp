#include "adaa/processor.hpp"
#include "cli/render_fixture.hpp"

namespace {

using namespace support;
using Render = RenderFixture;

TEST_F(Render, EqualsTheLibraryAndRemovesTheLatency) {
  Signal x = noise(0.5, 5000);
  const Sound kept = render_sound({x, 1, 44100}, {"--drive", "12", "--gain", "-3", "--keep-latency"});
  const Sound aligned = render({"--drive", "12", "--gain=-3"});
  x.push_back(0);
  const Signal y = run(adaa::Processor(44100, {.drive_db = 12, .gain_db = -3}), x);
  EXPECT_EQ(kept.rate_hz, 44100);
  EXPECT_EQ(kept.samples, Signal(y.begin(), y.end() - 1));
  EXPECT_EQ(aligned.samples, Signal(y.begin() + 1, y.end()));
}

TEST_F(Render, KeepsChannelsApart) {
  const Sound result = render_sound(stereo(noise(1, 3000), Signal(3000)));
  EXPECT_GT(rms(result.channel(0)), 0.3);
  EXPECT_EQ(result.channel(1), Signal(3000));
}

TEST_F(Render, CountsSamplesThatAreNotFinite) {
  write_sound(in, {{0.1F, NAN, INFINITY, 0.2F}});
  EXPECT_THAT(try_render().err, HasSubstr("2 NaN or infinite"));
}

TEST_F(Render, NamesAFileThatItCannotRead) {
  EXPECT_TRUE(fails(try_render(), 1, in));
  EXPECT_THAT(folder.names(), ElementsAre());
}

}  // namespace
