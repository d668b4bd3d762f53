# Copies DPF's CLAP and VST3 wrappers into the build folder with some faults of DPF 1.6 mended, and sets
# dpf_main to the file that includes them. A DPF that no longer has these lines is left as it is.
set(original ${ALIASCOPE_DPF_FOLDER}/distrho)
set(mended ${CMAKE_CURRENT_BINARY_DIR}/dpf)
set(dpf_main ${mended}/DistrhoPluginMain.cpp)
configure_file(${original}/DistrhoPluginMain.cpp ${dpf_main} COPYONLY)

foreach(format CLAP VST3)
  set(name src/DistrhoPlugin${format}.cpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${original}/${name})
  file(READ ${original}/${name} text)
  # A state is written with a decimal point, but read in the host's locale, which may drop the fractions.
  set(line "fvalue = std::atof(value.buffer());")
  string(REPLACE "${line}" "{ const ScopedSafeLocale point; ${line} }" text "${text}")
  if(format STREQUAL CLAP)
    # A host need not have the latency extension.
    set(line "fHostExtensions.latency->changed(fHost);")
    string(REPLACE "${line}" "if (fHostExtensions.latency != nullptr) ${line}" text "${text}")
    # The latency at a new rate is told while activating, and not by asking for a restart after the first block.
    set(line "fPlugin.setBufferSize(maxFramesCount, true);")
    string(REPLACE "${line}" "${line} checkForLatencyChanges(false, true);" text "${text}")
  else()
    # A new latency is announced by a hidden parameter, whose value never changed.
    set(line "fLastKnownLatency = latency;")
    string(REPLACE "${line}" "${line} fCachedParameterValues[kVst3InternalParameterLatency] = latency;"
      text "${text}")
    # A restored state may have another latency than the one that the host has read.
    set(flag V3_RESTART_PARAM_VALUES_CHANGED)
    string(REPLACE "(fComponentHandler, ${flag})" "(fComponentHandler, ${flag} | V3_RESTART_LATENCY_CHANGED)"
      text "${text}")
  endif()
  # By way of a second file, so that configuring again does not rebuild it.
  file(WRITE ${mended}/${name}.new "${text}")
  file(COPY_FILE ${mended}/${name}.new ${mended}/${name} ONLY_IF_DIFFERENT)
endforeach()

# In later versions one header has a constant, only for C++20, that does not compile. A copy without it is read
# first, and its include guard then keeps the original out.
if(EXISTS ${original}/DistrhoDetails.hpp)
  file(READ ${original}/DistrhoDetails.hpp text)
  string(REPLACE "#if __cplusplus >= 202001L" "#if 0" text "${text}")
  file(WRITE ${mended}/details.hpp.new "#pragma GCC system_header\n${text}")
  file(COPY_FILE ${mended}/details.hpp.new ${mended}/details.hpp ONLY_IF_DIFFERENT)
  target_compile_options(plugin_description PUBLIC "SHELL:-include \"${mended}/details.hpp\"")
endif()
