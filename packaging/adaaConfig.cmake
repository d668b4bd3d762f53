include(CMakeFindDependencyMacro)
find_dependency(hwy 1.0 CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/adaaTargets.cmake)
