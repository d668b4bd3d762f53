# Writes NAME.hpp for a target, with each of the files as a string named after it.
function(embed_text target name)
  set(strings "")
  foreach(file ${ARGN})
    file(READ ${file} text)
    cmake_path(GET file FILENAME identifier)
    string(MAKE_C_IDENTIFIER ${identifier} identifier)
    string(APPEND strings "inline const char* const ${identifier} = R\"text(${text})text\";\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/embedded/${name}.hpp @ONLY
    CONTENT "#pragma once\nnamespace aliascope::embedded {\n@strings@}\n")
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/embedded)
endfunction()
