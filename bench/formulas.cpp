// Typed curves: how long they take to fit, and to run.
#include "adaa/shaper.hpp"
#include "cases.hpp"
#include "formula/formula.hpp"

namespace bench {

// The header that `aliascope export` writes by default.
void exported_tanh(const float* in, float* out, std::size_t count);

namespace {

// Every step is too short to divide by. A round bias is slowest, since two pieces meet there.
support::Signal quiet_on(float bias) {
  support::Signal x = loud_sine(1e-4);
  for (float& sample : x) sample += bias;
  return x;
}

}  // namespace

void add_formula_cases() {
  add({"exported tanh",
       [] { return [](auto in, auto out) { exported_tanh(in.data(), out.data(), in.size()); }; }});
  using aliascope::formula::compile;
  for (const std::string text : {"tanh(x)", "sin(x)", "round(4tanh(x))*0.25"}) {
    add_work("fit " + text, 1, [text] { return [text] { compile(text); }; });
    add_target({"fitting " + text + ", in ns: 100 ms", "fit " + text, "", 1e8});
    const auto shaper = [text] {
      return process_with(adaa::Shaper(compile(text)->curve, adaa::Method::adaa2));
    };
    add({"formula " + text, shaper});
    add({"formula " + text + ", on noise", shaper, {}, support::noise(10, 1536)});
    add({"formula " + text + ", quiet on 0.9", shaper, {}, quiet_on(0.9F)});
    add({"formula " + text + ", quiet on 1", shaper, {}, quiet_on(1)});
    add_target({"the formula " + text + ", adaa2 / std::tanh", "formula " + text, "std::tanh", 1});
  }
}

}  // namespace bench
