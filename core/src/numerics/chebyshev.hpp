// Series Σ c_k T_k(t) on [-1, 1], from values at the points t_j = cos(π(j + 1/2)/count).
// Source: Trefethen, Approximation Theory and Approximation Practice, 2013.
#pragma once

#include <utility>

#include "zernike/numerics/matrix.hpp"

namespace zernike {

/// The angle π(j + 1/2)/count, whose cosine is point j.
inline double chebyshevAngle(std::size_t j, std::size_t count) { return pi * (j + 0.5) / count; }

/// Turns the values at the `count` points into the coefficients of the series through them.
Matrix chebyshevTransform(std::size_t count);

/// By Clenshaw's recurrence, at one t or at a simd::Pair.
template <class Number>
Number chebyshevSum(Numbers series, Number t) {
  Number next{};
  Number now{};
  for (std::size_t k = series.size() - 1; k > 0; --k)
    next = std::exchange(now, series[k] - next + 2 * t * now);
  return series[0] + t * now - next;
}

}  // namespace zernike
