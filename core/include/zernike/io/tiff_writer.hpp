// A stack as an ImageJ TIFF: uncompressed little-endian 32-bit floats, one image a slice. The pixel
// size is in the resolution tags, and the unit and the step along z are in the description.
#pragma once

#include "zernike/io/stack.hpp"

namespace zernike {

/// In µm.
struct Voxel {
  double pixel = 1;
  double zStep = 1;
};

std::vector<std::uint8_t> writeTiff(const Stack& stack, const Voxel& voxel);

}  // namespace zernike
