#include <gtest/gtest.h>

#include "support/process.hpp"

int main(int argc, char** argv) {
  const support::TempFolder home;
  support::cut_off_from_user(home);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
