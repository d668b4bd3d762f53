#pragma once

#include <string>
#include "adaa/settings.hpp"
#include "analysis/analyser.hpp"
#include "settings/settings_file.hpp"

namespace aliascope {

// How the user likes to look, which the window remembers.
struct ViewSettings {
  static constexpr adaa::Range top_range_db{-80, 120}, bottom_range_db{spectrum_floor_db, -20};

  AnalyserSettings analyser;
  bool logarithmic = false;
  double top_db = 10, bottom_db = spectrum_floor_db;  // of the spectrum
  int width = 1280, height = 800;                     // of the window, at a scale of 100%

  // Returns false if the key is none of these. Throws a UsageError if the value is wrong.
  bool take(const Entry& entry);

  // As lines of TOML.
  [[nodiscard]] std::string text() const;

  bool operator==(const ViewSettings&) const = default;
};

}  // namespace aliascope
