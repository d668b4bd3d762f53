// The contenders among oversamplers.
#pragma once

#include "cases.hpp"

namespace bench {

using PlainCurve = void (*)(std::span<float> samples);
void tanh_in_place(std::span<float> samples);
void hard_in_place(std::span<float> samples);

struct Oversampled {
  Process process;
  double latency_samples;
};

// At JUCE's maximum quality, for blocks of up to `block` samples. juce.cmake has the code.
Oversampled juce_oversampled(bool iir, std::size_t stages, std::size_t block, PlainCurve curve);

}  // namespace bench
