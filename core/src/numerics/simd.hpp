// Two doubles in one register. GCC's vector extensions serve native code and WebAssembly alike.
#pragma once

#include <cstring>

namespace zernike::simd {

using Pair = double __attribute__((vector_size(16)));

inline Pair load(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void store(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }

/// Σ a[i]·b[i], in four chains that do not wait for each other.
inline double dot(const double* a, const double* b, std::size_t count) {
  Pair even{};
  Pair odd{};
  std::size_t i = 0;
  for (; i + 4 <= count; i += 4) {
    even += load(a + i) * load(b + i);
    odd += load(a + i + 2) * load(b + i + 2);
  }
  double sum = even[0] + even[1] + odd[0] + odd[1];
  for (; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

}  // namespace zernike::simd
