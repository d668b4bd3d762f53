// The CLAP plugin in the least host there can be: one with no extensions.
#include <clap/entry.h>
#include <clap/ext/latency.h>
#include <clap/plugin-factory.h>
#include <dlfcn.h>
#include <gtest/gtest.h>
#include <array>
#include "adaa/processor.hpp"
#include "support/signals.hpp"

namespace {

using namespace support;

// Sets the oversampling to 4x, and shapes `x` in both channels.
Signal process_in_clap(const clap_plugin_t* plugin, Signal x) {
  clap_event_param_value_t event{};
  event.header = {sizeof event, 0, CLAP_CORE_EVENT_SPACE_ID, CLAP_EVENT_PARAM_VALUE, 0};
  event.param_id = 4;
  event.value = 2;
  const clap_input_events_t events{&event, [](const clap_input_events_t*) { return 1U; },
                                   [](const clap_input_events_t* list, std::uint32_t) {
                                     return static_cast<const clap_event_header_t*>(list->ctx);
                                   }};
  Signal right = x;
  std::array channels{x.data(), right.data()};
  clap_audio_buffer_t buffer{channels.data(), nullptr, 2, 0, 0};
  const clap_process_t block{
      0, static_cast<std::uint32_t>(x.size()), nullptr, &buffer, &buffer, 1, 1, &events, nullptr};
  plugin->process(plugin, &block);
  EXPECT_EQ(x, right);
  return x;
}

TEST(ClapPlugin, FollowsTheRateAndAsksForARestartOnlyWhenItsLatencyChanges) {
  const char* const path = PLUGIN_FOLDER "/aliascope.clap";
  void* const library = dlopen(path, RTLD_NOW);
  ASSERT_NE(library, nullptr) << dlerror();
  const auto* entry = static_cast<const clap_plugin_entry_t*>(dlsym(library, "clap_entry"));
  ASSERT_TRUE(entry->init(path));

  int restarts = 0;
  clap_host_t host{};
  host.clap_version = CLAP_VERSION;
  host.host_data = &restarts;
  host.get_extension = [](const clap_host_t*, const char*) -> const void* { return nullptr; };
  host.request_restart = [](const clap_host_t* self) { ++*static_cast<int*>(self->host_data); };
  host.request_process = host.request_callback = [](const clap_host_t*) {};
  const auto* factory = static_cast<const clap_plugin_factory_t*>(entry->get_factory(CLAP_PLUGIN_FACTORY_ID));
  const clap_plugin_t* plugin = factory->create_plugin(factory, &host, "aliascope.shaper");
  ASSERT_TRUE(plugin->init(plugin));
  const auto* latency =
      static_cast<const clap_plugin_latency_t*>(plugin->get_extension(plugin, CLAP_EXT_LATENCY));

  const Signal x = noise(1, 1000);
  for (const double rate_hz : {48000, 96000, 44100}) {
    adaa::Processor expected(rate_hz, {.oversample = 4});
    ASSERT_TRUE(plugin->activate(plugin, rate_hz, 1, 1000));
    plugin->start_processing(plugin);
    EXPECT_EQ(process_in_clap(plugin, x), run(expected, x));
    plugin->stop_processing(plugin);
    plugin->deactivate(plugin);
    EXPECT_EQ(latency->get(plugin), expected.latency_samples());
    EXPECT_EQ(restarts, 1);  // for the first change of the oversampling
  }
  plugin->destroy(plugin);
  entry->deinit();
  dlclose(library);
}

}  // namespace
