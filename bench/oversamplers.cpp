// What a given ratio of signal to aliasing costs with JUCE's oversamplers, and with ours.
#include "oversamplers.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include "adaa/oversampler.hpp"
#include "adaa/processor.hpp"

namespace bench {

namespace {

struct Candidate {
  std::string setting, case_name;
  std::function<Oversampled()> make;
};

struct Family {
  std::string curve, name;
  std::vector<Candidate> candidates = {};

  void enter(const std::string& setting, const std::function<Oversampled()>& make) {
    candidates.push_back({setting, fmt::format("oversampled/{}/{}/{}", curve, name, setting), make});
    add({candidates.back().case_name, [make] { return make().process; }});
  }
};

std::vector<Family> families;

Oversampled our_oversampler(int factor, PlainCurve curve) {
  const auto filters = std::make_shared<adaa::Oversampler>(48000, factor);
  return {[filters, curve](auto in, auto out) { filters->process(in, out, curve); },
          static_cast<double>(filters->latency_samples())};
}

// The sine has the drive in it already, for every family alike.
Oversampled our_processor(adaa::Shape shape, adaa::Method method, int factor) {
  adaa::Processor processor(
      48000, {.shape = shape, .method = method, .drive_db = 0, .oversample = factor, .flatten = true});
  Oversampled made{{}, processor.latency_samples()};
  made.process = process_with(std::move(processor));
  return made;
}

void add_families(adaa::Shape shape, PlainCurve curve) {
  const std::string name(adaa::info(shape).name);
  Family iir{name, "JUCE IIR"}, fir{name, "JUCE FIR"}, chain{name, "Processor"}, plain{name, "Oversampler"};
  for (std::size_t stages = 0; stages < adaa::oversampling_factors.size(); ++stages) {
    const int factor = adaa::oversampling_factors[stages];
    const std::string times = fmt::format("{}x", factor);
    for (const adaa::MethodInfo& entry : adaa::methods())
      chain.enter(fmt::format("{} {}", entry.name, times),
                  [=] { return our_processor(shape, entry.method, factor); });
    if (stages == 0) continue;
    iir.enter(times, [=] { return juce_oversampled(true, stages, Case{}.block, curve); });
    fir.enter(times, [=] { return juce_oversampled(false, stages, Case{}.block, curve); });
    plain.enter(times, [=] { return our_oversampler(factor, curve); });
  }
  families.insert(families.end(), {iir, fir, chain, plain});
}

// The loud sine is 80 whole periods. It is repeated until the filters have settled.
double settled_ratio_db(const Process& process) {
  const support::Signal x = loud_sine();
  support::Signal y(x.size());
  const std::size_t block = Case{}.block;
  for (int round = 0; round < 8; ++round)
    for (std::size_t i = 0; i < x.size(); i += block)
      process(std::span(x).subspan(i, block), std::span(y).subspan(i, block));
  return support::harmonic_ratio_db(y, y.size(), 80);
}

}  // namespace

void add_oversampler_cases() {
  add_families(adaa::Shape::tanh, tanh_in_place);
  add_families(adaa::Shape::hard, hard_in_place);
}

void print_cheapest_oversampling(const std::function<double(const std::string&)>& time_of) {
  constexpr const char* columns = "{:6}{:13}{:>7}  {:15}{:>8}{:>13}{:>9}\n";
  std::string table;
  for (const Family& family : families) {
    struct Result {
      std::string setting;
      double ns, ratio_db, latency;
    };
    std::vector<Result> results;
    for (const Candidate& candidate : family.candidates) {
      const double ns = time_of(candidate.case_name);
      if (std::isinf(ns)) continue;  // filtered out
      const Oversampled made = candidate.make();
      results.push_back({candidate.setting, ns, settled_ratio_db(made.process), made.latency_samples});
    }
    if (results.empty()) continue;
    std::ranges::sort(results, {}, &Result::ns);
    for (const int goal_db : {60, 80, 100}) {
      const auto found =
          std::ranges::find_if(results, [&](const Result& r) { return r.ratio_db >= goal_db; });
      const bool reached = found != results.end();
      const Result& shown = reached ? *found : *std::ranges::max_element(results, {}, &Result::ratio_db);
      table += fmt::format(columns, family.curve, family.name, goal_db,
                           reached ? shown.setting : "none; at best", fmt::format("{:.1f}", shown.ratio_db),
                           fmt::format("{:.2f}", shown.ns), fmt::format("{:.1f}", shown.latency));
    }
  }
  if (table.empty()) return;
  fmt::print("\n{}{}",
             fmt::format(columns, "curve", "family", "goal dB", "cheapest", "dB", "ns a sample", "latency"),
             table);
}

}  // namespace bench
