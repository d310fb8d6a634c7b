// SIMD loops on two doubles at a time.
#pragma once

#include <cstddef>
#include <cstring>

namespace zernike::fit {

using Pair = double __attribute__((vector_size(16)));

inline Pair load(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void store(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }

inline double sumOf(Pair pair) { return pair[0] + pair[1]; }

/// `count` is a multiple of 4.
inline double inner(const double* a, const double* b, std::size_t count) {
  Pair low{};
  Pair high{};
  for (std::size_t i = 0; i < count; i += 4) {
    low += load(a + i) * load(b + i);
    high += load(a + i + 2) * load(b + i + 2);
  }
  return sumOf(low + high);
}

/// y += factor · x; `count` is a multiple of 4.
inline void addScaled(double* y, double factor, const double* x, std::size_t count) {
  for (std::size_t i = 0; i < count; i += 4) {
    store(y + i, load(y + i) + factor * load(x + i));
    store(y + i + 2, load(y + i + 2) + factor * load(x + i + 2));
  }
}

}  // namespace zernike::fit
