// Singular values: the largest by the Lanczos process (J. Res. Natl. Bur. Stand. 45, 1950), and all
// of them by one-sided Jacobi rotations (Hestenes, J. SIAM 6, 1958).
#pragma once

#include "zernike/numerics/matrix.hpp"

namespace zernike {

/// A map is fitted up to here, where the smallest singular value is rounding error: its fitted
/// surface is still good, and each coefficient comes with its uncertainty.
inline constexpr double singularCondition = 1e14;
/// Expansions, apodizers and tomography return bare coefficients, so they stop where fewer than
/// four digits are left. The condition number is rounded to one digit for the comparison.
inline constexpr double worstCondition = 1e12;
inline bool isConditioned(double condition) { return condition < 1.5 * worstCondition; }

/// The 2-norm condition number of the R in a triangle (factor.hpp), given R⁻¹; infinite if R is
/// singular. Each norm is refined until its square grows by less than the fraction `tolerance`.
double conditionOfTriangle(const Matrix& triangle, const Matrix& inverse, double tolerance = 1e-14);

/// Rotates the first `size` rows until their first `size` entries are orthogonal. Then those are
/// the rows of diag(singular)·vᵀ, and a further column has become uᵀ times itself: u is never
/// formed.
void orthogonalizeRows(Matrix& rows, std::size_t size);

}  // namespace zernike
