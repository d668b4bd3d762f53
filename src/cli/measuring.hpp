// What `measure` and `compare` share: their options, the signal, and the figures' names.
#pragma once

#include <optional>
#include <string>
#include "cli/patch_options.hpp"
#include "cli/table.hpp"
#include "offline/measurement.hpp"

namespace aliascope::cli {

struct MeasureOptions {
  void add_to(Command command);

  PatchOptions patch;
  std::optional<double> rate_hz;
  std::string file;
  bool json = false, csv = false;
};

// The sine or the file that the options name.
class TestSignal {
 public:
  TestSignal(const MeasureOptions& options, const Patch& patch);

  Measurement measure(const adaa::Settings& settings);

  // A short piece, to time the chain on.
  std::vector<float> excerpt();

  [[nodiscard]] double rate_hz() const { return reader_ ? reader_->rate_hz() : tone_.rate_hz; }
  [[nodiscard]] bool ends_on_step() const { return edges_ && edges_->ends_on_step; }
  [[nodiscard]] const std::string& description() const { return description_; }

 private:
  Tone tone_;
  std::optional<SoundReader> reader_;
  std::optional<FileEdges> edges_;
  bool told_of_edges_ = false;
  std::string description_;
};

Json to_json(const Measurement& measurement);

// "-" if there is none.
std::string figure(std::optional<double> value, int digits, const std::string& unit);
std::string figure(const std::optional<Ratio>& ratio);

}  // namespace aliascope::cli
