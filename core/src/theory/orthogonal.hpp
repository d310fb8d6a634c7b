// Least squares in nested spans: one factorisation serves the first 1, 2, .. functions alike.
// Two passes make the basis orthonormal (Giraud, Langou and Rozložník, Comput. Math. Appl. 50,
// 2005).
#pragma once

#include <string_view>

#include "numerics/factor.hpp"
#include "numerics/spectrum.hpp"
#include "zernike/basis/radial.hpp"

namespace zernike {

/// Row j < count: R_{|m|+2j}^{m,α}, or its polynomial part, at each ρ.
Matrix radialRows(int m, double alpha, int count, Numbers rho,
                  EdgeFactor edge = EdgeFactor::janssen);

/// Multiplies column i by sqrt(weights[i]), so that dot products of rows are weighted sums.
Matrix weighted(Matrix functions, Numbers weights);

/// The Euclidean norm, also where the squares would overflow or underflow.
double normOf(Numbers values);

/// Sampled functions, one in each row, made orthonormal in their order by a QR factorisation.
class Orthonormal {
 public:
  Orthonormal() = default;
  /// Below `harmless`, the condition number is only an upper bound, which is quicker to find.
  explicit Orthonormal(Matrix functions, double harmless = 0);

  /// The orthonormal functions, one in each row.
  const Matrix& basis() const { return basis_; }
  /// Row j holds the weights of the given functions in the j-th orthonormal one.
  const Matrix& recipe() const { return recipe_; }
  /// Of the given functions scaled to unit norm; infinite if they are dependent.
  double condition() const { return condition_; }

  /// The weights of the given functions in Σ components[j] · basis[j]. It may be short.
  Vector weightsOf(Numbers components) const;
  /// The weights that come closest to `values`.
  Vector fit(Numbers values) const { return weightsOf(basis_ * values); }

 private:
  Matrix basis_;
  Matrix recipe_;
  double condition_ = 1;
};

/// Refuses a problem past worstCondition: "<what> (condition number ..): <remedy>".
void requireConditioned(double condition, std::string_view what, std::string_view remedy);

}  // namespace zernike
