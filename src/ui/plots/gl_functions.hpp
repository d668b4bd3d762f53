#pragma once

#include <GLFW/glfw3.h>

namespace aliascope::ui {

// The functions that are newer than OpenGL 1.1. Windows has them only in the driver, so they are asked for
// by name, once there is a window.
struct GlFunctions {
  struct Named {
    const char* name;

    template <class Function>
    operator Function*() const {
      return reinterpret_cast<Function*>(glfwGetProcAddress(name));
    }
  };

  PFNGLATTACHSHADERPROC attach_shader = Named{"glAttachShader"};
  PFNGLCOMPILESHADERPROC compile_shader = Named{"glCompileShader"};
  PFNGLCREATEPROGRAMPROC create_program = Named{"glCreateProgram"};
  PFNGLCREATESHADERPROC create_shader = Named{"glCreateShader"};
  PFNGLDELETEPROGRAMPROC delete_program = Named{"glDeleteProgram"};
  PFNGLDELETESHADERPROC delete_shader = Named{"glDeleteShader"};
  PFNGLGETPROGRAMINFOLOGPROC get_program_info_log = Named{"glGetProgramInfoLog"};
  PFNGLGETPROGRAMIVPROC get_programiv = Named{"glGetProgramiv"};
  PFNGLGETUNIFORMLOCATIONPROC get_uniform_location = Named{"glGetUniformLocation"};
  PFNGLLINKPROGRAMPROC link_program = Named{"glLinkProgram"};
  PFNGLSHADERSOURCEPROC shader_source = Named{"glShaderSource"};
  PFNGLUNIFORM1FPROC uniform1f = Named{"glUniform1f"};
  PFNGLUNIFORM3FPROC uniform3f = Named{"glUniform3f"};
  PFNGLUSEPROGRAMPROC use_program = Named{"glUseProgram"};
};

inline const GlFunctions& gl() {
  static const GlFunctions functions;
  return functions;
}

}  // namespace aliascope::ui
