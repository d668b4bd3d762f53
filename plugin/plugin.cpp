// Describes the shaper to DPF, which makes each format of it.
#include <DistrhoPlugin.hpp>
#include <algorithm>
#include "stereo_shaper.hpp"

namespace DISTRHO {

namespace {

using aliascope::Field;

void list_choices(const Field& field, ParameterEnumerationValues& list) {
  list.count = static_cast<std::uint8_t>(field.choices.size());
  list.restrictedMode = true;
  list.values = new ParameterEnumerationValue[list.count];  // DPF frees it
  for (std::size_t i = 0; i < list.count; ++i) {
    list.values[i].value = static_cast<float>(i);
    // DPF's VST3 drops whatever is not ASCII, which the name always is.
    const aliascope::Choice& choice = field.choices[i];
    const bool ascii = std::ranges::all_of(choice.label, [](unsigned char letter) { return letter < 128; });
    list.values[i].label = (ascii ? choice.label : choice.name).c_str();
  }
}

class ShaperPlugin : public Plugin {
 public:
  ShaperPlugin()
      : Plugin(static_cast<std::uint32_t>(aliascope::plugin_parameters().size()), 0, 0),
        shaper_(getSampleRate()) {
    setLatency(shaper_.latency_samples());
  }

 private:
  const char* getLabel() const override { return "Aliascope"; }
  const char* getDescription() const override { return "A waveshaper with antiderivative anti-aliasing"; }
  const char* getMaker() const override { return "The Aliascope authors"; }
  const char* getLicense() const override { return "MIT"; }
  std::uint32_t getVersion() const override { return d_version(ALIASCOPE_VERSION_NUMBERS); }
  std::int64_t getUniqueId() const override { return d_cconst('A', 'l', 's', 'c'); }

  void initAudioPort(bool input, std::uint32_t index, AudioPort& port) override {
    port.groupId = kPortGroupStereo;
    Plugin::initAudioPort(input, index, port);
  }

  void initParameter(std::uint32_t index, Parameter& parameter) override {
    const Field& field = *aliascope::plugin_parameters()[index];
    if (field.name == "bypass") parameter.initDesignation(kParameterDesignationBypass);
    std::string symbol = field.name;
    std::ranges::replace(symbol, '-', '_');
    parameter.symbol = symbol.c_str();
    parameter.name = field.label.c_str();
    parameter.description = field.help.c_str();
    parameter.unit = field.unit.c_str();
    parameter.ranges = {static_cast<float>(field.get({})), static_cast<float>(field.range.min),
                        static_cast<float>(field.range.max)};
    parameter.hints = kParameterIsAutomatable;
    if (field.kind != Field::Kind::number) parameter.hints |= kParameterIsInteger;
    if (field.kind == Field::Kind::toggle) parameter.hints |= kParameterIsBoolean;
    if (field.kind == Field::Kind::choice) list_choices(field, parameter.enumValues);
  }

  float getParameterValue(std::uint32_t index) const override { return shaper_.get(index); }

  // Hosts read the latency after restoring a state, or after a block of no samples, when run() is not called.
  void setParameterValue(std::uint32_t index, float value) override {
    shaper_.set(index, value);
    setLatency(shaper_.latency_samples());
  }

  void sampleRateChanged(double rate_hz) override {
    shaper_.prepare(rate_hz);
    setLatency(shaper_.latency_samples());
  }

  void activate() override {
    // DPF takes a new rate from an LV2 host without telling us.
    if (getSampleRate() != shaper_.rate_hz()) sampleRateChanged(getSampleRate());
    shaper_.restart();
  }

  void run(const float** inputs, float** outputs, std::uint32_t frames) override {
    shaper_.process(inputs, outputs, frames);
  }

  aliascope::StereoShaper shaper_;
};

}  // namespace

Plugin* createPlugin() { return new ShaperPlugin; }

}  // namespace DISTRHO
