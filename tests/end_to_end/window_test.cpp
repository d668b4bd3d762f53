// The real window, under Xvfb.
#include <csignal>

#include "end_to_end/desktop.hpp"
#include "support/expectations.hpp"

namespace {

using namespace support;

constexpr Region below_the_fundamental{345, 100, 425, 385};

TEST(Window, AKeyAndAClickChangeTheAliasingDrawn) {
  Desktop desktop;
  desktop.launch({"--api", "none"});
  const int second_order = desktop.settled_count(rgb::alias, below_the_fundamental);
  ASSERT_GT(second_order, 0);
  Desktop::xdotool({"key", "--delay", "0", "1"});  // pressed and released within one frame
  EXPECT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 3 * second_order));
  Desktop::click(206, 447);
  EXPECT_TRUE(desktop.shows(rgb::alias, below_the_fundamental, 1, 3 * second_order / 2));
}

TEST(Window, ShowsABannerWithoutASoundCardAndLeavesNoLitter) {
  Desktop desktop;
  const TempFolder folder;
  Child& child = desktop.launch({"--screenshot", "picture.png"}, folder.path());
  EXPECT_TRUE(desktop.shows(rgb::banner, {0, 0, 1280, 100}, 10000));
  EXPECT_TRUE(succeeds(child.stop(SIGTERM)));
  EXPECT_THAT(folder.names(), ElementsAre("picture.png"));
  EXPECT_THAT(read_bytes(folder / "picture.png"), testing::StartsWith("\x89PNG"));
}

}  // namespace
