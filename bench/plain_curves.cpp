// Curves for inside an oversampler, vectorised as vector_tanh.cpp is. They work in place, since a loop
// over two pointers checks for overlap and would then go a sample at a time.
#include <algorithm>
#include <cmath>
#include <span>

namespace bench {

void tanh_in_place(std::span<float> samples) {
  for (float& x : samples) x = std::tanh(x);
}

void hard_in_place(std::span<float> samples) {
  for (float& x : samples) x = std::min(std::max(x, -1.0F), 1.0F);
}

}  // namespace bench
