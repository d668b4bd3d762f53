// Servers that die, freeze and change under the real binary.
#include <csignal>
#include <cstring>
#include <nlohmann/json.hpp>
#include "end_to_end/desktop.hpp"
#include "end_to_end/servers.hpp"
#include "support/expectations.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace support;

class Recovery : public testing::Test {
 protected:
  nlohmann::json finish(Child& child, int signal = SIGINT) {
    const Outcome outcome = child.stop(signal);
    EXPECT_TRUE(succeeds(outcome));
    return nlohmann::json::parse(outcome.out);
  }

  [[nodiscard]] bool has_recorded() const {
    return eventually([&] { return read_bytes(take).size() > 100000; });
  }

  TempFolder folder;
  std::string take = folder / "take.wav";
  Arguments headless = app({"--headless", "--json", "--record", take});
};

TEST_F(Recovery, SoundResumesWhenPulseIsBack) {
  PulseServer server;
  Child child(headless);
  ASSERT_TRUE(has_recorded());
  server.stop(SIGKILL);
  ASSERT_TRUE(child.says("the sound has stopped on 'Speakers'"));
  server.start();
  EXPECT_TRUE(PulseRecorder().hears_sound());
  const auto totals = finish(child);
  EXPECT_GE(totals["restarts"], 1);
  EXPECT_EQ(totals["frames"], read_sound(take).samples.size());
}

TEST_F(Recovery, QuitsWithAWholeRecordingWhilePulseIsDeadOrFrozen) {
  for (const int blow : {SIGKILL, SIGSTOP}) {
    std::filesystem::remove(take);
    PulseServer server;
    Child child(headless);
    ASSERT_TRUE(has_recorded());
    server.signal(blow);
    ASSERT_TRUE(child.says("has stopped"));
    sleep_seconds(1);  // into an attempt to reopen
    const auto totals = finish(child, SIGTERM);
    EXPECT_EQ(totals["api"], "pulse");
    EXPECT_EQ(totals["frames"], read_sound(take).samples.size());
  }
}

TEST_F(Recovery, FollowsJacksBufferSize) {
  const JackServer server;
  Child child(headless);
  ASSERT_TRUE(has_recorded());
  JackServer::set_period(1024);
  ASSERT_TRUE(child.says("the sound is back"));
  EXPECT_THAT(JackServer::ports(), HasSubstr("\naliascope:"));
  const auto totals = finish(child);
  EXPECT_EQ(totals["buffer"], 1024);
  EXPECT_EQ(totals["restarts"], 1);
}

TEST_F(Recovery, ReconnectsToJackAndRecordsOnAtItsNewRate) {
  for (const int blow : {SIGTERM, SIGKILL}) {
    for (const std::string& name : folder.names()) std::filesystem::remove(folder / name);
    JackServer server;
    Child child(headless);
    ASSERT_TRUE(has_recorded());
    server.stop(blow);
    ASSERT_TRUE(child.says("has stopped"));
    server.start(44100);
    ASSERT_TRUE(child.says("the sound is back") && child.says("goes on in")) << child.err();
    EXPECT_THAT(JackServer::ports(), HasSubstr("\naliascope:"));
    EXPECT_EQ(finish(child)["rate"], 44100);
    EXPECT_EQ(read_sound(take).rate_hz, 48000);
    EXPECT_EQ(read_sound(folder / "take-2.wav").rate_hz, 44100);
  }
}

TEST_F(Recovery, TheWindowStaysLiveAndClosesWhileTheServerIsAway) {
  PulseServer server;
  Desktop desktop;
  Child& child = desktop.launch({});
  ASSERT_TRUE(PulseRecorder().hears_sound());
  server.stop(SIGKILL);
  ASSERT_TRUE(desktop.says("has stopped"));
  const PixelBox plots = desktop.box("spectrum").columns(0, 0.8);
  const int second_order = desktop.settled_count(rgb::alias, plots);
  Desktop::xdotool({"key", "1"});
  EXPECT_TRUE(desktop.shows(rgb::alias, plots, 3 * second_order / 2));
  x11::ask_to_close(Desktop::window());
  EXPECT_TRUE(succeeds(child.wait(std::chrono::seconds(10))));
}

TEST_F(Recovery, ARecordingSurvivesAKill) {
  Child child(headless + Arguments{"--api", "none"});
  ASSERT_TRUE(eventually([&] { return read_bytes(take).size() > 400000; }));
  child.stop(SIGKILL);
  const std::string bytes = read_bytes(take);
  std::uint32_t declared = 0;
  std::memcpy(&declared, &bytes[bytes.find("data") + 4], sizeof declared);
  EXPECT_GT(declared + 4 * 48000, bytes.size());
  EXPECT_GT(rms(read_sound(take).samples), 0.8) << "the volume is not recorded";
}

TEST(Devices, AreListedByName) {
  EXPECT_EQ(run_app({"devices", "--json"}).out, "[]\n");
  EXPECT_TRUE(fails(run_app({"devices", "--api", "jack"}), 1, "JACK is not running"));
  const PulseServer pulse;
  const JackServer jack(44100);
  EXPECT_THAT(run_app({"devices"}).out,
              testing::ContainsRegex("jack +system .*44100\n(.*\n)*pulse +Speakers +output"));
  const auto devices = nlohmann::json::parse(run_app({"devices", "--api", "jack", "--json"}).out);
  EXPECT_EQ(devices.at(0)["outputs"], 2);
}

}  // namespace
