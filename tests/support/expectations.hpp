#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "support/process.hpp"

namespace support {

using testing::ElementsAre;
using testing::HasSubstr;

inline testing::AssertionResult succeeds(const Outcome& outcome) {
  if (outcome.status == 0) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "status " << outcome.status << ": " << outcome.err;
}

// The program ended with this status and one line on standard error that holds these words.
inline testing::AssertionResult fails(const Outcome& outcome, int status, const std::string& words) {
  if (outcome.status == status && std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1 &&
      outcome.err.find(words) != std::string::npos && outcome.out.empty())
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "status " << outcome.status << ": " << outcome.err << outcome.out;
}

}  // namespace support
