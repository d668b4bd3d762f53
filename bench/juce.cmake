# Builds as much of JUCE as its oversamplers need, and the function that oversamplers.hpp declares.
find_path(JUCE_MODULES juce_dsp/juce_dsp.h PATHS /usr/share/juce/modules REQUIRED)
file(CONFIGURE OUTPUT juce_contender.cpp CONTENT [[
#include <juce_dsp/juce_dsp.h>
#include "oversamplers.hpp"
bench::Oversampled bench::juce_oversampled(bool iir, std::size_t stages, std::size_t block, PlainCurve curve) {
  using Filters = juce::dsp::Oversampling<float>;
  const auto type = iir ? Filters::filterHalfBandPolyphaseIIR : Filters::filterHalfBandFIREquiripple;
  const auto filters = std::make_shared<Filters>(1, stages, type, /*isMaxQuality=*/true);
  filters->initProcessing(block);
  const auto process = [filters, curve](std::span<const float> in, std::span<float> out) {
    const float* input = in.data();
    float* output = out.data();
    const auto inner = filters->processSamplesUp({&input, 1, in.size()});
    curve({inner.getChannelPointer(0), inner.getNumSamples()});
    juce::dsp::AudioBlock<float> result(&output, 1, in.size());
    filters->processSamplesDown(result);
  };
  return {process, filters->getLatencyInSamples()};
}
]])

set(timed ${CMAKE_CURRENT_BINARY_DIR}/juce_contender.cpp ${JUCE_MODULES}/juce_dsp/juce_dsp.cpp
  ${JUCE_MODULES}/juce_audio_basics/juce_audio_basics.cpp)
set(untimed ${JUCE_MODULES}/juce_core/juce_core.cpp)
add_library(juce_contender STATIC ${timed} ${untimed})
set_target_properties(juce_contender PROPERTIES UNITY_BUILD OFF) # not ours, and so not for clang-tidy
get_target_property(best_flags contenders COMPILE_OPTIONS)
set_source_files_properties(${timed} PROPERTIES COMPILE_OPTIONS "${best_flags}")
set_source_files_properties(${untimed} PROPERTIES COMPILE_OPTIONS "-O0;-w")
target_include_directories(juce_contender SYSTEM PRIVATE ${JUCE_MODULES})
target_include_directories(juce_contender PRIVATE .)
target_compile_definitions(juce_contender PRIVATE JUCE_GLOBAL_MODULE_SETTINGS_INCLUDED JUCE_USE_CURL=0 NDEBUG)
# The linker drops what is not used, and with it the calls into the modules that are not built.
target_compile_options(juce_contender PRIVATE -ffunction-sections -fdata-sections)
target_link_options(juce_contender INTERFACE LINKER:--gc-sections)
target_link_libraries(juce_contender PRIVATE bench_support Threads::Threads ${CMAKE_DL_LIBS})
