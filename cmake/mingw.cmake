# A toolchain file for 64-bit Windows. It finds only the libraries that scripts/windows-libraries has built.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
# GCC does not align Windows' stack for AVX, and an aligned move to it would crash.
set(CMAKE_CXX_FLAGS_INIT -Wa,-muse-unaligned-vector-move)

cmake_path(SET windows_libraries NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../build/windows-libraries/installed)
set(CMAKE_FIND_ROOT_PATH ${windows_libraries})
set(CMAKE_PREFIX_PATH ${windows_libraries})
foreach(kind LIBRARY INCLUDE PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(ENV{PKG_CONFIG_LIBDIR} ${windows_libraries}/lib/pkgconfig)
