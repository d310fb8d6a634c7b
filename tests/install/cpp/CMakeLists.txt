# A project outside the checkout. ZERNIKE_SOURCE chooses FetchContent over an installed copy.
cmake_minimum_required(VERSION 3.24)
project(airy CXX)

if(ZERNIKE_SOURCE)
  include(FetchContent)
  FetchContent_Declare(zernike GIT_REPOSITORY ${ZERNIKE_SOURCE} GIT_TAG main)
  FetchContent_MakeAvailable(zernike)
else()
  find_package(zernike REQUIRED)
endif()

add_executable(airy airy.cpp)
target_link_libraries(airy PRIVATE zernike::core)
