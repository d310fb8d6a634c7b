// Least squares in nested spans: one factorisation serves the first 1, 2, .. functions alike.
#pragma once

#include <string_view>

#include "zernike/basis/radial.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike {

/// Past this, fewer than four digits of a solution are left.
inline constexpr double worstCondition = 1e12;

/// Row j < count: R_{|m|+2j}^{m,α}, or its polynomial part, at each ρ.
Matrix radialRows(int m, double alpha, int count, Numbers rho,
                  EdgeFactor edge = EdgeFactor::janssen);

/// Multiplies column i by sqrt(weights[i]), so that dot products of rows are weighted sums.
Matrix weighted(Matrix functions, Numbers weights);

/// The Euclidean norm, also where the squares would overflow or underflow.
double normOf(Numbers values);

/// The largest singular value, by power iteration until a step adds less than `tolerance` of it.
double spectralNorm(const Matrix& a, double tolerance = 1e-15);

/// Sampled functions, one in each row, made orthonormal in their order by Gram and Schmidt.
class Orthonormal {
 public:
  Orthonormal() = default;
  explicit Orthonormal(Matrix functions);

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

/// y += factor · x, over the length of x.
void addMultiple(std::span<double> y, double factor, Numbers x);

}  // namespace zernike
