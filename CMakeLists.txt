cmake_minimum_required(VERSION 3.24)
project(zernike VERSION 1.0.0 LANGUAGES CXX)

# A project that includes this one gets the core alone.
option(ZERNIKE_SHELL "Build the calculator, which needs Dear ImGui" OFF)
option(ZERNIKE_TESTS "Build the tests and benchmarks; needs ZERNIKE_SHELL" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
  if(NOT MSVC)
    add_compile_options(-Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers)
  endif()
endif()

# With -Oz alone, older releases of Emscripten would inline nothing, not even a vector's accessors.
set(ZERNIKE_SMALL -Oz -finline-functions)

# Parsing the standard headers takes most of the time, so each folder is compiled as one file.
function(zernike_join_folders target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(folder "${folder}" NAME)
    set_source_files_properties(${source} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

add_subdirectory(core)
zernike_join_folders(zernike_core)
# Each on its own, so that a program can link another in its place.
set_source_files_properties(core/src/number_text.cpp core/src/optics/hankel_sum.cpp
                            TARGET_DIRECTORY zernike_core PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(ZERNIKE_SHELL)
  add_subdirectory(shell)
  foreach(target zernike_shell zernike_drawing zernike_ui)
    zernike_join_folders(${target})
  endforeach()
endif()
if(EMSCRIPTEN AND ZERNIKE_SHELL)
  add_subdirectory(web/bindings)
endif()
if(ZERNIKE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
