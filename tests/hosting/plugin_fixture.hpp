#pragma once

#include <nlohmann/json.hpp>
#include "support/expectations.hpp"

namespace support {

inline const std::string unruly = std::string(UNRULY_PLUGIN) + "#Unruly";

// The output must be JSON and nothing else.
inline nlohmann::json json_from(const Arguments& arguments) {
  const Outcome outcome = run_app(arguments + Arguments{"--json"});
  EXPECT_TRUE(succeeds(outcome));
  return nlohmann::json::parse(outcome.out);
}

}  // namespace support
