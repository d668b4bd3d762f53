// A splitter leaves a faint residue of the aliasing in its clean part: what folds from around K times the
// rate, where K is its number of phases. That must not be shown as clean.
#pragma once

#include <span>
#include <vector>

namespace aliascope {

struct Residue {
  double below_alias_db = 300;  // it is at least this far below the strongest aliasing nearby
  double sine_hz = 0;           // if the input is one steady sine, only its harmonics are clean
};

// Takes the lines that are, or may be, residue out of a power spectrum of the clean part. Returns those that
// cannot be told from something clean; for a sine there is no such doubt.
std::vector<double> take_residue(std::span<double> clean, std::span<const double> alias, double bin_hz,
                                 const Residue& residue);

}  // namespace aliascope
