// The real window, under Xvfb.
#include <csignal>
#include "end_to_end/desktop.hpp"
#include "end_to_end/servers.hpp"
#include "support/expectations.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace support;

constexpr PixelBox below_the_fundamental{345, 100, 425, 385}, top_strip{290, 0, 1280, 100};
constexpr PixelBox spectrogram{850, 450, 1260, 740}, first_method_button{94, 425, 136, 455};
constexpr int action_row = 757;

class MainWindow : public testing::Test {
 protected:
  MainWindow() { setenv("HOME", home.path().c_str(), 1); }

  [[nodiscard]] std::string settings_after_quitting(Child& child) const {
    EXPECT_TRUE(succeeds(child.stop(SIGTERM)));
    return read_bytes(settings);
  }

  void store_settings(const std::string& text) const {
    std::filesystem::create_directories(home / ".config/aliascope");
    write_bytes(settings, text);
  }

  TempFolder home;
  std::string settings = home / ".config/aliascope/settings.toml";
  Desktop desktop;
};

TEST_F(MainWindow, AKeyAndAClickChangeTheAliasingDrawn) {
  desktop.launch({"--api", "none", "--gain", "6"});  // the spectrogram saturates
  const int second_order = desktop.settled_count(rgb::alias, below_the_fundamental);
  ASSERT_GT(second_order, 0);
  Desktop::xdotool({"key", "--delay", "0", "1"});  // pressed and released within one frame
  EXPECT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 2 * second_order));
  Desktop::click(206, 440);
  EXPECT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 1, 3 * second_order / 2));
  EXPECT_TRUE(desktop.shows(rgb::clean, spectrogram, 50));
}

TEST_F(MainWindow, ShowsABannerWithoutASoundCardAndLeavesNoLitter) {
  const TempFolder folder;
  Child& child = desktop.launch({"--screenshot", "picture.png"}, folder.path());
  EXPECT_TRUE(desktop.shows(rgb::banner, top_strip, 10000));
  EXPECT_TRUE(succeeds(child.stop(SIGTERM)));
  EXPECT_THAT(folder.names(), ElementsAre("picture.png"));
  EXPECT_THAT(read_bytes(folder / "picture.png"), testing::StartsWith("\x89PNG"));
  EXPECT_FALSE(std::filesystem::exists(settings));
}

TEST_F(MainWindow, RestoresItsSettingsUnderTheFlagsButNotTheLiveInput) {
  store_settings(
      "format = 1\nmethod = 'naive'\ndrive = 7\ngain = -3\nsource = 'input'\napi = 'none'\nbuffer = 512\n");
  Child& child = desktop.launch({"--gain", "-5"});
  EXPECT_TRUE(desktop.shows(rgb::selected, first_method_button, 300));
  EXPECT_THAT(settings_after_quitting(child),
              testing::AllOf(HasSubstr("drive = 7\n"), HasSubstr("gain = -5\n"), HasSubstr("\"sine\""),
                             HasSubstr("buffer = 512")));
}

TEST_F(MainWindow, SetsDamagedSettingsAsideAndOutlivesAMissingDevice) {
  store_settings("format = 1\ndrive = [");
  EXPECT_THAT(settings_after_quitting(desktop.launch({"--api", "none"})), HasSubstr("drive = 20\n"));
  EXPECT_EQ(read_bytes(home / ".config/aliascope/settings-damaged.toml"), "format = 1\ndrive = [");

  store_settings("format = 1\napi = 'jack'\n");
  Child& child = desktop.launch({});
  EXPECT_TRUE(desktop.shows(rgb::banner, top_strip, 10000));
  EXPECT_THAT(settings_after_quitting(child), HasSubstr("\"jack\""));
}

TEST_F(MainWindow, PlaysADroppedFileAndLoadsADroppedPreset) {
  write_sound(home / "tone.wav", {sine(100, 0.01, 44100, 44100), 1, 44100});
  write_bytes(home / "plain.toml", "format = 1\nmethod = 'naive'\n");
  Child& child = desktop.launch({"--api", "none"});
  ASSERT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 1));
  ASSERT_TRUE(x11::drop_file(Desktop::window(), home / "tone.wav"));
  EXPECT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 0, 0));
  ASSERT_TRUE(x11::drop_file(Desktop::window(), home / "plain.toml"));
  EXPECT_TRUE(desktop.shows(rgb::selected, first_method_button, 300));
  ASSERT_TRUE(x11::drop_file(Desktop::window(), home / "missing.wav"));
  EXPECT_TRUE(desktop.shows(rgb::banner, top_strip, 10000));
  EXPECT_THAT(settings_after_quitting(child), HasSubstr("tone.wav"));
}

TEST_F(MainWindow, RecordsTakesAndSavesTheSpectrumAndThePicture) {
  desktop.launch({"--api", "none"});
  for (int click = 0; click < 4; ++click) Desktop::click(178, action_row);
  for (const auto& [row, name] :
       {std::pair(action_row - 54, "levels"), {action_row - 34, "my fuzz"}, {action_row - 74, "view"}}) {
    Desktop::click(244, action_row);
    Desktop::click(280, row);
    Desktop::type(name);
  }
  EXPECT_TRUE(eventually([&] { return read_bytes(home / "view.png").starts_with("\x89PNG"); }));
  EXPECT_THAT(read_bytes(home / "levels.csv"), testing::StartsWith("freq_hz,clean_dbfs"));
  EXPECT_THAT(read_bytes(home / "my fuzz.hpp"), HasSubstr("class MyFuzz {"));
  auto takes = home.names();
  std::erase_if(takes, [](const std::string& name) { return !name.ends_with(".wav"); });
  ASSERT_EQ(takes.size(), 2);
  for (const std::string& take : takes) EXPECT_GT(rms(read_sound(home / take).samples), 0.8);
}

TEST_F(MainWindow, WarnsOfFeedbackBeforeItOpensTheInput) {
  const PulseServer server;
  desktop.launch({});
  Desktop::click(180, 48);
  Desktop::click(180, 198);
  ASSERT_TRUE(desktop.shows(rgb::banner, top_strip, 10000));
  EXPECT_EQ(PulseServer::listeners(), 0);
  Desktop::click(1150, 22);
  EXPECT_TRUE(eventually([] { return PulseServer::listeners() == 1; }));
}

TEST_F(MainWindow, APresetOnTheCommandLineOpensTheInputOnlyAfterAYes) {
  const PulseServer server;
  write_bytes(home / "live.toml", "format = 1\nsource = 'input'\n");
  desktop.launch({"--preset", home / "live.toml"});
  ASSERT_TRUE(desktop.shows(rgb::banner, top_strip, 10000));
  ASSERT_TRUE(PulseRecorder().hears_sound());
  EXPECT_EQ(PulseServer::listeners(), 0);
  Desktop::click(1150, 22);
  EXPECT_TRUE(eventually([] { return PulseServer::listeners() == 1; }));
}

TEST_F(MainWindow, AVolumeSavedForTheInputIsNotGivenToTheSine) {
  for (const std::string source : {"source = 'input'\n", ""}) {  // version 0.1 wrote none for the input
    store_settings("format = 1\napi = 'none'\nvolume = 0\n" + source);
    EXPECT_THAT(settings_after_quitting(desktop.launch({"--source", "input"})), HasSubstr("volume = 0\n"));
    EXPECT_THAT(settings_after_quitting(desktop.launch({})), HasSubstr("volume = -30\n"));
  }
}

TEST(NoDisplay, OnWaylandTheErrorNamesXwaylandIfGlfwNeedsIt) {
  const Outcome outcome = run_program(Arguments{"env", "WAYLAND_DISPLAY=absent"} + app({}));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, testing::AnyOf(HasSubstr("Xwayland"), HasSubstr("(Wayland: ")));
}

// Ctrl is held as a hand holds it: ImGui 1.90 misses it if it is let go in the frame that A goes down.
void select_all() { Desktop::xdotool({"keydown", "ctrl", "key", "a", "sleep", "0.4", "keyup", "ctrl"}); }

TEST_F(MainWindow, PlaysATypedFormulaAndKeepsItThroughAMistake) {
  Child& child = desktop.launch({"--api", "none", "--formula", "tanh(x)"});
  ASSERT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 1));
  Desktop::click(200, 188);
  select_all();
  Desktop::type("x/10");
  EXPECT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 0, 0));
  select_all();
  Desktop::type("tanh(y)");
  EXPECT_TRUE(desktop.shows(rgb::banner, top_strip, 10000));
  EXPECT_THAT(settings_after_quitting(child),
              testing::AllOf(HasSubstr("formula = \"x/10\""), HasSubstr("adaa2")));
}

TEST_F(MainWindow, DrawsNothingWhileMinimised) {
  desktop.launch({"--api", "none"});
  x11::minimise(Desktop::window());
  sleep_seconds(1);
  Desktop::xdotool({"key", "1", "sleep", "1"});
  EXPECT_EQ(desktop.count(rgb::selected, first_method_button), 0);
}

TEST_F(MainWindow, FitsNineHundredBySixHundred) {
  desktop.launch({"--api", "none"});
  Desktop::xdotool({"windowsize", std::to_string(Desktop::window()), "900", "600", "key", "space"});
  EXPECT_TRUE(desktop.shows(rgb::selected, {190, 515, 278, 548}, 1200)) << "Mute, the last control, is whole";
}

TEST(ScaledScreen, DoublesEveryLength) {
  Desktop desktop(2560, 1600);
  x11::set_dots_per_inch(192);
  desktop.launch({"--api", "none", "--method", "naive", "--screenshot", "/dev/null"});
  EXPECT_TRUE(desktop.shows(rgb::selected, {188, 850, 272, 910}, 2400));
}

}  // namespace
