// ALSA's plugins stand in for a card.
#include <csignal>
#include <nlohmann/json.hpp>

#include "end_to_end/servers.hpp"
#include "support/expectations.hpp"

namespace {

using namespace support;

// ALSA's JACK plugin has the server's rate and no other.
class FixedRateCard : public testing::Test {
 protected:
  Arguments play(const Arguments& options) {
    write_bytes(folder / "alsa.conf",
                "ctl.default { type pulse }\n"
                "pcm.default { type asym capture.pcm { type null }\n"
                "  playback.pcm { type jack playback_ports { 0 probe:return1 1 probe:return2 } } }\n");
    return Arguments{"env", "ALSA_CONFIG_PATH=" + folder / "alsa.conf"} +
           app({"--headless", "--json", "--api", "alsa", "--buffer", "2048"}) + options;
  }

  bool hears_sound() {
    return eventually([&] { return rms(probe.play()[0]) > 0.02; });
  }

  TempFolder folder;
  PulseServer mixer;
  JackServer server;
  JackProbe probe{Signal(9600), 0};
};

TEST_F(FixedRateCard, ItsRealRateIsUsedAndReported) {
  Child child(play({"--rate", "96000", "--freq", "1000"}));
  ASSERT_TRUE(hears_sound()) << child.err();
  EXPECT_TRUE(eventually([&] { return amplitude_at(probe.play()[0], 1000) > 0.03; }));
  const Outcome outcome = child.stop(SIGINT);
  EXPECT_EQ(nlohmann::json::parse(outcome.out)["rate"], 48000);
  EXPECT_THAT(outcome.err, HasSubstr("runs at 48000 Hz, and not at 96000"));

  const Outcome duplex = run_program(play({"--rate", "96000", "--source", "input", "--duration", "0.3"}));
  EXPECT_EQ(nlohmann::json::parse(duplex.out)["rate"], 48000) << "this input would take any rate";
}

TEST_F(FixedRateCard, AnUnderrunIsCounted) {
  Child child(play({}));
  ASSERT_TRUE(hears_sound() && hears_sound()) << child.err();
  child.signal(SIGSTOP);
  sleep_seconds(0.4);
  child.signal(SIGCONT);
  ASSERT_TRUE(hears_sound());
  EXPECT_GE(nlohmann::json::parse(child.stop(SIGINT).out)["dropouts"], 1);
}

}  // namespace
