#include "effects/plugin_trial.hpp"

#include "analysis/tone.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "hosting/catalogue.hpp"

namespace aliascope {

// An entry's key may hold any byte, which an argument cannot, so the child finds it again by its path and its
// name.
std::vector<std::string> PluginRequest::arguments() const {
  const std::string exact =
      !entry ? what : entry->path + "#" + (entry->format == hosting::Format::vst3 ? entry->name : entry->key);
  const bool has_uri = entry && entry->format == hosting::Format::lv2 && !hosting::is_plugin_path(entry->id);
  std::vector<std::string> words{has_uri ? entry->id : exact, fmt::format("{}", rate_hz)};
  for (const auto& [name, value] : params) words.insert(words.end(), {name, value});
  return words;
}

PluginRequest PluginRequest::from_arguments(std::span<const std::string> arguments) {
  if (arguments.size() < 2) throw UsageError("a plugin and a rate are missing");
  PluginRequest request{arguments[0], {}, {}, parse_number(arguments[1]).value_or(0)};
  for (std::size_t i = 2; i + 1 < arguments.size(); i += 2)
    request.params.emplace_back(arguments[i], arguments[i + 1]);
  return request;
}

HostedPlugin PluginRequest::load() const {
  std::vector<std::string> notes;
  const hosting::Entry found = hosting::find_plugin(what, notes);
  for (const std::string& note : notes) supervision::tell({"note", note});
  return hosting::with_params(hosting::load(found), params);
}

hosting::Entry try_plugin(const PluginRequest& request, int oversample, std::vector<std::string>& notes) {
  std::vector<std::string> arguments = request.arguments();
  arguments.insert(arguments.begin(), {trial_task, std::to_string(oversample)});
  const supervision::Outcome outcome = supervision::run_child(arguments);
  if (const auto* const error = outcome.last("error")) {
    if (outcome.status == UsageError::exit_status) throw UsageError("{}", error->at(1));
    throw WorkError("{}", error->at(1));
  }
  const auto* const found = outcome.last("entry");
  if (found == nullptr || !outcome.status)
    throw WorkError("the plugin '{}' {}, in a trial at {} Hz",
                    request.entry ? request.entry->name : request.what, outcome.mishap,
                    request.rate_hz * oversample);
  for (const supervision::Record& record : outcome.records)
    if (record[0] == "note") notes.push_back(record.at(1));
  return hosting::entry_from(*found);
}

void run_trial(const std::vector<std::string>& arguments) {
  const int oversample = std::stoi(arguments.at(0));
  const PluginRequest request = PluginRequest::from_arguments(std::span(arguments).subspan(1));
  const HostedPlugin plugin = request.load();
  {
    // Two, since the window runs many at once.
    const adaa::Settings settings{.drive_db = 0, .oversample = oversample};
    const auto first = make_effect(request.rate_hz, settings, plugin),
               second = make_effect(request.rate_hz, settings, plugin);
    std::vector<float> sine =
        samples_of({1000, -6, request.rate_hz}, static_cast<std::size_t>(request.rate_hz / 2) / 256 * 256);
    first->process(sine, sine);
    if (first->non_finite_outputs() > 0)
      throw WorkError("the plugin '{}' gives NaN or infinite samples, in a trial on a sine", plugin->name());
  }
  hosting::on_main_thread([] {});  // by when both have been destroyed, which may crash too
  supervision::tell(hosting::to_record(plugin->type->entry));
}

}  // namespace aliascope
