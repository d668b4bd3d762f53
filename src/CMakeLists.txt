# One static library a folder. A folder may use only what its target links.
function(add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} ${ARGN})
  expose_folder(${name} ${CMAKE_CURRENT_SOURCE_DIR}/${name} PUBLIC)
endfunction()

add_layer(base PUBLIC fmt::fmt Threads::Threads)
add_layer(formula PUBLIC adaa dsp base)
add_layer(files PUBLIC adaa base PkgConfig::sndfile PRIVATE PkgConfig::libmpg123)
add_layer(hosting PUBLIC base PRIVATE PkgConfig::lilv-0 ${CMAKE_DL_LIBS})
add_layer(settings PUBLIC formula PRIVATE PkgConfig::tomlplusplus)
add_layer(sources PUBLIC settings files PkgConfig::soxr)
add_layer(analysis PUBLIC adaa dsp base)
add_layer(effects PUBLIC analysis hosting)
add_layer(offline PUBLIC effects settings files)
add_layer(devices PUBLIC base
  PRIVATE PkgConfig::rtaudio PkgConfig::alsa PkgConfig::jack PkgConfig::libpulse-simple ${CMAKE_DL_LIBS})
add_layer(monitor PUBLIC effects settings)
add_layer(live PUBLIC monitor sources devices)
add_layer(ui PUBLIC live PkgConfig::imgui PRIVATE PkgConfig::stb glfw OpenGL::GL ${CMAKE_DL_LIBS})
add_layer(cli PUBLIC offline ui PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

# The headers of CLAP, and a free rewrite of those of VST3, come with DPF.
target_include_directories(hosting SYSTEM PRIVATE ${ALIASCOPE_DPF_FOLDER}/distrho/src)
target_compile_definitions(hosting PRIVATE ALIASCOPE_VERSION="${PROJECT_VERSION}")
target_compile_definitions(ui PUBLIC GL_GLEXT_PROTOTYPES GLFW_INCLUDE_GLCOREARB
  PRIVATE ALIASCOPE_FONT_FOLDER="${ALIASCOPE_FONT_FOLDER}")
include(../cmake/embed_text.cmake)
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
embed_text(ui shaders ${shaders})
file(GLOB export_parts CONFIGURE_DEPENDS dsp/piecewise/*.inc formula/export/parts/*.inc)
embed_text(formula export_parts ${export_parts})
target_compile_definitions(cli PRIVATE ALIASCOPE_VERSION="${PROJECT_VERSION}")

add_executable(aliascope cli/main.cpp)
target_link_libraries(aliascope PRIVATE cli)
