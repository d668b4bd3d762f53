// JACK's clients as devices, its periods, and wiring made by hand.
#include <csignal>
#include <nlohmann/json.hpp>

#include "end_to_end/servers.hpp"
#include "support/expectations.hpp"

namespace {

using namespace support;

bool hears_sound(JackProbe& probe, std::size_t channel = 0) {
  return eventually([&] { return rms(probe.play()[channel]) > 0.01; });
}

TEST(JackDevices, NamesAreTextAndNotPatterns) {
  const JackServer server;
  JackProbe longer(Signal(2400), 0, "Amp 2"), box(Signal(2400), 0, "Box (3rd Gen.)");
  std::optional<JackProbe> amp(std::in_place, Signal(2400), 0, "Amp");
  EXPECT_THAT(run_app({"devices"}).out, HasSubstr("Box (3rd Gen.)"));
  {
    const Child child(app({"--headless", "--output-device", "(3rd"}));
    EXPECT_TRUE(hears_sound(box));
  }
  const Child child(app({"--headless", "--output-device", "Amp"}));
  EXPECT_TRUE(hears_sound(*amp));
  amp.reset();
  ASSERT_TRUE(child.says("has stopped on 'Amp'"));
  sleep_seconds(1);
  EXPECT_EQ(peak(longer.play()[0]), 0);
}

TEST(JackDevices, ManyNewPeriodsStallNothingAndKeepWiringMadeByHand) {
  const JackServer server;
  JackProbe probe(Signal(2400), 0);
  Child child(app({"--headless", "--json"}));
  ASSERT_TRUE(eventually(
      [&] { return jack_disconnect(probe.client(), "aliascope:outport 0", "system:playback_1") == 0; }));
  ASSERT_EQ(jack_connect(probe.client(), "aliascope:outport 0", "probe:return2"), 0);
  sleep_seconds(0.5);
  constexpr int changes = 8;
  for (int change = 0; change < changes; ++change) {
    ASSERT_EQ(jack_set_buffer_size(probe.client(), change % 2 == 0 ? 1024 : 128), 0);
    sleep_seconds(change % 4 < 2 ? 1 : 0.2);  // also while it is still following the last one
    ASSERT_TRUE(hears_sound(probe, 1)) << change;
  }
  sleep_seconds(1);
  ASSERT_TRUE(hears_sound(probe, 1));
  EXPECT_EQ(jack_port_connected(jack_port_by_name(probe.client(), "system:playback_1")), 0);
  EXPECT_EQ(jack_port_connected(jack_port_by_name(probe.client(), "system:playback_2")), 1);
  EXPECT_EQ(nlohmann::json::parse(child.stop(SIGINT).out)["buffer"], 128);
}

}  // namespace
