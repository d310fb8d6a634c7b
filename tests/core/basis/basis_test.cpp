#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/reference.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/fourier.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike::test {
namespace {

Mode randomMode(Random& random, int mostOrder) {
  const int n = random.integer(0, mostOrder);
  return {n, 2 * random.integer(0, n) - n, random.uniform(-0.99, 5)};
}

TEST(Basis, AgreesWithTheReferenceCases) {
  checkCases("basis", "radial",
             [](const Json& in) -> Json { return radial(modeFrom(in[0]), numbersFrom(in[1])); });
  checkCases("basis", "hankel",
             [](const Json& in) -> Json { return hankel(modeFrom(in[0]), numbersFrom(in[1])); });
  checkCases("basis", "normSquared",
             [](const Json& in) -> Json { return normSquared(modeFrom(in[0])); });
  checkCases("basis", "indexOf", [](const Json& in) -> Json {
    return indexOf(schemeNamed(in[0].get<std::string>()), modeFrom(in[1]));
  });
  checkCases("basis", "modeOf", [](const Json& in) -> Json {
    const Mode mode = modeOf(schemeNamed(in[0].get<std::string>()), in[1]);
    return {{"n", mode.n}, {"m", mode.m}};
  });
}

TEST(Radial, IsOrthogonalWithTheNormOfThePaper) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Mode mode = randomMode(random, trial < 56 ? 120 : 2000);
    const Mode other{mode.n + 2 * random.integer(1, 5), mode.m, mode.alpha};
    const Rule rule = radialRule(mode.n / 2 + 8, mode.alpha);
    const Vector a = radial(mode, rule.nodes, EdgeFactor::none);
    const Vector b = radial(other, rule.nodes, EdgeFactor::none);
    double same = 0;
    double crossed = 0;
    for (std::size_t i = 0; i < rule.size(); ++i) {
      same += 2 * rule.weights[i] * a[i] * a[i];
      crossed += 2 * rule.weights[i] * a[i] * b[i];
    }
    // A node ρ near 1 is rounded, which moves a polynomial of degree n by n² ulps.
    const double tolerance = 1e-13 + 1e-16 * mode.n * mode.n;
    EXPECT_NEAR(same / normSquared(mode), 1, tolerance) << mode.n << " " << mode.m;
    EXPECT_NEAR(crossed / std::sqrt(normSquared(mode) * normSquared(other)), 0, tolerance);
  }
}

TEST(Radial, HasTheEdgeFactorAskedFor) {
  const Vector rho{0.6, 1, 1.5};
  EXPECT_LT(largestDifference(radial({1, 1, 2}, rho), Vector{0.6 * 0.64 * 0.64, 0, 0}), 1e-15);
  EXPECT_DOUBLE_EQ(radial({1, 1, 2}, rho, EdgeFactor::tango)[0], 0.6 * 0.64);
  EXPECT_EQ(radial({1, 1, 2}, rho, EdgeFactor::none), rho);
  EXPECT_EQ(radial({2000, 0, 0}, rho)[1], 1);
  EXPECT_EQ(radial({4, 0, -0.5}, rho)[1], HUGE_VAL);
  EXPECT_EQ(radial({2000, 0, 0}, Vector{1e300})[0], 0);
  EXPECT_EQ(radialSum(0, -0.5, Vector{1, -4}, rho)[1], -HUGE_VAL);
}

TEST(Radial, TableHoldsEveryModeInOrderForUnsortedRadii) {
  const Vector rho{0.9, 0, 1.2, 1e-5, 0.71, 0.7, 0.999};
  const Vector table = radialTable(90, 0.3, rho);
  std::size_t at = 0;
  for (const Mode& mode : modesUpTo(90, 0.3)) {
    if (mode.m < 0) continue;
    const Vector expected = radial(mode, rho);
    ASSERT_LT(largestDifference(Numbers(table).subspan(at, rho.size()), expected), 1e-14);
    at += rho.size();
  }
  EXPECT_EQ(at, table.size());
  expectError(ErrorCode::limit, "maxOrder and rho", [] { radialTable(2000, 0, Vector(1000)); });
}

TEST(Disk, RealAndComplexSumsMatchTheTextbookForms) {
  const Vector x{0.3, -0.5, 0, 0.9};
  const Vector y{0.4, 0.1, 0, -0.9};
  const std::vector<RealTerm> terms{{3, -1, 0.7}, {2, 2, -0.2}, {2, 0, 0.1}};
  Vector expected(4);
  for (int i = 0; i < 3; ++i) {
    const double r2 = x[i] * x[i] + y[i] * y[i];
    expected[i] = 0.7 * std::sqrt(8) * (3 * r2 - 2) * y[i] + 0.1 * std::sqrt(3) * (2 * r2 - 1) -
                  0.2 * std::sqrt(6) * (x[i] * x[i] - y[i] * y[i]);
  }
  EXPECT_LT(largestDifference(realSum(terms, 0, x, y), expected), 1e-14);
  const ComplexArray sum = complexSum(toComplexTerms(terms, 0), 0, x, y);
  EXPECT_LT(largestDifference(sum.re, expected), 1e-14);
  EXPECT_LT(largestError(sum.im), 1e-14);
  EXPECT_LT(std::abs(diskMode({2, -2, 1}, x, y)[0] - 0.75 * std::pow(Complex(0.3, -0.4), 2)),
            1e-15);
}

TEST(Fourier, EqualsTheDefiningIntegral) {
  Random random(2);
  for (int trial = 0; trial < 30; ++trial) {
    const Mode mode = randomMode(random, 20);
    const double r = random.uniform(0, 5);
    const double phi = random.uniform(-pi, pi);
    const Rule rule = radialRule(50, mode.alpha);
    const Vector values = radial(mode, rule.nodes, EdgeFactor::none);
    constexpr int spokes = 128;
    Complex sum;
    for (std::size_t i = 0; i < rule.size(); ++i) {
      for (int k = 0; k < spokes; ++k) {
        const double theta = 2 * pi * k / spokes;
        const double phase = mode.m * theta + 2 * pi * rule.nodes[i] * r * std::cos(theta - phi);
        sum += 2 * pi / spokes * rule.weights[i] * values[i] * std::polar(1.0, phase);
      }
    }
    EXPECT_LT(std::abs(fourier(mode, Vector{r}, phi)[0] - sum), 1e-12) << mode.n << " " << mode.m;
  }
}

TEST(Fourier, KeepsTheEnergyAsParsevalSays) {
  Random random(3);
  for (int trial = 0; trial < 6; ++trial) {
    Mode mode = randomMode(random, 10);
    mode.alpha = random.uniform(2.5, 4);  // the tail past r = 200 is below 1e-10
    const Rule pupil = radialRule(20, 2 * mode.alpha);
    const Rule image = gaussLegendre(1200, 0, 200);
    const Vector near = radial(mode, pupil.nodes, EdgeFactor::none);
    const Vector far = hankel(mode, image.nodes);
    double before = 0;
    double after = 0;
    for (std::size_t i = 0; i < near.size(); ++i) before += pupil.weights[i] * near[i] * near[i];
    for (std::size_t i = 0; i < far.size(); ++i) {
      after += image.weights[i] * image.nodes[i] * std::pow(2 * pi * far[i], 2);
    }
    EXPECT_NEAR(after / before, 1, 1e-9);
  }
}

TEST(Fourier, ClearPupilGivesTheAiryPattern) {
  const ComplexArray airy = fourier({}, Vector{0, 3.8317059702075123 / (2 * pi), 0.25});
  EXPECT_DOUBLE_EQ(airy.re[0], pi);
  EXPECT_NEAR(airy.re[1], 0, 1e-15);
  EXPECT_NEAR(airy.re[2], std::cyl_bessel_j(1, pi / 2) / 0.25, 1e-14);
}

TEST(Fourier, PeaksReachTheEnvelope) {
  const Mode mode{6, 2, 1.3};
  EXPECT_NEAR(2 * pi * largestError(hankel(mode, linspace(1e4, 1e4 + 1, 2001))) /
                  fourierEnvelope(mode, Vector{1e4})[0],
              1, 2e-4);
}

TEST(Indices, RoundTripInEveryScheme) {
  for (const Scheme scheme : allSchemes) {
    for (int index = firstIndex(scheme); index < 5000; ++index) {
      ASSERT_EQ(indexOf(scheme, modeOf(scheme, index)), index) << nameOf(scheme);
    }
    EXPECT_EQ(modeOf(scheme, indexOf(scheme, {5000, -4998})), (Mode{5000, -4998}));
    expectError(ErrorCode::limit, nameOf(scheme), [&] { modeOf(scheme, 2000000000); });
  }
}

TEST(Indices, ModesHaveTheirUsualNames) {
  EXPECT_EQ(modeName({2, -2}), "oblique astigmatism");
  EXPECT_EQ(modeName({2, 2}), "vertical astigmatism");
  EXPECT_EQ(modeName({3, -1}), "vertical coma");
  EXPECT_EQ(modeName({3, -3}), "vertical trefoil");
  EXPECT_EQ(modeName({4, 0}), "spherical");
  EXPECT_EQ(modeName({6, 0}), "secondary spherical");
  EXPECT_EQ(modeName({5, 1}), "horizontal secondary coma");
}

}  // namespace
}  // namespace zernike::test
