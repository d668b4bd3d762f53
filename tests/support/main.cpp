// Runs the tests cut off from the user's display, sound servers, sound cards and saved settings.
#include <gtest/gtest.h>

#include <cstdlib>

#include "support/process.hpp"

int main(int argc, char** argv) {
  const support::TempFolder home;
  for (const char* name :
       {"DISPLAY", "WAYLAND_DISPLAY", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"})
    unsetenv(name);
  setenv("HOME", home.path().c_str(), 1);
  setenv("PULSE_SERVER", ("unix:" + home / "no-server").c_str(), 1);
  setenv("JACK_DEFAULT_SERVER", "aliascope-no-server", 1);
  setenv("JACK_NO_START_SERVER", "1", 1);
  setenv("ALSA_CONFIG_PATH", (home / "no-alsa.conf").c_str(), 1);
  setenv("RC_PARAMS", "seed=20 max_success=40", 0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
