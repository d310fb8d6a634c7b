// Dense decompositions. Only solve.cpp includes Eigen, which is slow to compile and large.
// A complex system is solved as the real one [Re -Im; Im Re].
// Source: Golub and Van Loan, Matrix Computations, 4th ed., 2013.
#pragma once

#include <optional>

#include "zernike/numerics/matrix.hpp"

namespace zernike {

/// The 2-norm condition number; infinite for a singular matrix.
double conditionNumber(const Matrix& a);

struct LeastSquares {
  Vector solution;
  double residualNorm = 0;
  double condition = 0;
};

/// Minimises |a·x - b| by Householder QR; needs rows ≥ columns. The caller judges `condition`.
LeastSquares leastSquares(const Matrix& a, Numbers b);

struct Eigensystem {
  Vector values;   // ascending
  Matrix vectors;  // one in each column
};

Eigensystem symmetricEigensystem(const Matrix& a);
Vector symmetricEigenvalues(const Matrix& a);
Vector tridiagonalEigenvalues(Numbers diagonal, Numbers offDiagonal);

/// a = l·lᵀ for a symmetric positive definite a, of which the lower triangle is read.
class Cholesky {
 public:
  /// Empty if `a` is not positive definite.
  static std::optional<Cholesky> of(const Matrix& a);
  Vector solve(Numbers b) const;
  Matrix inverse() const;
  const Matrix& lower() const { return lower_; }

 private:
  Matrix lower_;
};

}  // namespace zernike
