#include <filesystem>
#include "base/errors.hpp"
#include "hosting/system.hpp"
#include "hosting/vst3/vst3_instance.hpp"

namespace aliascope::hosting {
namespace {

std::filesystem::path code_in_bundle(const std::filesystem::path& bundle) {
  std::error_code error;
  if (!std::filesystem::is_directory(bundle, error)) return bundle;  // the older form is one file
  std::filesystem::path found;
  for (const auto& file :
       std::filesystem::directory_iterator(bundle / "Contents" / vst3_architecture(), error))
    if (const auto extension = file.path().extension();
        (extension == ".so" || extension == ".vst3") &&
        (found.empty() || file.path().stem() == bundle.stem()))
      found = file.path();
  if (found.empty()) throw WorkError("has no code for this computer, in Contents/{}", vst3_architecture());
  return found;
}

Com<v3_plugin_factory> vst3_factory_in(const std::string& path) {
  Library& library = Library::open(code_in_bundle(path));
  const auto get_factory = reinterpret_cast<void* (*)()>(library.symbol("GetPluginFactory"));
  if (get_factory == nullptr) throw WorkError("is no VST3 plugin: it has no GetPluginFactory");
  const bool is_first_time = !library.is_entered;
  library.is_entered = library.is_entered || library.enter_vst3();
  if (!library.is_entered) throw WorkError("fails to initialise");
  Com<v3_plugin_factory> factory(get_factory());
  if (!factory) throw WorkError("has no factory of plugins");
  if (is_first_time) v3_cpp_obj_ref(factory.get());  // like the library, it stays
  if (const auto third = factory.as<v3_plugin_factory_3>(v3_plugin_factory_3_iid))
    third.call(&v3_plugin_factory_3::set_host_context, host_application());
  return factory;
}

template <std::size_t Size>
std::string bounded_text(const char (&text)[Size]) {
  return {text, std::find(text, text + Size, 0)};
}

class Vst3Type final : public PluginType {
 public:
  explicit Vst3Type(const Entry& found) : factory_(vst3_factory_in(found.path)) {
    found.key.copy(reinterpret_cast<char*>(class_id_), sizeof class_id_);
    describer_ = Vst3Instance::create(factory_, class_id_);
    for (const v3_param_info& info : describer_->parameters()) {
      const std::size_t index = parameters.size();
      Parameter parameter{text_from(info.title),      "", text_from(info.units), 0, 1,
                          describer_->value_of(index)};
      survey(parameter, info.step_count, describer_->texts(index));
      parameters.push_back(parameter);
    }
  }

  std::unique_ptr<PluginInstance> create(const Setup& setup) override {
    auto instance = Vst3Instance::create(factory_, class_id_);
    if (instance->parameters().size() != parameters.size()) throw WorkError("changes its list of parameters");
    instance->start(setup);
    return instance;
  }

  ParameterTexts texts(std::size_t parameter) override { return describer_->texts(parameter); }

 private:
  Com<v3_plugin_factory> factory_;
  v3_tuid class_id_{};
  std::unique_ptr<Vst3Instance> describer_;
};

}  // namespace

std::vector<Entry> vst3_entries(const std::string& path) {
  const auto factory = vst3_factory_in(path);
  const auto second = factory.as<v3_plugin_factory_2>(v3_plugin_factory_2_iid);
  std::vector<Entry> entries;
  for (std::int32_t i = 0; i < factory.call(&v3_plugin_factory::num_classes); ++i) {
    v3_class_info info{};
    if (factory.call(&v3_plugin_factory::get_class_info, i, &info) != V3_OK ||
        bounded_text(info.category) != "Audio Module Class")
      continue;
    v3_class_info_2 more{};
    if (second) second.call(&v3_plugin_factory_2::get_class_info_2, i, &more);
    entries.push_back({Format::vst3, bounded_text(info.name), path,
                       std::string(std::begin(info.class_id), std::end(info.class_id)), path,
                       !bounded_text(more.sub_categories).starts_with("Instrument")});
  }
  return entries;
}

std::unique_ptr<PluginType> load_vst3(const Entry& entry) { return std::make_unique<Vst3Type>(entry); }

}  // namespace aliascope::hosting
