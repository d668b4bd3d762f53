include(faust.cmake)

# The contenders get their best flags. Only their compilation does: linking with fast maths would
# flush denormals for the whole program.
add_library(contenders OBJECT vector_tanh.cpp ${faust_sources})
target_include_directories(contenders PRIVATE .)
target_compile_options(contenders PRIVATE -O3 -ffast-math -march=native -w)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_compile_options(contenders PRIVATE -mprefer-vector-width=512)
endif()

add_library(bench_support STATIC ../tests/support/oracle.cpp ../tests/support/signals.cpp)
target_include_directories(bench_support PUBLIC ../tests)
target_link_libraries(bench_support PUBLIC adaa)

add_executable(benchmarks main.cpp kernels.cpp faust.cpp)
target_link_libraries(benchmarks PRIVATE bench_support contenders base benchmark::benchmark hwy::hwy)

add_executable(error-plot error_plot.cpp)
target_link_libraries(error-plot PRIVATE bench_support files)
