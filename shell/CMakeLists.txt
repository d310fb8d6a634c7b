file(GLOB sources CONFIGURE_DEPENDS engine/*.cpp figure/*.cpp state/*.cpp views/plotting/*.cpp)
add_library(zernike_shell STATIC ${sources})
target_include_directories(zernike_shell PUBLIC .)
target_link_libraries(zernike_shell PUBLIC zernike::core)

# The shell does little arithmetic: build it small for the browser, and quickly elsewhere.
if(EMSCRIPTEN)
  target_compile_options(zernike_shell PUBLIC ${ZERNIKE_SMALL})
else()
  target_compile_options(zernike_shell PUBLIC -O0)
endif()

# Each folder of views/ but plotting/ is an engine, and each file at its top is a view.
file(GLOB views CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/views views/*/*.cpp)
list(FILTER views EXCLUDE REGEX "^plotting/")
list(TRANSFORM views REPLACE "/.*" "" OUTPUT_VARIABLE engines)
list(REMOVE_DUPLICATES engines)
set(ZERNIKE_ENGINES ${engines} PARENT_SCOPE)
foreach(engine IN LISTS engines)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS views/${engine}/*.cpp)
  add_library(zernike_${engine}_views STATIC ${sources})
  target_link_libraries(zernike_${engine}_views PUBLIC zernike_shell)
endforeach()

# Gives `target` the views of the engines named after it, and writes its linkedViews().
function(zernike_link_views target)
  foreach(engine IN LISTS ARGN)
    file(GLOB views ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/views/${engine}/*.cpp)
    foreach(view IN LISTS views)
      get_filename_component(name ${view} NAME_WE)
      string(APPEND declarations "View ${name}View();\n")
      string(APPEND calls "  views.push_back(${name}View());\n")
    endforeach()
    target_link_libraries(${target} PRIVATE zernike_${engine}_views)
  endforeach()
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/engine/linked_views.cpp.in ${target}_views.cpp)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${target}_views.cpp)
endfunction()

# Dear ImGui: unpacked by scripts/setup on Debian, or else downloaded.
set(imgui ${PROJECT_SOURCE_DIR}/build/deps/imgui)
if(DEFINED ENV{ZERNIKE_DEPS})
  set(imgui $ENV{ZERNIKE_DEPS}/imgui)
endif()
if(NOT EXISTS ${imgui}/imgui.cpp)
  include(FetchContent)
  FetchContent_Declare(imgui GIT_REPOSITORY https://github.com/ocornut/imgui.git
                       GIT_TAG v1.90.1 GIT_SHALLOW ON)
  FetchContent_MakeAvailable(imgui)
  set(imgui ${imgui_SOURCE_DIR})
endif()
configure_file(${imgui}/LICENSE.txt ${PROJECT_BINARY_DIR}/imgui-license.txt COPYONLY)
add_library(imgui STATIC ${imgui}/imgui.cpp ${imgui}/imgui_draw.cpp ${imgui}/imgui_tables.cpp
                         ${imgui}/imgui_widgets.cpp)
target_include_directories(imgui SYSTEM PUBLIC ${imgui})
target_include_directories(imgui PRIVATE .)
target_compile_features(imgui PRIVATE cxx_std_20)
target_compile_definitions(imgui PUBLIC IMGUI_USER_CONFIG="ui/imgui_config.hpp")
target_compile_options(imgui PRIVATE -w -finline-functions $<IF:$<BOOL:${EMSCRIPTEN}>,-Oz,-O0>)

# Only these two change the state, and so catch errors. The rest draws, and needs no code to unwind.
add_library(zernike_ui STATIC ui/calculator.cpp ui/workspace.cpp)
file(GLOB sources CONFIGURE_DEPENDS render/*.cpp ui/*.cpp)
list(FILTER sources EXCLUDE REGEX "ui/(calculator|workspace)[.]cpp")
add_library(zernike_drawing OBJECT ${sources})
target_link_libraries(zernike_drawing PUBLIC zernike_shell imgui)
target_link_libraries(zernike_ui PUBLIC zernike_drawing)

if(EMSCRIPTEN)
  target_compile_options(zernike_drawing PRIVATE -fignore-exceptions)
  # These visit every pixel or sample of a figure.
  set_source_files_properties(render/colouring.cpp render/mapping.cpp render/resampling.cpp
                              render/series.cpp views/plotting/images.cpp PROPERTIES COMPILE_OPTIONS -O2)
endif()
