// aliascope compare: every method at every oversampling factor.
#include "base/errors.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/measuring.hpp"
#include "effects/cost.hpp"
#include "files/atomic_file.hpp"
#include "offline/svg_plot.hpp"

namespace aliascope::cli {

namespace {

struct CompareOptions : MeasureOptions {
  std::optional<double> target_db;
  std::string plot;
};

struct Row {
  adaa::Settings settings;
  Measurement measurement;
  double cost_ns = std::numeric_limits<double>::infinity();
  bool best = false;

  [[nodiscard]] std::string method() const { return std::string(adaa::info(settings.method).name); }
  [[nodiscard]] std::string flags() const {
    return fmt::format("--method {} --oversample {}", method(), settings.oversample);
  }
};

std::vector<Row> measure_rows(adaa::Settings settings, TestSignal& signal) {
  std::vector<Row> rows;
  for (const auto& method : adaa::methods()) {
    for (const int factor : adaa::oversampling_factors) {
      settings.method = method.method;
      settings.oversample = factor;
      rows.push_back({settings, signal.measure(settings)});
    }
  }
  // In rounds, so that a busy moment does not fall on one row alone.
  const std::vector<float> excerpt = signal.excerpt();
  for (int round = 0; round < 8; ++round)
    for (Row& row : rows)
      row.cost_ns = std::min(row.cost_ns, nanoseconds_per_sample(row.settings, signal.rate_hz(), excerpt, 3));
  return rows;
}

// Marks the cheapest row that reaches the target, and says which it is.
std::string choose(std::vector<Row>& rows, double target_db) {
  Row *cheapest = nullptr, *cleanest = nullptr;
  double cleanest_db = -std::numeric_limits<double>::infinity();
  for (Row& row : rows) {
    const auto& ratio = row.measurement.ratio;
    if (!ratio) continue;
    if (ratio->db > cleanest_db) std::tie(cleanest, cleanest_db) = std::pair(&row, ratio->db);
    const bool reaches = ratio->db >= target_db && ratio->bound != Ratio::Bound::worse_than;
    if (reaches && (cheapest == nullptr || row.cost_ns < cheapest->cost_ns)) cheapest = &row;
  }
  if (cleanest == nullptr) return "There is no signal to measure.";
  if (cheapest == nullptr)
    return fmt::format("No setting is measured to reach {} dB; the nearest is {}: {}.", target_db,
                       cleanest->flags(), figure(cleanest->measurement.ratio));
  cheapest->best = true;
  return fmt::format("The cheapest setting that reaches {} dB is {}: {} at {:.1f} ns a sample.", target_db,
                     cheapest->flags(), figure(cheapest->measurement.ratio), cheapest->cost_ns);
}

Json rows_as_json(const std::vector<Row>& rows) {
  Json objects = Json::array();
  for (const Row& row : rows) {
    Json object{{"method", row.method()}, {"oversample", row.settings.oversample}};
    object.update(to_json(row.measurement));
    object["ns_per_sample"] = row.cost_ns;
    object["best"] = row.best;
    objects.push_back(object);
  }
  return objects;
}

std::string to_table(const std::vector<Row>& rows) {
  TextRows cells{{"method", "oversample", "signal to aliasing", "at 10 kHz", "latency", "ns/sample"}};
  for (const Row& row : rows)
    cells.push_back({row.method(), fmt::format("{}x", row.settings.oversample), figure(row.measurement.ratio),
                     figure(row.measurement.gain_10k_db, 1, " dB"),
                     figure(row.measurement.latency_samples, 2, ""), figure(row.cost_ns, 1, ""),
                     row.best ? "<- best" : ""});
  return aligned(cells, 1);
}

std::string to_svg(const std::vector<Row>& rows, const std::string& subtitle) {
  SvgPlot plot{"Aliasing against cost", subtitle, "ns a sample", "signal to aliasing, dB"};
  for (const Row& row : rows) {
    if (row.settings.oversample == 1) plot.series.push_back({row.method(), {}});
    if (row.measurement.ratio)
      plot.series.back().points.push_back(
          {row.cost_ns, row.measurement.ratio->db, fmt::format("{}×", row.settings.oversample), row.best});
  }
  return plot.text();
}

void compare(const CompareOptions& options) {
  const Patch patch = options.patch.resolve();
  TestSignal signal(options, patch);
  if (!options.plot.empty()) const AtomicFile writable(options.plot);  // fail now, not at the end
  std::vector<Row> rows = measure_rows(patch.sound, signal);
  const std::string verdict = options.target_db ? choose(rows, *options.target_db) : "";
  const std::string subject =
      fmt::format("{}, drive {} dB, on {}", patch.curve_name(), patch.sound.drive_db, signal.description());
  if (!options.plot.empty()) write_file(options.plot, to_svg(rows, subject));

  if (options.json || options.csv) {
    fmt::print("{}", (options.json ? to_text : to_csv)(rows_as_json(rows)));
  } else {
    fmt::print("{}\n\n{}", subject, to_table(rows));
    if (!verdict.empty()) fmt::print("\n{}\n", verdict);
  }
}

}  // namespace

void add_compare(Command command) {
  const auto options = std::make_shared<CompareOptions>();
  command.number("--target", "DB", "Mark the cheapest setting that reaches this ratio", {-120, 1000},
                 options->target_db);
  command.text("--plot", "OUT.svg", "Plot the ratio against the cost", options->plot);
  options->add_to(command);
  command.action([options] { compare(*options); });
}

}  // namespace aliascope::cli
