// Nonlinear least squares by BFGS steps that start from the Gauss-Newton matrix.
//
// That matrix takes one transform for each unknown and a gradient takes two in all, so the matrix
// is renewed only now and then, from a few planes.
// Source: Nocedal and Wright, Numerical Optimization, 2nd ed., 2006, chapters 6 and 10.
#pragma once

#include "objective.hpp"

namespace zernike::retrieval {

struct Descent {
  int most = 100;  // iterations
  /// It stops when the next step promises less than this fraction of the cost.
  double tolerance = 1e-4;
  int renewal = 0;  // iterations between fresh Gauss-Newton matrices; 0 for never
};

struct Fit {
  Unknowns estimate;
  double cost = 0;
  bool converged = false;
  Vector history{};  // Objective::relative at the start and after each iteration
};

/// The inverse of the Gauss-Newton matrix of the cost.
Matrix metricAt(Objective& objective, const Unknowns& estimate, const Progress& progress = {});

/// `metric` is that of any nearby problem with the same unknowns. `progress` hears a rough
/// fraction.
Fit minimise(Objective& objective, const Unknowns& start, Matrix metric, const Descent& descent,
             const Progress& progress = {});

}  // namespace zernike::retrieval
