#include "helpers.hpp"
#include "zernike/acoustics/cap.hpp"
#include "zernike/acoustics/holography.hpp"
#include "zernike/acoustics/measurement.hpp"
#include "zernike/numerics/regularize.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike::test {
namespace {

// To 1e-6 without noise, and to a few per cent at 40 dB with an honest error estimate.
void expectRecovery(const ComplexArray& pressure, std::span<const ComplexTerm> truth,
                    const std::function<Estimate(const ComplexArray&)>& estimate) {
  const Estimate exact = estimate(pressure);
  EXPECT_LT(relativeError(exact, truth), 1e-6);
  EXPECT_LT(ofPeak(exact.fitted, pressure), 1e-9);
  double meanSquare = 0;
  for (int seed = 1; seed <= 5; ++seed) {
    const Estimate noisy = estimate(withNoise(pressure, 40, seed));
    meanSquare += std::pow(relativeError(noisy, truth), 2) / 5;
    EXPECT_LT(relativeError(noisy, truth), 3 * noisy.uncertainty) << seed;
    EXPECT_NEAR(noisy.residual, 0.01, 0.003);
  }
  EXPECT_LT(std::sqrt(meanSquare), 0.05);
}

Points gridOf(double reach, int side) {
  Points points = pixelCentres(side);
  for (double& x : points.x) x *= reach;
  for (double& y : points.y) y *= reach;
  return points;
}

TEST(Inverse, RecoversAProfileFromItsAxis) {
  const Vector z = logspace(0.02, 3, 100);
  for (const double alpha : {-0.5, 0.0, 0.5, 2.0}) {
    for (const double k : {12.0, 40.0}) {
      SCOPED_TRACE(concat({alpha, " ", k}));
      const Profile truth{alpha, {1, -0.4, 0.25, 0.05}};
      expectRecovery(pistonPressure(truth, k, Vector{0}, z), termsOf(truth),
                     [&](const ComplexArray& p) { return estimateProfile(k, z, p, alpha, 8); });
    }
  }
}

TEST(Inverse, SaysWhenTheDataCannotResolveTheProfile) {
  const Vector z = linspace(5, 20, 40);
  const Profile truth{0, {1, -0.4, 0.25, 0.1}};
  const Estimate estimate =
      estimateProfile(1, z, withNoise(pistonPressure(truth, 1, Vector{0}, z), 40, 1), 0, 12);
  EXPECT_GT(estimate.condition, 1e12);
  EXPECT_LT(estimate.resolved, 3);
  EXPECT_LT(relativeError(estimate, termsOf(truth)), 0.5);
  EXPECT_GT(estimate.uncertainty, 0.1);
}

TEST(Inverse, HolographyRecoversARockingModeFromRayleighsIntegral) {
  const std::vector<ComplexTerm> truth{
      {0, 0, 0.4}, {1, 1, 0.5}, {1, -1, 0.5}, {3, -1, {0.1, 0.2}}, {4, 4, {0, -0.15}}};
  // The narrow window cuts the field off where it is still strong.
  for (const auto& [alpha, k, reach, z] : {std::tuple{0.0, 5.0, 1.5, 0.1},
                                           {1.0, 12.0, 1.0, 0.3},
                                           {-0.5, 0.5, 2.0, 0.05},
                                           {0.3, 60.0, 1.2, 0.5}}) {
    SCOPED_TRACE(k);
    const Points points = gridOf(reach, 20);
    expectRecovery(rayleighPressure(truth, alpha, k, points, z), truth,
                   [&, a = alpha, ka = k, height = z](const ComplexArray& p) {
                     return estimateFromPlane(ka, points, height, p, a, 5);
                   });
  }
}

TEST(Inverse, HolographyTakesScatteredPointsAndHighOrders) {
  Random random(7);
  Points points;
  for (int n = 0; n < 200; ++n) {
    points.x.push_back(random.uniform(-1.3, 1.3));
    points.y.push_back(random.uniform(-1.3, 1.3));
  }
  const std::vector<ComplexTerm> truth{{10, -10, 1}, {9, 3, {0, 1}}};
  const ComplexArray p = rayleighPressure(truth, 0.5, 9, points, 0.1);
  EXPECT_LT(relativeError(estimateFromPlane(9, points, 0.1, p, 0.5, 10), truth), 1e-8);
}

// Without the convention that x points right and θ turns towards y, a tilt would be mirrored.
TEST(Inverse, RayleighPressureIsLoudestOverTheFastestPoint) {
  const std::vector<ComplexTerm> upwards{{0, 0, 1}, {1, 1, {0, -0.5}}, {1, -1, {0, 0.5}}};  // 1 + y
  const ComplexArray p = rayleighPressure(upwards, 1, 100, {{0, 0}, {0.4, -0.4}}, 0.02);
  EXPECT_NEAR(std::abs(p[0]), 1.4 * 0.84, 0.01);
  EXPECT_NEAR(std::abs(p[1]), 0.6 * 0.84, 0.01);
}

TEST(Inverse, RecoversACapFromThePressureAroundTheSphere) {
  const Vector theta = linspace(0, pi, 73);
  for (const auto& [cap, distance] : {std::pair{Cap{12, 0.8}, 1.5}, {Cap{2, 1.2}, 1.1}}) {
    for (const double alpha : {-0.5, 0.0, 1.0}) {
      SCOPED_TRACE(concat({cap.ka, " ", alpha}));
      const Vector r(theta.size(), distance);
      const Profile truth{alpha, {1, -0.4, 0.25}};
      expectRecovery(capPressure(truth, cap, r, theta), termsOf(truth),
                     [&, sphere = cap](const ComplexArray& p) {
                       return estimateCapProfile(sphere, r, theta, p, alpha, 6);
                     });
    }
  }
}

TEST(Inverse, RefusesDataThatCannotBeFitted) {
  const Vector z{0.1, 0.2, 0.3};
  const ComplexArray p = pistonAxialPressure({}, 5, z);
  expectError(ErrorCode::invalidArgument, "more points", [&] { estimateProfile(5, z, p, 0, 3); });
  expectError(ErrorCode::invalidArgument, "pressure",
              [&] { estimateProfile(5, z, ComplexArray(2), 0, 1); });
  expectError(ErrorCode::invalidArgument, "differ from 0",
              [&] { estimateProfile(5, z, ComplexArray(3), 0, 1); });
  expectError(ErrorCode::limit, "maxOrder", [&] { estimateFromPlane(5, {z, z}, 1, p, 0, 99); });
  expectError(ErrorCode::invalidArgument, "z must be from", [&] {
    estimateFromPlane(5, {z, z}, 0, p, 0, 0);
  });
}

TEST(Regularize, BeatsLeastSquaresOnABlurAndFindsTheNoise) {
  const Vector t = linspace(0, 1, 120);
  const Vector s = linspace(0, 1, 30);
  Matrix blur(t.size(), s.size());
  Vector truth(s.size());
  for (std::size_t j = 0; j < s.size(); ++j) {
    truth[j] = std::pow(std::sin(pi * s[j]), 2);
    for (std::size_t n = 0; n < t.size(); ++n)
      blur(n, j) = std::exp(-50 * std::pow(t[n] - s[j], 2));
  }
  Vector data = blur * truth;
  Random random(8);
  for (double& value : data) value += 1e-3 * random.normal();
  const Regularized fit = regularize(blur, data);
  EXPECT_GT(fit.condition, 1e10);
  EXPECT_GT(peakOf(leastSquares(blur, data).solution), 1e3 + peakOf(truth));
  EXPECT_LT(largestDifference(fit.solution, truth), 0.2);
  EXPECT_NEAR(fit.noise, 1e-3, 3e-4);
  expectError(ErrorCode::invalidArgument, "more rows", [&] { regularize(transposed(blur), s); });
}

TEST(PressureTable, ReadsPartsOrLevelsInEitherTimeConvention) {
  const Bytes bytes = bytesOf("z,a,b\n0.5,20,90\n1.5,-20,-45\n");
  const PressureTable parts = readPressure(bytes, {});
  EXPECT_EQ(parts.coordinates[0], (Vector{0.5, 1.5}));
  EXPECT_EQ(parts.pressure[0], Complex(20, 90));
  const PressureTable levels =
      readPressure(bytes, {1, PressureFormat::level, TimeFactor::minus, 3});
  EXPECT_LT(relative(levels.pressure[0], -30.0 * i), 1e-14);
  EXPECT_LT(relative(levels.pressure[1], std::polar(0.3, pi / 4)), 1e-14);
  expectError(ErrorCode::unreadableFile, "real part", [&] { readPressure(bytes, {2}); });
}

}  // namespace
}  // namespace zernike::test
