// The confocal pinhole as a filter on a grid: the disk, smoothed by the kernel that interpolates a
// band-limited intensity between the points.
#pragma once

#include "float_arrays.hpp"
#include "zernike/optics/optics.hpp"

namespace zernike::retrieval {

class PinholeFilter {
 public:
  /// `pitch` is in λ/NA. The clear pupil gives 1 at its focus.
  PinholeFilter(const Optics& optics, double pitch);

  /// How many points the taps reach to each side.
  static std::size_t reachOf(const Optics& optics, double pitch);

  /// Of a square of `side` points between two zero paddings of at least reach × side. The filter is
  /// its own adjoint.
  Floats operator()(const Floats& image, std::size_t side) const;

 private:
  std::vector<Floats> rows_;  // the taps of one quadrant
};

}  // namespace zernike::retrieval
