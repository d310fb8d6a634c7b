#include "numerics/spectrum.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/factor.hpp"
#include "numerics/simd.hpp"
#include "zernike/error.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike {
namespace {

/// The largest singular value of R, from the largest eigenvalue of RᵀR.
double normOfTriangle(const Matrix& matrix, std::size_t size, double tolerance) {
  double peak = 0;  // scales the products away from overflow
  for (std::size_t i = 0; i < size; ++i)
    peak = std::max(peak, peakOf(matrix.row(i).subspan(i, size - i)));
  Random random(1);
  Vector next(size);
  for (double& value : next) value = random.uniform(-1, 1);
  std::vector<Vector> basis;
  Vector diagonal;
  Vector offDiagonal;
  double largest = 0;
  const std::size_t interval = tolerance > 1e-6 ? 2 : 8;  // steps between eigenvalue problems
  for (std::size_t step = 1;; ++step) {
    const double norm = std::sqrt(dot(next, next));
    if (!std::isfinite(norm)) return HUGE_VAL;
    const bool exhausted = step > size || (step > 1 && norm <= 1e-12 * peakOf(diagonal));
    if (exhausted || (step > 1 && step % interval == 1)) {
      const double earlier = largest;
      largest = tridiagonalEigenvalues(diagonal, offDiagonal).back();
      if (exhausted || largest - earlier <= tolerance * largest) return peak * std::sqrt(largest);
    }
    if (step > 1) offDiagonal.push_back(norm);
    for (double& value : next) value /= norm;
    const Vector& now = basis.emplace_back(next);
    std::fill(next.begin(), next.end(), 0);
    for (std::size_t i = 0; i < size; ++i) {
      const Numbers row = matrix.row(i).subspan(i, size - i);
      addMultiple(std::span(next).subspan(i), dot(row, Numbers(now).subspan(i)) / peak / peak, row);
    }
    diagonal.push_back(dot(next, now));
    for (int pass = 0; pass < 2; ++pass) {
      for (const Vector& earlier : basis) addMultiple(next, -dot(next, earlier), earlier);
    }
  }
}

}  // namespace

double conditionOfTriangle(const Matrix& triangle, const Matrix& inverse, double tolerance) {
  const std::size_t size = inverse.rows();
  return normOfTriangle(triangle, size, tolerance) * normOfTriangle(inverse, size, tolerance);
}

void orthogonalizeRows(Matrix& rows, std::size_t size) {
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

}  // namespace zernike
