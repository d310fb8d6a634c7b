set(ZERNIKE_LINK_OPTIMIZATION -O2 CACHE STRING "-O1 skips wasm-opt, for a quick link")
option(ZERNIKE_LINK_NAMES "Keep the names of the functions, for a profiler" OFF)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(zernike_bindings OBJECT ${sources})
target_include_directories(zernike_bindings PUBLIC ..)
target_compile_options(zernike_bindings PUBLIC ${ZERNIKE_SMALL})
target_link_libraries(zernike_bindings PUBLIC zernike::core)
# The caller hands a module its bytes, so the same script runs in a page, a worker and Node. The
# script is no ES module, which would need import.meta: a worker that starts from a blob has none.
target_link_options(zernike_bindings PUBLIC
  $<IF:$<STREQUAL:$<TARGET_PROPERTY:NAME>,catalogue>,-O1,${ZERNIKE_LINK_OPTIMIZATION}>
  $<$<BOOL:${ZERNIKE_LINK_NAMES}>:--profiling-funcs>
  --bind --no-entry -sMODULARIZE -sENVIRONMENT=web,worker
  -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=2097152
  -sINCOMING_MODULE_JS_API=instantiateWasm
  # Large functions that are merged into their only caller compress worse.
  -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=20)

file(GLOB sources CONFIGURE_DEPENDS transfer/*.cpp)
add_library(zernike_transfer STATIC ${sources})
target_link_libraries(zernike_transfer PUBLIC zernike_bindings zernike_shell)
target_compile_options(zernike_transfer PRIVATE -fignore-exceptions)

# What the calculator's modules leave to the browser, for a smaller download.
add_library(zernike_browser OBJECT browser/number_text.cpp)
target_link_libraries(zernike_browser PUBLIC zernike_bindings)

# zernike.wasm: the public API.
file(GLOB sources CONFIGURE_DEPENDS api/*.cpp)
add_executable(zernike ${sources})
target_link_libraries(zernike PRIVATE zernike_bindings)

# lab.wasm: the state and the interface, which run in the page.
file(GLOB sources CONFIGURE_DEPENDS lab/*.cpp)
add_executable(lab ${sources})
target_link_libraries(lab PRIVATE zernike_bindings zernike_browser zernike_transfer zernike_ui)
target_link_options(lab PRIVATE -sMALLOC=emmalloc -sJS_MATH)

# <engine>.wasm: the views of one folder, which run in a worker.
add_library(zernike_engine OBJECT engine/engine.cpp)
target_link_libraries(zernike_engine PUBLIC zernike_transfer)
foreach(engine IN LISTS ZERNIKE_ENGINES ITEMS optics-full)
  add_executable(${engine})
  target_link_libraries(${engine} PRIVATE zernike_bindings zernike_browser zernike_engine)
  string(REPLACE "-full" "" folder ${engine})
  zernike_link_views(${engine} ${folder})
endforeach()
target_link_options(optics PRIVATE -sMALLOC=emmalloc)
target_sources(optics PRIVATE engine/optics_basic.cpp)
target_include_directories(optics PRIVATE ${PROJECT_SOURCE_DIR}/core/src)

# catalogue.wasm: describes all views for lab.wasm. Only the build runs it, so it is not optimised.
add_executable(catalogue catalogue/catalogue.cpp)
target_link_libraries(catalogue PRIVATE zernike_bindings zernike_transfer)
zernike_link_views(catalogue ${ZERNIKE_ENGINES})
