#include "monitor/plugin_scores.hpp"

#include <fstream>
#include "base/platform.hpp"
#include "base/scratch_folder.hpp"
#include "base/text.hpp"
#include "effects/copy_splitter.hpp"
#include "effects/cost.hpp"

namespace aliascope {
namespace {

using supervision::Record;

std::string word_for(double number) { return fmt::format("{}", number); }
double number_in(const std::string& word) { return parse_number(word).value_or(0); }

Record record_of(int factor, double cost_ns, const Reading& reading) {
  Record record{"cell", word_for(factor), word_for(cost_ns)};
  if (reading.ratio && reading.audibility)
    for (const double number : {reading.ratio->db, static_cast<double>(reading.ratio->bound),
                                reading.audibility->nmr_db, reading.audibility->worst_band_db})
      record.push_back(word_for(number));
  return record;
}

std::vector<Scoreboard::Cell> cells_in(const std::vector<Record>& records) {
  std::vector<Scoreboard::Cell> cells;
  for (const Record& record : records) {
    if (record[0] != "cell") continue;
    Scoreboard::Cell& cell = cells.emplace_back(
        Scoreboard::Cell{{}, static_cast<int>(number_in(record.at(1))), {}, number_in(record.at(2)), {}});
    if (record.size() < 7) continue;
    cell.reading.ratio =
        Ratio{number_in(record[3]), static_cast<Ratio::Bound>(static_cast<int>(number_in(record[4])))};
    cell.reading.audibility = Audibility{number_in(record[5]), number_in(record[6])};
  }
  return cells;
}

}  // namespace

void score_plugin(const PluginRequest& request, const adaa::Settings& sound, double spl_db,
                  std::span<const float> excerpt,
                  const std::function<bool(std::vector<Scoreboard::Cell>)>& take) {
  const ScratchFolder folder;
  const std::filesystem::path samples = folder.path() / "excerpt";
  std::ofstream(samples, std::ios::binary)
      .write(reinterpret_cast<const char*>(excerpt.data()),
             static_cast<std::streamsize>(excerpt.size_bytes()));
  std::vector<std::string> arguments = request.arguments();
  arguments.insert(arguments.begin(),
                   {scoring_task, samples.string(), word_for(spl_db), word_for(sound.drive_db),
                    word_for(sound.bypass ? 0 : sound.mix), word_for(sound.bypass ? 0 : sound.gain_db)});
  const supervision::Outcome outcome =
      supervision::run_child(arguments, {}, [&](const auto& records) { return take(cells_in(records)); });
  std::vector<Scoreboard::Cell> cells = cells_in(outcome.records);
  if (cells.size() < adaa::oversampling_factors.size()) {
    const Record* const error = outcome.last("error");
    cells.push_back({{},
                     adaa::oversampling_factors.at(cells.size()),
                     {},
                     0,
                     {},
                     error != nullptr ? error->at(1) : "the plugin " + outcome.mishap});
  }
  take(cells);
}

void run_scoring(const std::vector<std::string>& arguments) {
  platform::lower_thread_priority();
  const std::filesystem::path samples = arguments.at(0);
  constexpr std::size_t block = 256;
  std::vector<float> excerpt(std::filesystem::file_size(samples) / sizeof(float) / block * block),
      clean(block), alias(block);
  std::ifstream(samples, std::ios::binary)
      .read(reinterpret_cast<char*>(excerpt.data()),
            static_cast<std::streamsize>(excerpt.size() * sizeof(float)));
  adaa::Settings sound{.drive_db = number_in(arguments.at(2)),
                       .mix = number_in(arguments.at(3)),
                       .gain_db = number_in(arguments.at(4))};
  const PluginRequest request = PluginRequest::from_arguments(std::span(arguments).subspan(5));
  const HostedPlugin plugin = request.load();
  for (const int factor : adaa::oversampling_factors) {
    sound.oversample = factor;
    CopySplitter splitter(
        request.rate_hz, [&] { return make_effect(request.rate_hz, sound, plugin); },
        CopySplitter::few_phases);
    RecentMeter meter(request.rate_hz, number_in(arguments.at(1)));
    for (std::size_t done = 0; done < excerpt.size(); done += block) {
      splitter.process(std::span(excerpt).subspan(done, block), clean, alias);
      meter.feed(clean, alias, splitter.noise().first(block));
    }
    if (splitter.non_finite_outputs() > 0) throw WorkError("the plugin gives NaN or infinite samples");
    supervision::tell(record_of(
        factor, nanoseconds_per_sample(sound, request.rate_hz, std::span(excerpt).last(4 * block), 8, plugin),
        meter.reading()));
  }
}

}  // namespace aliascope
