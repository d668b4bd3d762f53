#include "settings/lessons.hpp"

#include <array>

namespace aliascope {

std::span<const Lesson> lessons() {
  static constexpr std::array all{
      Lesson{"The start",
             "Blue is the distortion that you asked for, and orange is aliasing. Press 1, 2, 3, 4 to compare "
             "the methods",
             "format=1\nsource='sine'\nfreq=2500\nlevel=0"},
      Lesson{"Watch harmonics fold",
             "In the spectrogram, each harmonic rises to half the rate and bounces back. Press 3 to fade the "
             "bounces",
             "format=1\nsource='sweep'\nlevel=0\nshape='hard'\nmethod='naive'\ndrive=12"},
      Lesson{"Hear it on a string",
             "Set Listen to Alias: the high notes ring with tones that are out of key. Then press 3",
             "format=1\nsource='pluck'\nlevel=0\nmethod='naive'\ndrive=45"},
      Lesson{"The price of ADAA",
             "At 1× the second order cuts a notch at a third of the rate. Try Tri, Flatten, and 2×",
             "format=1\nsource='noise'\nlevel=0\ndrive=0"},
      Lesson{"A little of both",
             "ADAA at 2×, flattened, beats plain 4× oversampling on a hard corner, and in less time",
             "format=1\nsource='sine'\nfreq=2500\nlevel=0\nshape='hard'\noversample=2\nflatten=true"},
      Lesson{"A fold needs room",
             "A wavefolder's harmonics reach further with every dB of drive. Raise Oversample until the "
             "orange goes",
             "format=1\nsource='sine'\nfreq=1100\nlevel=0\nshape='sine-fold'\ndrive=32"}};
  return all;
}

}  // namespace aliascope
