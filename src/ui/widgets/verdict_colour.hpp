#pragma once

#include "analysis/masking/masking.hpp"
#include "ui/widgets/theme.hpp"

namespace aliascope::ui {

inline ImU32 colour_of(Verdict verdict) {
  return std::array{colour::clean, colour::threshold, colour::alias}.at(static_cast<std::size_t>(verdict));
}

}  // namespace aliascope::ui
