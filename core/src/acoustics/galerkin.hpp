// What the disk's problems share: Galerkin's equations, and the mismatch of their solution.
#pragma once

#include "king.hpp"
#include "zernike/acoustics/disk.hpp"

namespace zernike::acoustics {

/// Σ_j matrix[i][j] c_j = moment_i for the coefficients of R_{2j}^{0,α}. The matrix is symmetric.
struct Galerkin {
  double alpha = 0;
  std::size_t size = 0;
  ComplexArray matrix;

  /// With as many terms as `moments`. Sets alpha, both sets of coefficients and, if asked for, the
  /// condition number, which costs more than all the rest.
  DiskSolution solve(const ComplexArray& moments, Trial trial, bool withCondition) const;

  /// ∫ unknown* · target ρ dρ. Its radiated part comes from the imaginary part of the matrix alone:
  /// at small ka it would otherwise drown in the rounding of the reactive part.
  Complex form(const ComplexArray& c) const;
};

/// Radii in [0, 1) that crowd towards the rim.
Vector checkedRadii();

double largestMagnitude(const ComplexArray& values);

}  // namespace zernike::acoustics
