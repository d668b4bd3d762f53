# An effect made with JUCE, as most plugins are, for scripts/plugins to host. It is a project of its
# own, and its source is no *.cpp, which keeps JUCE out of the main build and away from clang-tidy.
cmake_minimum_required(VERSION 3.22)
project(JuceDrive VERSION 1.0.0 LANGUAGES C CXX)
find_package(JUCE CONFIG REQUIRED)

set(uri https://example.org/aliascope/juce-drive)
juce_add_plugin(drive PRODUCT_NAME JuceDrive COMPANY_NAME Aliascope FORMATS VST3 LV2
  PLUGIN_MANUFACTURER_CODE Alsc PLUGIN_CODE Jdrv LV2URI ${uri})
configure_file(drive.cpp.in drive.cpp COPYONLY)
target_sources(drive PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/drive.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/drive.cpp PROPERTIES COMPILE_OPTIONS -O1)
# JUCE itself is not optimised, which would only lengthen the build.
target_compile_options(drive PUBLIC -w)
target_compile_definitions(drive PUBLIC NDEBUG JUCE_WEB_BROWSER=0 JUCE_USE_CURL=0 JUCE_VST3_CAN_REPLACE_VST2=0
  JUCE_USE_XRANDR=0 JUCE_USE_XINERAMA=0 JUCE_USE_XCURSOR=0)
target_link_libraries(drive PRIVATE juce::juce_audio_processors)
# Unless this is defined early, Debian's JUCE puts the plugin's name in its place, which is no URI.
target_compile_definitions(drive_LV2 PRIVATE JucePlugin_LV2URI="${uri}")
