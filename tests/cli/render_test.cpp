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

TEST_F(Render, TheSoloedPartsAddUpToThePlainRender) {
  write_sound(in, stereo(sine(2500, 1, 3000), noise(0.3, 3000)));
  for (const Arguments& options :
       {Arguments{},
        {"--keep-latency"},
        {"--oversample", "2", "--method", "adaa1", "--bias", "1", "--mix", "0.5"}}) {
    const Signal plain = render(options).samples,
                 alias = render(options + Arguments{"--solo", "alias"}).samples;
    Signal sum = render(options + Arguments{"--solo", "clean"}).samples;
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += alias.at(i);
    EXPECT_LT(largest_difference(sum, plain), 2e-7);
    EXPECT_GT(rms(alias), 1e-5);
    EXPECT_LT(rms(alias), 0.3 * rms(plain));
  }
}

TEST_F(Render, TakesEverySoundOption) {
  const Signal x = noise(0.5, 2000);
  const Sound result = render_sound(
      {x},
      {"--keep-latency", "--shape", "tri-fold",     "--method", "adaa2-tri",   "--drive",    "9",
       "--bias",         "-0.3",    "--oversample", "4",        "--flatten",   "--dc-block", "off",
       "--mix",          "0.8",     "--gain",       "-2",       "--auto-gain", "--bypass",   "--no-bypass"});
  const adaa::Settings settings{.shape = adaa::Shape::tri_fold,
                                .method = adaa::Method::adaa2_tri,
                                .drive_db = 9,
                                .bias = -0.3,
                                .oversample = 4,
                                .flatten = true,
                                .dc_block = adaa::DcBlock::off,
                                .mix = 0.8,
                                .gain_db = -2,
                                .auto_gain = true};
  EXPECT_EQ(result.samples, run(adaa::Processor(48000, settings), x));
  EXPECT_THAT(try_render({"--flatten"}).err, HasSubstr("flat only up to 12 kHz"));
}

}  // namespace
