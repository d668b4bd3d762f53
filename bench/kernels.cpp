// The library, beside plain and textbook code. The unit is a sample.
#include <hwy/targets.h>
#include <cmath>
#include "adaa/alias_splitter.hpp"
#include "adaa/processor.hpp"
#include "adaa/reference.hpp"
#include "adaa/shaper.hpp"
#include "cases.hpp"

namespace bench {

void vector_tanh(const float* in, float* out, std::size_t count);

namespace {

using adaa::Method;
using adaa::Shape;
using support::Signal;

// A Shaper or Processor keeps the instruction set that was the best when it was built.
template <class Make>
std::function<Process()> on_target(std::int64_t target, Make make) {
  return [=] {
    hwy::SetSupportedTargetsForTest(target);
    Process process = process_with(make());
    hwy::SetSupportedTargetsForTest(0);
    return process;
  };
}

void add_references() {
  add({"std::tanh",
       [] {
         return [](auto in, auto out) {
           for (std::size_t i = 0; i < in.size(); ++i) out[i] = std::tanh(in[i]);
         };
       },
       {{Shape::tanh, Method::naive}}});
  add({"vector tanh",
       [] { return [](auto in, auto out) { vector_tanh(in.data(), out.data(), in.size()); }; },
       {{Shape::tanh, Method::naive}}});
  for (const auto& entry : adaa::methods())
    add({"textbook/tanh/" + std::string(entry.name),
         [=] { return process_with(adaa::reference::TanhShaper(entry.method)); },
         {{Shape::tanh, entry.method}}});
}

void add_tanh_on(std::int64_t target, const std::string& isa) {
  const auto shaper = on_target(target, [] { return adaa::Shaper{}; });
  const std::string sine = isa + "/sine";
  add({sine, shaper, {{Shape::tanh, Method::adaa2}}});
  const auto add_variant = [&](const std::string& name, const Signal& input, std::size_t block) {
    add({isa + "/" + name, shaper, {}, input, block});
    add_target({isa + ": " + name + " / the sine in blocks of 256", isa + "/" + name, sine, 1.5});
  };
  add_variant("quiet", loud_sine(1e-5), 256);
  add_variant("noise", support::noise(10, 1536), 256);
  add_variant("constant", Signal(1536, 0.3F), 256);
  add_variant("denormal", loud_sine(1e-40), 256);
  add_variant("blocks of 32", loud_sine(), 32);

  add({isa + "/chain",
       on_target(target, [] { return adaa::Processor(48000, {.oversample = 2, .flatten = true}); }),
       {},
       loud_sine(1)});
  add_target({isa + ": the chain at 2x, flattened / std::tanh", isa + "/chain", "std::tanh", 1});
}

void add_decaying_tail() {
  const auto blocker = [] {
    adaa::Processor processor(48000, {.bias = 0.5});
    support::run(processor, loud_sine(1));
    support::run(processor, Signal(1500000));  // long enough for the DC blocker to reach denormals
    return process_with(std::move(processor));
  };
  add({"DC blocker/loud", blocker, {}, loud_sine(1)});
  add({"DC blocker/tail", blocker, {}, loud_sine(1e-40)});
  add_target({"a denormal tail / loud input, DC blocker on", "DC blocker/tail", "DC blocker/loud", 1.1});
}

template <class Effect>
void add_unchanged_set(const std::string& name) {
  add_work(name, 1, [] {
    const adaa::Settings settings{.auto_gain = true};
    return [settings, effect = std::make_shared<Effect>(48000, settings)] { effect->set(settings); };
  });
  add_target({name + ", with auto-gain, in ns", name, "", 50});
}

}  // namespace

void add_kernel_cases() {
  add_references();
  for (const auto& shape : adaa::shapes())
    for (const auto& method : adaa::methods())
      add({"ours/" + std::string(shape.name) + "/" + std::string(method.name),
           [=] {
             return process_with(adaa::Shaper{shape.shape, method.method});
           },
           {{shape.shape, method.method}}});

  add_target({"AVX2: tanh adaa2 / std::tanh", "AVX2/sine", "std::tanh", 0.25});
  add_target({"AVX-512: tanh adaa2 / Faust's float aa.tanh1", "AVX-512/sine", "faust/tanh1/float", 1});
  const std::int64_t supported = hwy::SupportedTargets();
  if ((supported & HWY_AVX2) != 0) add_tanh_on(HWY_AVX2, "AVX2");
  if ((supported & HWY_AVX3) != 0) add_tanh_on(HWY_AVX3, "AVX-512");
  if ((supported & HWY_AVX2) == 0) add_tanh_on(0, "best");
  add_decaying_tail();
  add_unchanged_set<adaa::Processor>("Processor::set, unchanged");
  add_unchanged_set<adaa::AliasSplitter>("AliasSplitter::set, unchanged");
  add_work("build a Shaper", 1, [] { return [] { adaa::Shaper{}.reset(); }; });
  add_work("build a Processor", 1, [] { return [] { adaa::Processor(48000).reset(); }; });
}

}  // namespace bench
