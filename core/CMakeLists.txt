include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include(dependencies.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(zernike_core STATIC ${sources})
add_library(zernike::core ALIAS zernike_core)
set_target_properties(zernike_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
target_compile_features(zernike_core PUBLIC cxx_std_20)
target_include_directories(zernike_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)

# Boost.Math, Eigen and fast_float are private and header-only: users of the library need none.
zernike_math_headers(math_headers)
target_include_directories(zernike_core SYSTEM PRIVATE ${math_headers})
target_compile_definitions(zernike_core PRIVATE EIGEN_MPL2_ONLY EIGEN_NO_DEBUG BOOST_DISABLE_ASSERTS
                                                BOOST_MATH_NO_LONG_DOUBLE_MATH_FUNCTIONS)
if(EMSCRIPTEN)
  set_target_properties(zernike_core PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  # Some of Boost's helpers use its default policy, whose messages would link in iostreams.
  foreach(kind DOMAIN POLE OVERFLOW EVALUATION ROUNDING)
    list(APPEND quiet_boost BOOST_MATH_${kind}_ERROR_POLICY=ignore_error)
  endforeach()
  set_source_files_properties(src/numerics/special.cpp PROPERTIES COMPILE_DEFINITIONS "${quiet_boost}")
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/zernike)
install(TARGETS zernike_core EXPORT zernike)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT zernike NAMESPACE zernike:: FILE zernikeConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(zernikeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/zernikeConfigVersion.cmake DESTINATION ${package_dir})
