// SIMD loops on two doubles at a time.
#pragma once

#include "numerics/simd.hpp"

namespace zernike::fit {

using simd::load;
using simd::Pair;
using simd::store;

inline double sumOf(Pair pair) { return pair[0] + pair[1]; }

/// y += factor · x; `count` is a multiple of 4.
inline void addScaled(double* y, double factor, const double* x, std::size_t count) {
  for (std::size_t i = 0; i < count; i += 4) {
    store(y + i, load(y + i) + factor * load(x + i));
    store(y + i + 2, load(y + i + 2) + factor * load(x + i + 2));
  }
}

}  // namespace zernike::fit
