# Each file in views/ is one view: list them for engine/registry.cpp.
file(GLOB views CONFIGURE_DEPENDS views/*.cpp)
set(registry "")
foreach(view IN LISTS views)
  get_filename_component(name ${view} NAME_WE)
  string(APPEND registry "ZERNIKE_VIEW(${name})\n")
endforeach()
file(CONFIGURE OUTPUT generated/views.inc CONTENT "${registry}")

file(GLOB sources CONFIGURE_DEPENDS engine/*.cpp figure/*.cpp state/*.cpp views/parts/*.cpp)
add_library(zernike_shell STATIC ${sources} ${views})
target_include_directories(zernike_shell PUBLIC . PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(zernike_shell PUBLIC zernike::core)

# The shell does little arithmetic: build it small for the browser, and quickly elsewhere.
if(EMSCRIPTEN)
  set(ZERNIKE_SHELL_OPTIMIZATION -Oz)
elseif(NOT MSVC)
  set(ZERNIKE_SHELL_OPTIMIZATION -O0)
endif()
target_compile_options(zernike_shell PUBLIC ${ZERNIKE_SHELL_OPTIMIZATION})
