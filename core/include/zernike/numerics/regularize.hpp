// Tikhonov regularisation that finds its own strength: x minimises |a·x - b|² + λ²|W·x|².
// λ is the most likely one given b, if b has white noise of unknown size and W·x is a Gaussian
// sample (the marginal likelihood). On data without noise λ falls to the level of rounding.
// Sources: Tikhonov, Soviet Math. Dokl. 4, 1963; MacKay, Neural Computation 4, 1992.
#pragma once

#include "zernike/numerics/matrix.hpp"

namespace zernike {

struct Regularized {
  Vector solution;
  Vector errors;        // the standard deviation of each unknown, given the data
  Vector singular;      // of a, descending
  double strength = 0;  // λ over the largest singular value of a·W⁻¹
  double resolved = 0;  // how many unknowns the data determine: the sum of the filter factors
  double noise = 0;     // the estimated standard deviation of one entry of b
  double residualNorm = 0;
  double condition = 0;  // of a
};

/// Needs more rows than columns. Without `degrees`, W is the identity. With a degree d for each
/// unknown, x is also tried as falling like (1+d)^-q and like exp(-d²/D²), and the solutions are
/// averaged by their likelihood.
Regularized regularize(const Matrix& a, Numbers b, Numbers degrees = {});

}  // namespace zernike
