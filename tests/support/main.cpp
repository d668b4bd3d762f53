#include <gtest/gtest.h>

#include <cstdlib>

#include "support/process.hpp"

int main(int argc, char** argv) {
  const support::TempFolder home;
  support::cut_off_from_user(home);
  setenv("RC_PARAMS", "seed=20 max_success=40", 0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
