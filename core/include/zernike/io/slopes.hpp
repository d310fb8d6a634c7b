// Tables of a Shack-Hartmann sensor: x, y, ∂W/∂x, ∂W/∂y.
#pragma once

#include "zernike/io/file_content.hpp"

namespace zernike {

/// The slopes of a wavefront at points, with y up. A slope times a distance is in `unit`.
struct Slopes {
  Vector x;
  Vector y;
  Vector alongX;
  Vector alongY;
  Unit unit = Unit::unknown;
  bool inMillimetres = false;          // x and y
  std::optional<double> wavelength{};  // µm
  std::vector<std::string> notes{};
};

/// The header must name the columns, such as "x (mm), y (mm), dW/dx (mrad), dW/dy (mrad)". With
/// both units stated, x and y come in mm and the slopes in nm/mm. Rows with a gap are left out.
Slopes readSlopes(Bytes bytes);

}  // namespace zernike
