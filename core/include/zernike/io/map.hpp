// Maps of a surface or a wavefront, from the files of instruments and design programs.
#pragma once

#include <string>

#include "zernike/io/file_content.hpp"
#include "zernike/io/units.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {

struct SurfaceMap {
  int width = 0;
  int height = 0;
  Vector values;                       // row by row from the top; NaN marks a gap
  Unit unit = Unit::unknown;           // from a file: nm wherever it allows, else waves or unknown
  std::optional<double> wavelength{};  // µm
  double aspect = 1;                   // the distance between rows over that between columns
  Quantity quantity = Quantity::unknown;
  std::string format{};              // such as "Zygo .dat"
  std::vector<std::string> notes{};  // what was assumed in reading
};

/// The size agrees with the values, and these are NaN or finite.
void requireMap(const SurfaceMap& map);

/// Reads Zygo .dat, ASCII and .xyz, CODE V .int, FITS, OpticStudio wavefront maps, Thorlabs WFS
/// files, .npy, and tables that are grids or lists of x, y, value. The bytes tell the format.
/// `image` chooses, from 0, among the images of a FITS or .npy file.
SurfaceMap readMap(Bytes bytes, int image = 0);
SurfaceMap readMap(const FileContent& file, int image = 0);

}  // namespace zernike
