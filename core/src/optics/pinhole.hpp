// The mean of an intensity over a disk around each point of a grid.
//
// The intensity is band-limited, so its values at Chebyshev points give it everywhere in a box.
// The disk is cut into chords along x, and each chord is one matrix on either side of those values.
#pragma once

#include "zernike/numerics/matrix.hpp"

namespace zernike::optics {

class PinholeMean {
 public:
  /// The intensity holds no frequency past `cutOff`.
  PinholeMean(Numbers x, Numbers y, double radius, double cutOff);

  /// Where the intensity is needed.
  const Vector& x() const { return x_; }
  const Vector& y() const { return y_; }
  /// Arithmetic operations for one plane.
  double cost() const;

  /// From one plane of such values to the means, both row by row.
  Vector operator()(Numbers values) const;

 private:
  Vector x_;
  Vector y_;
  std::vector<Matrix> alongChords_;   // [sample][x]
  std::vector<Matrix> acrossChords_;  // [y][sample], for the chords at +v and -v together
};

}  // namespace zernike::optics
