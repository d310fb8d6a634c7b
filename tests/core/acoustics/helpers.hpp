#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "zernike/acoustics/profile.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike::test {

inline constexpr Complex i{0, 1};

inline double relative(Complex got, Complex wanted) {
  return std::abs(got - wanted) / std::abs(wanted);
}

/// The largest difference, over the peak of `wanted`.
inline double ofPeak(const ComplexArray& got, const ComplexArray& wanted) {
  return std::max(largestDifference(got.re, wanted.re), largestDifference(got.im, wanted.im)) /
         std::max(peakOf(wanted.re), peakOf(wanted.im));
}

inline Profile randomProfile(Random& random, double alpha, int terms) {
  Profile profile{alpha, {1}};
  for (int j = 1; j < terms; ++j) profile.coefficients.push_back(random.uniform(-1, 1));
  return profile;
}

}  // namespace zernike::test
