// Built with fast maths for this very processor, so that the loop calls the C library's vector tanh.
#include <cmath>
#include <cstddef>

namespace bench {

void vector_tanh(const float* in, float* out, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) out[i] = std::tanh(in[i]);
}

}  // namespace bench
