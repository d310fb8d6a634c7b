set(ZERNIKE_LINK_OPTIMIZATION -O2 CACHE STRING "-O1 skips wasm-opt, for a quick link")

add_library(zernike_bindings OBJECT api.cpp argument.cpp result.cpp)
target_include_directories(zernike_bindings PUBLIC ..)
target_compile_options(zernike_bindings PUBLIC -Os)
target_link_libraries(zernike_bindings PUBLIC zernike::core)
# The page hands the module its bytes, so the same file runs in a page, a worker and Node.
target_link_options(zernike_bindings PUBLIC
  ${ZERNIKE_LINK_OPTIMIZATION} --bind --no-entry -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0
  -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH
  -sTOTAL_STACK=2097152 -sINCOMING_MODULE_JS_API=instantiateWasm)

# The linker keeps the first copy of a template. The core comes first, as its copies are the fast ones.
# zernike.wasm: the public API.
file(GLOB api_sources CONFIGURE_DEPENDS api/*.cpp)
add_executable(zernike $<TARGET_OBJECTS:zernike_core> ${api_sources})
target_link_libraries(zernike PRIVATE zernike_bindings)

# lab.wasm: the calculator. The page runs its interface, and the worker its views.
file(GLOB lab_sources CONFIGURE_DEPENDS lab/*.cpp)
add_executable(lab $<TARGET_OBJECTS:zernike_core> ${lab_sources})
target_link_libraries(lab PRIVATE zernike_bindings zernike_ui)
zernike_link_views(lab ${ZERNIKE_ENGINES})
set_source_files_properties(lab/figure_js.cpp PROPERTIES COMPILE_OPTIONS -fignore-exceptions)
