#include <nlohmann/json.hpp>

#include "support/expectations.hpp"

namespace {

using namespace support;

TEST(Arguments, HelpAndVersionGoToStandardOutput) {
  EXPECT_THAT(run_app({"--help"}).out, HasSubstr("--drive"));
  EXPECT_THAT(run_app({"render", "--help"}).out, HasSubstr("--keep-latency"));
  EXPECT_THAT(run_app({"--version"}).out, testing::MatchesRegex("aliascope [0-9.]+\n"));
}

TEST(Arguments, AWrongCallGetsOneLineAndStatusTwo) {
  EXPECT_TRUE(fails(run_app({"--loud"}), 2, "--loud"));
  EXPECT_TRUE(fails(run_app({"--drive", "61"}), 2, "--drive must be from -24 to 60 dB"));
  EXPECT_TRUE(fails(run_app({"--drive", "nan"}), 2, "'nan'"));
  EXPECT_TRUE(fails(run_app({"--method", "best\never"}), 2, "adaa1"));
  EXPECT_TRUE(fails(run_app({"--api", "oss"}), 2, "jack"));
  EXPECT_TRUE(fails(run_app({"--rate", "400000"}), 2, "384000"));
  EXPECT_TRUE(fails(run_app({"--buffer", "100.5"}), 2, "whole number"));
  EXPECT_TRUE(fails(run_app({"render", "a.wav"}), 2, "OUT"));
  EXPECT_TRUE(fails(run_app({"render", "a.wav", "b.mp4"}), 2, ".flac"));
  EXPECT_TRUE(fails(run_app({"--drive", "3", "render", "a.wav", "b.wav"}), 2, "after 'render'"));
  EXPECT_TRUE(fails(run_app({"--headless", "--screenshot", "a.png"}), 2, "needs a window"));
}

TEST(Arguments, AMissingDisplayOrServerGetsOneLineAndStatusOne) {
  EXPECT_TRUE(fails(run_app({}), 1, "--headless"));
  EXPECT_TRUE(fails(run_app({"--headless", "--api", "jack"}), 1, "JACK is not running"));
  EXPECT_TRUE(fails(run_app({"--headless", "--api", "pulse"}), 1, "PulseAudio is not running"));
  EXPECT_TRUE(fails(run_app({"--headless", "--api", "alsa"}), 1, "ALSA has no"));
}

TEST(Arguments, WithNoDeviceTheSilentClockRunsAndOneLineSaysSo) {
  const Outcome outcome = run_app({"--headless", "--duration", "0.3", "--rate", "44100", "--json"});
  ASSERT_TRUE(succeeds(outcome));
  EXPECT_THAT(outcome.err, testing::MatchesRegex("[^\n]*silent clock[^\n]*\n"));
  const auto totals = nlohmann::json::parse(outcome.out);
  EXPECT_EQ(totals["api"], "none");
  EXPECT_EQ(totals["rate"], 44100);
  EXPECT_EQ(totals["buffer"], 256);
  EXPECT_GT(totals["frames"], 0);
  EXPECT_GT(totals["load_percent"], 0);
}

}  // namespace
