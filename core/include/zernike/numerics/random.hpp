// Seeded noise that is the same on every platform; the standard distributions are not.
// Sources: Steele, Lea and Flood, OOPSLA 2014; Box and Muller, Ann. Math. Stat. 29, 1958.
#pragma once

#include <cmath>
#include <cstdint>

#include "zernike/numerics/arrays.hpp"

namespace zernike {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// In [low, high), from the SplitMix64 sequence.
  double uniform(double low = 0, double high = 1) {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return low + (high - low) * static_cast<double>((z ^ (z >> 31U)) >> 11U) * 0x1p-53;
  }

  /// In [low, high], both included.
  int integer(int low, int high) { return static_cast<int>(std::floor(uniform(low, high + 1.0))); }

  /// Standard normal, by Box and Muller.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * pi * uniform());
  }

 private:
  std::uint64_t state_;
};

}  // namespace zernike
