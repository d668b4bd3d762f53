# Generates C++ for each of Faust's aanl functions that has one of our curves, in float and double,
# scalar and vectorised. Two are scaled on the way in and out to be the same curve.
find_program(FAUST faust REQUIRED)
set(folder ${CMAKE_CURRENT_BINARY_DIR}/faust)
set(includes "#include \"faust_base.hpp\"\n")
set(table "")
set(faust_sources ${folder}/functions.cpp)
set(option_float -single)
set(option_double -double)
set(option_scalar -scal)
set(option_vec -vec -lv 1 -vs 128)

foreach(entry tanh1:tanh hardclip:hard hardclip2:hard cubic1:cubic arctan:atan arctan2:atan
    sinarctan:algebraic sinarctan2:algebraic sine:sine-fold sine2:sine-fold)
  string(REGEX MATCH "(.+):(.+)" entry ${entry})
  set(name ${CMAKE_MATCH_1})
  set(shape ${CMAKE_MATCH_2})
  set(process aa.${name})
  if(shape STREQUAL cubic)
    set(process "*(2.0/3) : ${process} : *(1.5)")
  elseif(shape STREQUAL atan)
    set(process "*(ma.PI/2) : ${process} : *(2/ma.PI)")
  endif()
  file(CONFIGURE OUTPUT ${folder}/${name}.dsp CONTENT "import(\"stdfaust.lib\"); process = ${process};\n")
  foreach(precision float double)
    foreach(mode scalar vec)
      set(class ${name}_${precision}_${mode})
      add_custom_command(OUTPUT ${folder}/${class}.hpp DEPENDS ${folder}/${name}.dsp
        COMMAND ${FAUST} ${option_${precision}} ${option_${mode}} -cn ${class} ${folder}/${name}.dsp
          -o ${folder}/${class}.hpp)
      list(APPEND faust_sources ${folder}/${class}.hpp)
      string(APPEND includes "#include \"${class}.hpp\"\n")
      string(APPEND table "{\"${name}\", \"${shape}\", \"${precision}\", \"${mode}\", "
        "[] { return std::unique_ptr<dsp>(new ${class}); }},\n")
    endforeach()
  endforeach()
endforeach()
file(CONFIGURE OUTPUT ${folder}/functions.cpp
  CONTENT "${includes}const FaustFunction faust_functions[]{\n${table}{}};\n")
