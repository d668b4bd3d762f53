// A device that was named stays that very device, through Reconnect and through a restart.
#include "end_to_end/servers.hpp"
#include "end_to_end/window_fixture.hpp"

namespace {

using namespace support;

class SavedDevices : public MainWindow {
 protected:
  Child& play_on_phones() {
    Child& child = desktop.launch({"--api", "pulse", "--output-device", "Phones"});
    EXPECT_TRUE(PulseRecorder("phones").hears_sound());
    return child;
  }

  PulseServer server;
  std::optional<ExtraSink> phones{std::in_place, "phones", "Phones"};
};

TEST_F(SavedDevices, APartOfANameMeansNoOtherDeviceAfterARestart) {
  const ExtraSink stage("stage", "Phones_PA");
  const PulseRecorder at_stage("stage");
  EXPECT_THAT(settings_after_quitting(play_on_phones()), HasSubstr("output-address = \"phones\""));
  phones.reset();
  EXPECT_TRUE(desktop.launch({}).says("no output device called 'Phones'"));
  phones.emplace("phones", "Phones");
  EXPECT_TRUE(PulseRecorder("phones").hears_sound());
  EXPECT_EQ(peak(at_stage.samples()), 0);
}

TEST_F(SavedDevices, ANamesakePlaysOnlyOnceItIsChosen) {
  const Child& child = play_on_phones();
  phones.emplace("other", "Phones");
  const PulseRecorder at_other("other");
  ASSERT_TRUE(child.says("has stopped on 'Phones'"));
  desktop.click("Audio…");
  desktop.click("Reconnect");
  EXPECT_TRUE(child.says("is not the one that was in use"));
  EXPECT_EQ(peak(at_other.samples()), 0);
  desktop.click("Output");
  desktop.click("Phones");
  EXPECT_TRUE(at_other.hears_sound());
}

}  // namespace
