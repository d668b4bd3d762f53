add_executable(benchmarks kernels.cpp)
target_link_libraries(benchmarks PRIVATE adaa benchmark::benchmark_main)
