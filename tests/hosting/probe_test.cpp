// Probes, through real programs.
#include "hosting/plugin_fixture.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace support;

class Probe : public testing::Test {
 protected:
  Probe() { EXPECT_TRUE(succeeds(run_app({"probe", "make", probe, "--level", "-6.02"}))); }

  [[nodiscard]] std::string through_sox(const Arguments& effects) const {
    EXPECT_TRUE(succeeds(run_program(Arguments{"sox", probe, folder / "sox.wav"} + effects)));
    return folder / "sox.wav";
  }

  TempFolder folder;
  std::string probe = folder / "probe.wav";
};

// A count of the bins that are not harmonics gives 23.0 dB for this one.
TEST_F(Probe, MeasuresSoxAtAnyDelayGainAndPolarity) {
  const auto result =
      json_from({"probe", "read", probe,
                 through_sox({"overdrive", "25", "vol", "-0.1", "pad", "9.9", "1", "channels", "2"})});
  EXPECT_NEAR(result["snr_db"], 23.0, 0.1);
  EXPECT_EQ(result["at_floor"], false);
}

TEST_F(Probe, FindsItsPlaceThroughARectifierInFfmpeg) {
  ASSERT_TRUE(succeeds(run_program(
      {"ffmpeg", "-v", "error", "-i", probe, "-af", "aeval=abs(val(0)),adelay=777", folder / "out.flac"})));
  EXPECT_NEAR(json_from({"probe", "read", probe, folder / "out.flac"})["snr_db"],
              json_from({"measure", "--shape", "full-rect", "--method", "naive"})["snr_db"], 0.1);
}

TEST_F(Probe, TakesNeitherDitherNorATremoloForAliasing) {
  for (const Arguments& effects : {Arguments{"dither", "-p", "12"}, {"tremolo", "5", "50"}})
    EXPECT_EQ(json_from({"probe", "read", probe, through_sox(effects)})["at_floor"], true) << effects[0];
}

TEST_F(Probe, RefusesWhatItCannotTrust) {
  for (const auto& [effects, words] : {std::pair(Arguments{"rate", "44100"}, "44100 Hz"),
                                       {{"trim", "0", "20"}, "cut short"},
                                       {{"vol", "0"}, "silent"},
                                       {{"pad", "0.2@15"}, "not where it belongs"},
                                       {{"synth", "whitenoise"}, "start is not in"}})
    EXPECT_TRUE(fails(run_app({"probe", "read", probe, through_sox(effects)}), 1, words));
  EXPECT_TRUE(fails(run_app({"probe", "read", folder / "sox.wav", probe}), 1, "not a probe"));
  EXPECT_TRUE(
      fails(run_app({"probe", "read", probe, folder / "sox.wav", "--alias", probe}), 2, "would be replaced"));
}

TEST_F(Probe, OfAFileGivesTheFiguresAndThePartsThatRenderDoes) {
  Signal note = sine(1234, 0.5, 30000);
  for (std::size_t n = 0; n < note.size(); ++n)
    note[n] *= static_cast<float>(std::pow(std::sin(static_cast<double>(n) * 3.14159 / 30000), 2));
  write_sound(folder / "note.wav", {note});
  const Arguments sound{"--method", "naive", "--drive", "30"};
  ASSERT_TRUE(succeeds(run_app({"probe", "make", probe, "--file", folder / "note.wav"})));
  ASSERT_TRUE(succeeds(run_app(Arguments{"render", probe, folder / "out.wav"} + sound)));
  EXPECT_NEAR(json_from({"probe", "read", probe, folder / "out.wav", "--clean", folder / "a.wav"})["snr_db"],
              json_from(Arguments{"measure", "--file", folder / "note.wav"} + sound)["snr_db"], 0.2);
  ASSERT_TRUE(succeeds(
      run_app(Arguments{"render", folder / "note.wav", folder / "b.wav", "--solo", "clean"} + sound)));
  const Signal by_probe = read_sound(folder / "a.wav").samples,
               by_render = read_sound(folder / "b.wav").samples;
  ASSERT_EQ(by_probe.size(), note.size());
  EXPECT_NEAR(amplitude_at(by_probe, 3702), amplitude_at(by_render, 3702), 1e-4);
}

}  // namespace
