// The private routines that the solvers share, each against a route of its own.
#include <gtest/gtest.h>

#include "numerics/bessel.hpp"
#include "numerics/factor.hpp"
#include "numerics/kernels.hpp"
#include "numerics/roots.hpp"
#include "optics/lens.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike::test {
namespace {

/// Entry i of the k-th vector of the orthonormal cosine basis.
double cosineBasis(int size, int k, int i) {
  return std::sqrt((k == 0 ? 1.0 : 2.0) / size) * std::cos(pi * k * (i + 0.5) / size);
}

// Other tests trust leastSquares, so it is held to an answer that no factorisation gave.
TEST(Factor, LeastSquaresSolvesAProblemBuiltFromItsSingularVectors) {
  for (const auto& [rows, size] : {std::pair{4, 2}, {31, 7}, {90, 61}}) {
    for (const double condition : {1.5, 1e4, 1e10}) {
      Matrix a(rows, size);
      Vector b(rows), x(size);
      for (int k = 0; k < size; ++k) {
        const double singular = std::pow(condition, -k / (size - 1.0));
        for (int j = 0; j < size; ++j) x[j] += cosineBasis(size, k, j);
        for (int i = 0; i < rows; ++i) {
          b[i] += singular * cosineBasis(rows, k, i);
          for (int j = 0; j < size; ++j)
            a(i, j) += singular * cosineBasis(rows, k, i) * cosineBasis(size, k, j);
        }
      }
      for (int i = 0; i < rows; ++i) b[i] += cosineBasis(rows, size, i) / condition;
      const LeastSquares fit = leastSquares(a, b);
      EXPECT_LT(largestDifference(fit.solution, x), 1e-13 * condition);
      EXPECT_NEAR(fit.residualNorm, 1 / condition, 1e-13);
      EXPECT_NEAR(fit.condition / condition, 1, 1e-14 * condition);
    }
  }
}

TEST(Factor, LuPivotsAndKnowsASingularMatrix) {
  const ComplexLu lu = ComplexLu::of({{0, {0, 2}}, {1, 3}}).value();
  EXPECT_EQ(lu.solve({-2, {1, 3}}), (ComplexLu::Entries{1, {0, 1}}));
  EXPECT_EQ(lu.condition(), 10);
  EXPECT_FALSE(ComplexLu::of({{1, 2}, {2, 4}}));
}

TEST(Kernels, SinglePrecisionIsExactOnSmallIntegers) {
  std::vector<float> a(4 * 23), b(23 * 15), c(4 * 15, 1);
  for (int i = 0; i < b.size(); ++i) a[i % a.size()] = b[i] = i * i % 11 - 5;
  simd::multiplyRows<4, float>(23, 15, {a.data(), 23}, {b.data(), 15}, {c.data(), 15}, true);
  for (int i = 0; i < c.size(); ++i) {
    float sum = 1;
    for (int k = 0; k < 23; ++k) sum += a[i / 15 * 23 + k] * b[k * 15 + i % 15];
    EXPECT_EQ(c[i], sum);
  }
}

TEST(Bessel, IsNegligiblePastTheCutoff) {
  for (const double x : logspace(1e-4, 500, 60)) {
    for (const double digits : {12, 13, 17}) {
      EXPECT_LT(std::cyl_bessel_j(std::floor(besselCutoff(x, digits)) + 1, x),
                std::pow(10, -digits))
          << x;
    }
  }
}

TEST(Roots, FindTheZeroAndTheMinimumOfTheCosine) {
  const auto cosine = [](double x) { return std::cos(x); };
  EXPECT_NEAR(crossing(cosine, 1, 2), pi / 2, 1e-11);
  EXPECT_NEAR(crossing([](double x) { return std::pow(x, 9) - 512; }, 20, 0), 2, 1e-9);
  EXPECT_NEAR(minimumOf(cosine, 2, 5, 1e-7), pi, 1e-7);
  EXPECT_EQ(vertexOf(Vector{0, 1, 4}.data(), Vector{9, 4, 1}.data()).at, 3);
}

TEST(Lens, TiltsRadialPolarisationAndKeepsAzimuthal) {
  const optics::Lens lens{0.8};  // at the point (0.6, 0.8) of the rim, the ray's cosine is 0.6
  const Vector radial{0.36, 0.48, -0.8}, azimuthal{-0.8, 0.6, 0};
  for (int axis = 0; axis < 3; ++axis) {
    Direction along{};
    along[axis] = 1;
    EXPECT_NEAR(lens.refracted(1).field({0.6, 0.8}, 0.6, 0.8, along).real(), radial[axis], 1e-15);
    EXPECT_NEAR(lens.refracted(1).field({-0.8, 0.6}, 0.6, 0.8, along).real(), azimuthal[axis],
                1e-15);
  }
}

}  // namespace
}  // namespace zernike::test
