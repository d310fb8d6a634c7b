#include "numerics/chebyshev.hpp"

#include <cmath>

namespace zernike {

Matrix chebyshevTransform(std::size_t count) {
  // k·angle j is a multiple of π/2count, so one period of the cosine holds every entry.
  Vector cosines(4 * count);
  for (std::size_t i = 0; i < cosines.size(); ++i) cosines[i] = std::cos(pi * i / (2 * count));
  Matrix transform(count, count);
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t j = 0; j < count; ++j)
      transform(k, j) = (k == 0 ? 1.0 : 2.0) / count * cosines[k * (2 * j + 1) % cosines.size()];
  }
  return transform;
}

}  // namespace zernike
