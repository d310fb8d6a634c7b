// What a file holds, for a caller that has to pick the reader.
#pragma once

#include "zernike/io/file_content.hpp"

namespace zernike {

enum class FileKind {
  map,
  slopes,
  coefficients,
  stack,
  sinogram,
  radialProfile,
  axialPressure,
  angularPressure,
  planePressure,
  impulseResponse
};

/// The kinds that the file may be, the likeliest first. If it is none, this throws the most telling
/// of the readers' errors.
std::vector<FileKind> kindsOf(const FileContent& file);

}  // namespace zernike
