// What `measure` and `compare` share: their options, the signal, and the figures' names.
#pragma once

#include <optional>
#include <string>
#include "cli/goal.hpp"
#include "cli/patch_options.hpp"
#include "cli/table.hpp"
#include "offline/measurement.hpp"

namespace aliascope::cli {

// How the results are judged and given.
struct ResultOptions {
  void add_to(Command command, PatchOptions& patch);

  // Fails now, and not after the work. `inputs` are files that must not be replaced.
  void check(const std::vector<std::string>& inputs) const;

  std::optional<Goal> required;
  std::string plot;
  bool json = false, csv = false;
};

// The sine, or the file.
struct SignalOptions {
  void add_to(Command command, PatchOptions& patch);

  // Throws a UsageError if the flags contradict each other. An unknown effect's sine must lie in the band
  // that is split.
  [[nodiscard]] Tone tone(const PatchOptions& flags, const Patch& patch, bool effect_is_unknown) const;

  std::optional<double> rate_hz;
  std::string file;
};

struct MeasureOptions {
  void add_to(Command command);

  PatchOptions patch;
  SignalOptions signal;
  ResultOptions results;
};

// The sine or the file that the options name, and the plugin if there is one.
class TestSignal {
 public:
  TestSignal(const MeasureOptions& options, const Patch& patch);

  // One result for each of the settings. A file shows its progress on a terminal.
  std::vector<Measurement> measure(std::span<const adaa::Settings> settings);

  // A short piece, to time the chain on.
  std::vector<float> excerpt();

  [[nodiscard]] const HostedPlugin& plugin() const { return plugin_; }
  [[nodiscard]] double rate_hz() const { return reader_ ? reader_->rate_hz() : tone_.rate_hz; }
  [[nodiscard]] bool ends_on_step() const { return edges_ && edges_->ends_on_step; }
  [[nodiscard]] const std::string& description() const { return description_; }

 private:
  Tone tone_;
  HostedPlugin plugin_;
  double spl_db_;
  std::optional<SoundReader> reader_;
  std::optional<FileEdges> edges_;
  std::string description_;
};

// "tanh, drive 20 dB, on a 2500 Hz sine..."
std::string subject_of(const Patch& patch, const TestSignal& signal);

// Scripts count CSV columns, so a command's own keys keep their place before those of the audibility.
Json to_json(const Measurement& measurement, const Json& own_keys = Json::object());

// Plots, prints and judges one measurement. `more_rows` go at the end of its table.
void present(const Measurement& result, const ResultOptions& options, double spl_db, double rate_hz,
             const std::string& subject, const TextRows& more_rows = {});

// Why the ratio is only a bound, if the reason is the effect's own noise; else empty.
std::string floor_note(const Measurement& result);

// Ends the command with status 3, once its results are out.
[[noreturn]] void fail_requirement(const std::string& reason);

// "-" if there is none.
std::string figure(std::optional<double> value, int digits, const std::string& unit);
std::string figure(const std::optional<Ratio>& ratio);

}  // namespace aliascope::cli
