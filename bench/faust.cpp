// Faust's aanl functions. Those whose name ends in 2 are the triangular form of the second order.
#include <fmt/core.h>
#include <algorithm>
#include "cases.hpp"
#include "faust_base.hpp"

namespace bench {

void add_faust_cases() {
  for (const FaustFunction* function = faust_functions; function->name != nullptr; ++function) {
    const std::string name = function->name, shape = function->shape;
    const std::string family = "faust/" + name + "/" + function->precision;
    const bool second_order = name.ends_with('2');
    const auto make = [function] {
      const std::shared_ptr<dsp> effect = function->make();
      effect->init(48000);
      return [effect](auto in, auto out) {
        auto* input = const_cast<float*>(in.data());
        float* output = out.data();
        effect->compute(static_cast<int>(in.size()), &input, &output);
      };
    };
    add({family + "/" + function->mode,
         make,
         {{std::ranges::find(adaa::shapes(), shape, &adaa::ShapeInfo::name)->shape,
           second_order ? adaa::Method::adaa2_tri : adaa::Method::adaa1}}});

    if (!family.ends_with("double") || function->mode != std::string("vec")) continue;
    for (const std::string& method :
         second_order ? std::vector<std::string>{"adaa2", "adaa2-tri"} : std::vector<std::string>{"adaa1"})
      add_target({fmt::format("{} {} / Faust's aa.{} in double", shape, method, name),
                  fmt::format("ours/{}/{}", shape, method), family, 1});
  }
}

}  // namespace bench
