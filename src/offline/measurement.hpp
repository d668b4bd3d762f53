// Figures for one setting of the chain.
#pragma once

#include <optional>
#include "adaa/settings.hpp"
#include "analysis/tone.hpp"
#include "analysis/verdict.hpp"
#include "files/sound_reader.hpp"
#include "offline/split_meter.hpp"
#include "settings/patch.hpp"

namespace aliascope {

// One line of a sine's spectrum.
struct Partial {
  double freq_hz, level_dbfs;
  bool is_alias;
};

struct Measurement {
  std::optional<Ratio> ratio = {};
  std::optional<double> freq_hz = {}, thd_percent = {};  // for a sine
  std::optional<double> latency_samples = {};
  std::optional<double> gain_10k_db = {};
  bool counts_steps = false;  // those at a file's edges, since there was nothing else
  std::optional<Audibility> audibility = {};
  std::vector<MaskedBand> bands = {};  // of the channel whose aliasing is the least masked
  std::size_t channel_of_bands = 0;
  std::vector<Partial> partials = {};   // for a sine: those that can be measured
  std::optional<double> floor_db = {};  // of an unknown effect: see Ratio::floor_db()
  std::uint64_t non_finite_outputs = 0;

  // The model's, but never a firm one that rests on parts which could not be told apart.
  [[nodiscard]] std::optional<Verdict> verdict() const { return verdict_of(ratio, audibility, floor_db); }

  // Sums the channels' powers, and averages their noise-to-mask ratios in dB. Silent ones do not count.
  void take_readings(std::span<const ChannelReading> channels);
};

// Counts the bins that are not harmonics. The tone moves by at most 2 Hz, to where no alias can land on one.
Measurement measure_sine(const adaa::Settings& settings, const Tone& tone, double spl_db = Listening{}.spl_db,
                         const HostedPlugin& plugin = {});

// The tone as it is moved: a whole, odd number of cycles in a power of two of samples. An odd bin shares no
// factor with the size, so only harmonics land on its multiples.
struct WholeCycles {
  explicit WholeCycles(const Tone& tone);

  std::size_t size, cycles;
  Tone moved;
};

// A file that is cut out of a sound begins or ends on a step, whose aliasing is the cut's and not the
// sound's.
struct FileEdges {
  static constexpr std::size_t left_out_at_start = 1024;

  // Reads the whole file. A step is a sample above 1% of the peak.
  explicit FileEdges(SoundReader& reader);

  // A drum's attack makes most of its aliasing, so it is counted even if it begins on a step.
  [[nodiscard]] bool leaves_out_start() const { return begins_on_step && !begins_with_attack; }

  bool begins_with_attack = false;  // nothing later comes within 1 dB of the first samples
  bool begins_on_step = false, ends_on_step = false;
  bool is_short = false;  // too short to leave anything out
};

// Splits every channel of the whole file, but for the steps at its edges.
Measurement measure_file(const adaa::Settings& settings, SoundReader& reader, const FileEdges& edges,
                         double spl_db = Listening{}.spl_db);

// The same for several settings at once, which share the reading of the file and the cores.
std::vector<Measurement> measure_file_at_each(std::span<const adaa::Settings> settings, SoundReader& reader,
                                              const FileEdges& edges, double spl_db,
                                              const OnProgress& on_progress = {},
                                              const HostedPlugin& plugin = {});

}  // namespace aliascope
