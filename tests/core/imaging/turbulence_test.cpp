#include "zernike/imaging/turbulence.hpp"

#include <gtest/gtest.h>

#include "support/expect.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike {
namespace {

TEST(Turbulence, LeavesTheKnownVariances) {
  int corrected = 0;
  for (const double variance : {1.03242, 0.58354, 0.13466, 0.11145})
    EXPECT_NEAR(residualVariance({8, ++corrected}) / 32, variance, 1e-5);
  // Noll's law for many modes.
  EXPECT_NEAR(residualVariance({1, 231}) / (0.2944 * std::pow(231, -std::sqrt(3) / 2)), 1, 0.1);
  EXPECT_NEAR(friedParameter(1, 0.5), 100.7, 0.1);
  test::expectError(ErrorCode::invalidArgument, "corrected", [] { residualVariance({1, 300}); });
}

TEST(Turbulence, ALongExposureWithoutCorrectionIsFrieds) {
  const Vector frequencies{0, 0.013, 0.2, 0.77};
  const Vector found = longExposureFactor({6}, frequencies);
  for (std::size_t i = 0; i < found.size(); ++i)
    EXPECT_NEAR(found[i], std::exp(-3.441939 * std::pow(3 * frequencies[i], 5.0 / 3)), 1e-6);
  FourierSeries transfer({50, 3}, {50, 3});
  exposeLong({6}, 2, transfer.fill([](int, int) { return 1; }));
  for (const Complex term : {transfer(3, -2), transfer(-3, -2), transfer(2, 3), transfer(-2, 3)})
    EXPECT_NEAR(term.real(), std::exp(-3.441939 * std::pow(0.12 * std::sqrt(13), 5.0 / 3)), 1e-6);
}

TEST(Turbulence, SlowFrozenWavefrontsAverageToTheLongExposure) {
  constexpr int draws = 400, pairs = 60;
  for (const auto& [air, shift] :
       {std::pair(Turbulence{1, 1}, 0.4), {{3, 3}, 0.3}, {{3, 2}, 0.15}, {{8, 10}, 0.5}}) {
    Random random(1);
    double mean = 0;
    for (int draw = 0; draw < draws; ++draw) {
      // Pairs of points 2·shift apart, anywhere in the disk and in any direction.
      Points at;
      while (at.x.size() < 2 * pairs) {
        const Complex middle(random.uniform(-1, 1), random.uniform(-1, 1));
        const Complex half = std::polar(shift, random.uniform(0, pi));
        if (std::abs(middle + half) >= 1 || std::abs(middle - half) >= 1) continue;
        at.x.insert(at.x.end(), {middle.real() + half.real(), middle.real() - half.real()});
        at.y.insert(at.y.end(), {middle.imag() + half.imag(), middle.imag() - half.imag()});
      }
      const Vector waves = realSum(frozenWavefront(air, 24, draw), 0, at.x, at.y);
      for (int i = 0; i < pairs; ++i)
        mean += std::cos(2 * pi * (waves[2 * i] - waves[2 * i + 1])) / (draws * pairs);
    }
    const double expected = longExposureFactor(air, Vector{2 * shift})[0];
    // The modes that are left out differ at random between the two points.
    EXPECT_NEAR(mean * std::exp(-varianceAbove(24, air.strength)), expected, 0.02) << air.corrected;
  }
}

}  // namespace
}  // namespace zernike
