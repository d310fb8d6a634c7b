// Two doubles in one SIMD register, natively and in WebAssembly.
#pragma once

#include <cstring>

namespace zernike {

using Pair = double __attribute__((vector_size(16)));

inline Pair loadPair(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void storePair(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }

}  // namespace zernike
