# Sets `result` to folders that hold Boost.Math and Eigen: the system's, or else downloaded ones.
function(zernike_math_headers result)
  include(FetchContent)
  set(hints /usr/include /usr/local/include /opt/homebrew/include)
  find_path(ZERNIKE_BOOST_DIR boost/math/special_functions/bessel.hpp
            PATHS ${hints} NO_CMAKE_FIND_ROOT_PATH)
  find_path(ZERNIKE_EIGEN_DIR Eigen/Core PATHS ${hints} PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH)

  if(ZERNIKE_BOOST_DIR)
    # Only the boost folder is exposed: /usr/include would give Emscripten the host's C library.
    set(boost ${CMAKE_CURRENT_BINARY_DIR}/boost-only)
    file(MAKE_DIRECTORY ${boost})
    file(CREATE_LINK ${ZERNIKE_BOOST_DIR}/boost ${boost}/boost SYMBOLIC)
  else()
    # SOURCE_SUBDIR names no folder, so that the download's own CMake project is not added.
    FetchContent_Declare(boost_math GIT_REPOSITORY https://github.com/boostorg/math.git
                         GIT_TAG boost-1.84.0 GIT_SHALLOW ON SOURCE_SUBDIR none)
    FetchContent_MakeAvailable(boost_math)
    set(boost ${boost_math_SOURCE_DIR}/include)
  endif()

  set(eigen ${ZERNIKE_EIGEN_DIR})
  if(NOT eigen)
    FetchContent_Declare(eigen GIT_REPOSITORY https://gitlab.com/libeigen/eigen.git
                         GIT_TAG 3.4.0 GIT_SHALLOW ON SOURCE_SUBDIR none)
    FetchContent_MakeAvailable(eigen)
    set(eigen ${eigen_SOURCE_DIR})
  endif()
  set(${result} ${boost} ${eigen} PARENT_SCOPE)
endfunction()
