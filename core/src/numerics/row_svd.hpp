// The SVD of a least squares problem without its U: the right side is carried along instead.
// That, and working on whole rows with SIMD, makes it many times faster than Eigen's, which
// matters where one problem is decomposed with several weights.
#pragma once

#include <algorithm>
#include <cmath>

#include "numerics/simd.hpp"
#include "zernike/error.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike::detail {

/// The R of [factor·a | b] = Q·R, by Householder's reflections. Its last column is Qᵀb, and the
/// last entry of that is ± the least residual. Needs more rows than columns.
inline Matrix triangleOf(const Matrix& a, double factor, Numbers b) {
  const std::size_t size = a.columns() + 1;
  Matrix columns(size, a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < size; ++j)
      columns(j, i) = j < a.columns() ? factor * a(i, j) : b[i];
  }
  Matrix r(size, size);
  for (std::size_t k = 0; k < size; ++k) {
    const std::size_t length = a.rows() - k;
    double* normal = &columns(k, k);
    r(k, k) = -std::copysign(std::sqrt(simd::dot(normal, normal, length)), normal[0]);
    normal[0] -= r(k, k);
    const double scale = r(k, k) * normal[0];
    for (std::size_t j = k + 1; j < size; ++j) {
      double* column = &columns(j, k);
      const double along = scale < -1e-290 ? simd::dot(normal, column, length) / scale : 0;
      for (std::size_t i = 0; i < length; ++i) column[i] += along * normal[i];
      r(k, j) = column[0];
    }
  }
  return r;
}

/// Rotates the first `size` rows until their first `size` entries are orthogonal (Hestenes).
/// Then those are the rows of diag(singular)·vᵀ, and a further column has become uᵀ times itself.
inline void orthogonalizeRows(Matrix& rows, std::size_t size) {
  Vector squares(size);
  for (int sweep = 0; sweep < 100; ++sweep) {
    bool rotated = false;
    for (std::size_t i = 0; i < size; ++i) {
      double* upper = &rows(i, 0);
      squares[i] = simd::dot(upper, upper, size);
      for (std::size_t j = 0; j < i; ++j) {
        double* lower = &rows(j, 0);
        const double overlap = simd::dot(upper, lower, size);
        if (std::abs(overlap) <= 1e-14 * std::sqrt(squares[i]) * std::sqrt(squares[j])) continue;
        rotated = true;
        const double cotangent = (squares[j] - squares[i]) / (2 * overlap);
        const double tangent =
            std::copysign(1 / (std::abs(cotangent) + std::hypot(1.0, cotangent)), cotangent);
        const double cosine = 1 / std::sqrt(1 + tangent * tangent);
        const double sine = cosine * tangent;
        for (std::size_t k = 0, end = rows.columns(); k < end; ++k) {
          const double before = upper[k];
          upper[k] = cosine * before - sine * lower[k];
          lower[k] = sine * before + cosine * lower[k];
        }
        squares[i] = simd::dot(upper, upper, size);
        squares[j] = simd::dot(lower, lower, size);
      }
    }
    if (!rotated) return;
  }
  fail(ErrorCode::noConvergence, {"the singular values did not converge"});
}

}  // namespace zernike::detail
