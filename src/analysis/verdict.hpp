#pragma once

#include "analysis/masking/masking.hpp"
#include "analysis/ratio.hpp"

namespace aliascope {

// The verdict that the commands and the window show. `floor_db` is that of a plugin or a probe: what may be
// only its noise is never called audible aliasing.
inline std::optional<Verdict> verdict_of(const std::optional<Ratio>& ratio,
                                         const std::optional<Audibility>& audibility,
                                         std::optional<double> floor_db) {
  if (!ratio || !audibility) return {};
  const bool may_be_noise = floor_db && ratio->bound == Ratio::Bound::better_than;
  return may_be_noise ? std::min(audibility->verdict(), Verdict::borderline) : audibility->verdict();
}

}  // namespace aliascope
