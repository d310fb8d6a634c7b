include(FetchContent)

# Appends to `list` a folder from which `header` can be included: the system's copy, or else the
# folder `inside` a download of `repository` at `tag`. ZERNIKE_<name>_DIR overrides the search.
function(zernike_find_headers list name header repository tag inside)
  find_path(ZERNIKE_${name}_DIR ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
            PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH)
  string(TOLOWER ${name} project)
  if(ZERNIKE_${name}_DIR)
    # Only the library's folder is exposed: /usr/include would give Emscripten the host's C library.
    string(REGEX MATCH "^[^/]+" top ${header})
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${project}-only)
    file(MAKE_DIRECTORY ${folder})
    file(CREATE_LINK ${ZERNIKE_${name}_DIR}/${top} ${folder}/${top} SYMBOLIC)
  else()
    # SOURCE_SUBDIR names no folder, so that the download's own CMake project is not added. The
    # prefix keeps it apart from a parent project's download of the same library.
    FetchContent_Declare(zernike_${project} GIT_REPOSITORY ${repository} GIT_TAG ${tag}
                         GIT_SHALLOW ON SOURCE_SUBDIR none)
    FetchContent_MakeAvailable(zernike_${project})
    set(folder ${zernike_${project}_SOURCE_DIR}/${inside})
  endif()
  set(${list} ${${list}} ${folder} PARENT_SCOPE)
endfunction()

# Sets `result` to folders that hold Boost.Math, Eigen and fast_float.
function(zernike_math_headers result)
  set(folders)
  zernike_find_headers(folders BOOST boost/math/special_functions/bessel.hpp
                       https://github.com/boostorg/math.git boost-1.84.0 include)
  zernike_find_headers(folders EIGEN Eigen/Core https://gitlab.com/libeigen/eigen.git 3.4.0 .)
  zernike_find_headers(folders FAST_FLOAT fast_float/fast_float.h
                       https://github.com/fastfloat/fast_float.git v8.0.2 include)
  set(${result} ${folders} PARENT_SCOPE)
endfunction()
