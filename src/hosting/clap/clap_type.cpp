#include <string_view>
#include "base/errors.hpp"
#include "hosting/clap/clap_instance.hpp"
#include "hosting/system.hpp"

namespace aliascope::hosting {
namespace {

const clap_plugin_factory& clap_factory_in(const std::string& path) {
  Library& library = Library::open(path);
  const auto* const entry = static_cast<const clap_plugin_entry*>(library.symbol("clap_entry"));
  if (entry == nullptr) throw WorkError("is no CLAP plugin: it has no clap_entry");
  if (!clap_version_is_compatible(entry->clap_version))
    throw WorkError("is for a draft of CLAP; version 1 is needed");
  library.is_entered = library.is_entered || entry->init(path.c_str());
  if (!library.is_entered) throw WorkError("fails to initialise");
  const void* const factory = entry->get_factory(CLAP_PLUGIN_FACTORY_ID);
  if (factory == nullptr) throw WorkError("has no factory of plugins");
  return *static_cast<const clap_plugin_factory*>(factory);
}

class ClapType final : public PluginType {
 public:
  explicit ClapType(const Entry& found)
      : factory_(clap_factory_in(found.path)), describer_(factory_, found.key) {
    for (const clap_param_info& info : describer_.parameters()) {
      const std::size_t index = parameters.size();
      Parameter parameter{info.name, "", "", info.min_value, info.max_value, describer_.value_of(index)};
      const double steps = (info.flags & CLAP_PARAM_IS_STEPPED) != 0 ? info.max_value - info.min_value : 0;
      survey(parameter, static_cast<int>(std::min(steps, 1e9)), describer_.texts(index));
      parameters.push_back(parameter);
    }
  }

  std::unique_ptr<PluginInstance> create(const Setup& setup) override {
    auto instance = std::make_unique<ClapInstance>(factory_, entry.key);
    if (instance->parameters().size() != parameters.size()) throw WorkError("changes its list of parameters");
    instance->start(setup);
    return instance;
  }

  ParameterTexts texts(std::size_t parameter) override { return describer_.texts(parameter); }

 private:
  const clap_plugin_factory& factory_;
  ClapInstance describer_;
};

}  // namespace

std::vector<Entry> clap_entries(const std::string& path) {
  const clap_plugin_factory& factory = clap_factory_in(path);
  std::vector<Entry> entries;
  for (std::uint32_t i = 0; i < factory.get_plugin_count(&factory); ++i) {
    const clap_plugin_descriptor* const plugin = factory.get_plugin_descriptor(&factory, i);
    if (plugin == nullptr || plugin->id == nullptr) continue;
    bool is_effect = false, is_other = false;
    for (const char* const* feature = plugin->features; feature != nullptr && *feature != nullptr;
         ++feature) {
      const std::string_view kind = *feature;
      is_effect = is_effect || kind == "audio-effect";
      is_other = is_other || kind == "instrument" || kind == "note-effect";
    }
    entries.push_back({Format::clap, plugin->name != nullptr ? plugin->name : plugin->id, path, plugin->id,
                       path, is_effect || !is_other});
  }
  return entries;
}

std::unique_ptr<PluginType> load_clap(const Entry& entry) { return std::make_unique<ClapType>(entry); }

}  // namespace aliascope::hosting
