# The shaper as LV2, CLAP and VST3, in plugins/ of the build folder. The target `plugins` builds them all.
set(folder ${PROJECT_BINARY_DIR}/plugins)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_compile_options(-ffunction-sections -fdata-sections)

# The table of fields is compiled again, since the app's libraries bring shared libraries that a plugin must not need.
add_library(plugin_core STATIC stereo_shaper.cpp ../src/settings/fields.cpp ../src/base/text.cpp)
target_include_directories(plugin_core PUBLIC . ../src)
target_link_libraries(plugin_core PUBLIC adaa PRIVATE fmt::fmt-header-only)

# DPF's classes are the same in every format, so this is compiled once.
add_library(plugin_description OBJECT plugin.cpp)
target_include_directories(plugin_description SYSTEM PUBLIC ${ALIASCOPE_DPF_FOLDER}/distrho)
target_link_libraries(plugin_description PUBLIC plugin_core ${CMAKE_DL_LIBS})
string(REPLACE . , version_numbers ${PROJECT_VERSION})
target_compile_definitions(plugin_description PRIVATE ALIASCOPE_VERSION_NUMBERS=${version_numbers})

add_custom_target(plugins ALL)
include(mend_dpf.cmake)
set_source_files_properties(${dpf_main} PROPERTIES
  COMPILE_OPTIONS -w SKIP_UNITY_BUILD_INCLUSION ON) # not ours, and so not for clang-tidy

# `symbols` names DPF's list of the format's entry points.
function(add_format format symbols subfolder suffix)
  string(TOUPPER ${format} upper)
  add_library(dpf_${format} OBJECT ${dpf_main})
  target_compile_definitions(dpf_${format} PRIVATE DISTRHO_PLUGIN_TARGET_${upper})
  target_include_directories(dpf_${format} SYSTEM PRIVATE ${ALIASCOPE_DPF_FOLDER}/distrho/src)
  target_link_libraries(dpf_${format} PRIVATE plugin_description)

  set(target plugin_${format})
  add_library(${target} MODULE)
  target_link_libraries(${target} PRIVATE dpf_${format} plugin_description)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME aliascope PREFIX "" SUFFIX ${suffix}
    LIBRARY_OUTPUT_DIRECTORY ${folder}/${subfolder} SKIP_BUILD_RPATH ON)
  target_link_options(${target} PRIVATE LINKER:--gc-sections)
  set(symbols ${ALIASCOPE_DPF_FOLDER}/utils/symbols/${symbols})
  if(WIN32)
    target_sources(${target} PRIVATE ${symbols}.def)
    target_link_options(${target} PRIVATE -static)
  else()
    target_link_options(${target} PRIVATE LINKER:--version-script=${symbols}.version LINKER:--no-undefined
      LINKER:--as-needed)
  endif()
  add_dependencies(plugins ${target})
  # Hosts look in plain lib, even where libraries go under a triplet.
  install(TARGETS ${target} LIBRARY DESTINATION lib/${format}/${subfolder})
endfunction()

add_format(clap clap "" .clap)

string(TOLOWER "${CMAKE_SYSTEM_PROCESSOR}" processor)
string(REPLACE amd64 x86_64 processor "${processor}")
if(WIN32)
  add_format(vst3 vst3 aliascope.vst3/Contents/${processor}-win .vst3)
else()
  add_format(vst3 vst3 aliascope.vst3/Contents/${processor}-linux .so)
endif()

# An LV2 bundle is described by running the plugin's code, which a cross build cannot do.
if(NOT CMAKE_CROSSCOMPILING)
  add_format(lv2 lv2-dsp aliascope.lv2 ${CMAKE_SHARED_MODULE_SUFFIX})
  add_executable(describe_lv2 describe_lv2.cpp)
  target_link_libraries(describe_lv2 PRIVATE dpf_lv2 plugin_description)
  set_target_properties(describe_lv2 PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  set(turtle ${folder}/aliascope.lv2/manifest.ttl ${folder}/aliascope.lv2/aliascope.ttl)
  add_custom_command(OUTPUT ${turtle} DEPENDS describe_lv2
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}/aliascope.lv2
    COMMAND ${CMAKE_COMMAND} -E chdir ${folder}/aliascope.lv2 $<TARGET_FILE:describe_lv2>)
  add_custom_target(plugin_turtle DEPENDS ${turtle})
  add_dependencies(plugins plugin_turtle)
  install(FILES ${turtle} DESTINATION lib/lv2/aliascope.lv2)
endif()

# So that whoever builds just the program can install.
if(TARGET aliascope)
  add_dependencies(aliascope plugins)
endif()
