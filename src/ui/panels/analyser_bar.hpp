#pragma once

#include <optional>
#include "analysis/analyser.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

// How the user wants the spectrum.
struct SpectrumOptions {
  AnalyserSettings analyser;
  bool logarithmic = false, frozen = false;
  std::optional<Spectra> stored;
};

// A row of controls for them, which leaves the cursor at its end.
void draw_analyser_bar(ImVec2 corner, SpectrumOptions& options, const Spectra& current);

}  // namespace aliascope::ui
