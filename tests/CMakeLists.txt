find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(zernike_test_support STATIC support/expect.cpp support/reference.cpp)
target_include_directories(zernike_test_support PUBLIC .)
target_compile_definitions(zernike_test_support PUBLIC ZERNIKE_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(zernike_test_support
  PUBLIC zernike::core GTest::gtest_main nlohmann_json::nlohmann_json)
target_compile_options(zernike_test_support PUBLIC -O0)

function(zernike_test name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE zernike_test_support ${ARGN})
  zernike_join_folders(${name})
  # The sanitizers leave out the long studies.
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1
           --gtest_filter=$<IF:$<BOOL:${ZERNIKE_FUZZERS}>,-*Slow*,*>)
endfunction()

file(GLOB topics CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/core core/*)
foreach(topic IN LISTS topics)
  zernike_test(${topic}_test core/${topic})
endforeach()
target_include_directories(numerics_test PRIVATE ../core/src)
zernike_test(shell_test shell zernike_ui)
zernike_link_views(shell_test ${ZERNIKE_ENGINES})

file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
find_package(benchmark QUIET)
if(benchmarks AND benchmark_FOUND)
  add_executable(zernike_bench EXCLUDE_FROM_ALL ${benchmarks})
  target_link_libraries(zernike_bench PRIVATE zernike::core benchmark::benchmark_main)
endif()

if(ZERNIKE_FUZZERS)
  target_compile_options(zernike_shell PRIVATE -fsanitize=fuzzer-no-link)
  # Coverage for the parsers only: it would slow the numerics tenfold.
  file(GLOB parsers ../core/src/io/*.cpp ../core/src/text.cpp)
  set_source_files_properties(${parsers} TARGET_DIRECTORY zernike_core
                              PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
  file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*_fuzzer.cpp)
  foreach(source IN LISTS fuzzers)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} EXCLUDE_FROM_ALL ${source})
    target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    if(name MATCHES "^link")
      zernike_link_views(${name} ${ZERNIKE_ENGINES})
    endif()
    target_link_libraries(${name} PRIVATE zernike::core)
  endforeach()
endif()
