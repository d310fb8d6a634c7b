// Nonlinear least squares by BFGS steps that start from the Gauss-Newton matrix.
//
// That matrix takes one transform for each unknown and a gradient takes two in all, so the matrix
// is renewed only now and then, from a few planes.
#pragma once

#include "misfit.hpp"

namespace zernike::retrieval {

struct Descent {
  int most = 100;  // iterations
  /// It stops when the next step promises less than this share of the cost.
  double tolerance = 1e-4;
  int renewal = 0;  // iterations between fresh Gauss-Newton matrices; 0 for never
};

struct Fit {
  Unknowns estimate;
  double cost = 0;
  bool converged = false;
  Vector history{};  // Misfit::relative at the start and after each iteration
};

/// The inverse of the Gauss-Newton matrix of the cost.
Matrix metricAt(Misfit& misfit, const Unknowns& estimate, const Progress& progress = {});

/// `metric` is that of any nearby problem with the same unknowns. `progress` hears a rough share.
Fit minimise(Misfit& misfit, const Unknowns& start, Matrix metric, const Descent& descent,
             const Progress& progress = {});

}  // namespace zernike::retrieval
