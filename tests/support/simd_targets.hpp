#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace support {

// Runs `check` once for each instruction set that the library was built for and this computer has.
template <class Check>
void on_every_target(const Check& check) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace support
