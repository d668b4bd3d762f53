# Lets a target's users write #include "FOLDER/file.hpp", and reach no sibling of that folder.
# An #include against the direction of the layers then does not compile.
function(expose_folder target folder scope)
  cmake_path(GET folder FILENAME name)
  set(view ${PROJECT_BINARY_DIR}/views/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${folder} ${view}/${name} SYMBOLIC)
  target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${view}>)
endfunction()
