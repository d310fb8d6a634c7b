// The factorisations: QR, Cholesky and LU (Golub and Van Loan, Matrix Computations, 4th ed., 2013).
// A "triangle" is [R z]: an upper triangular R, and any right-hand sides in further columns.
#pragma once

#include <optional>

#include "zernike/numerics/matrix.hpp"

namespace zernike {

/// y += factor · x, over the length of x.
void addMultiple(std::span<double> y, double factor, Numbers x);

/// QR by Householder's reflections: merges more equations into `triangle`. Their column j starts at
/// columns.data[j · columns.stride], and is 0 past lengths[j], which must not fall with j.
///
/// From a triangle of zeros this is the modified Gram-Schmidt process (Björck and Paige, SIAM J.
/// Matrix Anal. Appl. 13, 1992), and leaves R_jj times column j of Q in place of column j.
void addByReflections(Block<double> columns, std::span<const std::size_t> lengths,
                      Matrix& triangle);

/// The same from zeros, for the matrix whose columns are the rows of `columns`.
Matrix triangleOf(Matrix& columns);

/// The square R of [factor·a | b] = Q·R. Its last column is Qᵀb, which ends in ± the least
/// residual.
Matrix triangleOf(const Matrix& a, double factor, Numbers b);

/// Cholesky's method: makes [R z] from the upper triangle of [AᵀA Aᵀb] in place. False if AᵀA is
/// not positive definite.
bool factorProducts(Matrix& products);

/// R⁻¹, for the R in the first `size` rows of a triangle.
Matrix inverseOfTriangle(const Matrix& triangle, std::size_t size);

/// A square complex system, by Gaussian elimination with partial pivoting.
class ComplexLu {
 public:
  using Entries = std::vector<Complex>;

  /// Empty if the matrix is singular.
  static std::optional<ComplexLu> of(std::vector<Entries> rows);
  Entries solve(Entries x) const;
  /// In the 1-norm, from every column of the inverse.
  double condition() const;

 private:
  std::vector<Entries> rows_;
  std::vector<std::size_t> pivots_;
  double norm_ = 0;
};

}  // namespace zernike
