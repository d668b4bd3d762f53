cmake_minimum_required(VERSION 3.25)
project(PluginExample LANGUAGES CXX)

set(ADAA_GIT_URL "" CACHE STRING "Fetch the library from here; if empty, find an installed one")
if(ADAA_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(adaa GIT_REPOSITORY ${ADAA_GIT_URL} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(adaa)
else()
  find_package(adaa REQUIRED)
endif()

add_executable(plugin main.cpp)
target_link_libraries(plugin PRIVATE adaa::adaa)
