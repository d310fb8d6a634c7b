// Reduces the equations A·c = b, as they come, to a triangular system R·c = z with RᵀR = AᵀA.
#pragma once

#include "chords.hpp"

namespace zernike::fit {

/// Adds [A b]ᵀ[A b] to the upper triangle of `sums`, which has a row for each mode.
void addProducts(Equations& equations, Matrix& sums);

/// Turns those sums into [R z] in place. False if they are not positive definite.
bool factorProducts(Matrix& sums);

/// Merges the equations, which it overwrites, into [R z] by Householder reflections. This costs
/// several times as much as the sums, but does not square the condition number.
void addByReflections(Equations& equations, Matrix& triangle);

/// The inverse of R, from [R z].
Matrix inverseOf(const Matrix& triangle);

/// The largest singular value of the upper triangle of the leading square of `matrix`.
double normOfTriangle(const Matrix& matrix);

}  // namespace zernike::fit
