// The closed forms of sections 5, 6, 7 and 10, each against another route.
#include <gtest/gtest.h>

#include <cmath>

#include "support/reference.hpp"
#include "theory_support.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/fourier.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/theory/connection.hpp"
#include "zernike/theory/dct.hpp"
#include "zernike/theory/enz.hpp"
#include "zernike/theory/expansion.hpp"
#include "zernike/theory/radon.hpp"
#include "zernike/theory/ring.hpp"
#include "zernike/theory/scaling.hpp"

namespace zernike::test {
namespace {

TEST(Theory, MatchesTheReferenceCases) {
  checkCases("theory", "radial",
             [](const Json& in) { return radialByDct(modeFrom(in[0]), numbersFrom(in[1])); });
  checkCases("theory", "radon",
             [](const Json& in) { return radon(modeFrom(in[0]), numbersFrom(in[1])); });
  checkCases("theory", "toClassical",
             [](const Json& in) { return toClassical(modeFrom(in[0]), in[1]); });
  checkCases("theory", "scaled",
             [](const Json& in) { return scaled(modeFrom(in[0]), in[1], in[2]); });
  checkCases("theory", "toPowers", [](const Json& in) { return toPowers(modeFrom(in[0])); });
  checkCases("theory", "fromPowers",
             [](const Json& in) { return fromPowers(in[0]["m"], in[0]["k"], in[0]["alpha"]); });
  checkCases("theory", "ringIntegral",
             [](const Json& in) { return ringIntegral(modeFrom(in[0]), in[1], in[2]); });
  checkCases("theory", "transform", [](const Json& in) {
    const Json& by = in[1];
    return toJson(transform(realTermsFrom(in[0]),
                            {by["scale"], by["shift"][0], by["shift"][1], by["rotation"]}));
  });
}

TEST(Dct, AgreesWithTheRecurrenceWherePlainTermsWouldCancel) {
  Random random(1);
  Vector rho = linspace(0, 0.999, 24);
  rho.push_back(1e-200);
  std::vector<Mode> modes{
      {200, 200, 4}, {300, 150, 50}, {300, 0, 50}, {301, 1, -0.999}, {600, 400, 0}};
  for (int trial = 0; trial < 60; ++trial) modes.push_back(randomMode(random, 80, 50));
  for (const Mode& mode : modes) {
    EXPECT_LT(ofPeak(radialByDct(mode, rho), radial(mode, rho)), 1e-11) << mode;
  }
}

TEST(Dct, KeepsTheValuesAtAndPastTheRim) {
  const Vector rho{1, 1.5};
  EXPECT_NEAR(radialByDct({7, 3, 0}, rho)[0], 1, 1e-14);
  EXPECT_EQ(radialByDct({7, 3, 2}, rho), Vector(2));
  EXPECT_EQ(radialByDct({7, 3, -0.5}, rho), Vector({HUGE_VAL, 0}));
  expectError(ErrorCode::limit, "rho", [] { radialByDct({5000, 0}, Vector(10000)); });
}

TEST(Radon, IsTheIntegralAlongEachChord) {
  Random random(2);
  const Vector tau = linspace(-0.995, 0.995, 41);
  for (int trial = 0; trial < 60; ++trial) {
    const Mode mode = randomMode(random, 60, 6);
    const std::vector<RealTerm> term{{mode.n, std::abs(mode.m), 1 / realScale(mode)}};
    EXPECT_LT(ofPeak(radon(mode, tau), radonByChords(term, mode.alpha, tau, 0)), 1e-11) << mode;
    const auto terms = randomTerms(random, 12);
    const double angle = random.uniform(-7, 7);
    EXPECT_LT(ofPeak(radonOfSum(terms, mode.alpha, tau, Vector{angle}),
                     radonByChords(terms, mode.alpha, tau, angle)),
              1e-12);
  }
  EXPECT_LT(largestDifference(radon({0, 0, -0.5}, Vector{-1, 0.3, 1, 2}), Vector{pi, pi, pi, 0}),
            1e-14);
}

TEST(Connection, AgreesWithQuadrature) {
  Random random(3);
  for (int trial = 0; trial < 60; ++trial) {
    const Mode mode = randomMode(random, 60, 6);
    const RadialFunction function{[&](Numbers rho) { return radial(mode, rho, EdgeFactor::none); },
                                  mode.alpha, mode.n};
    EXPECT_LT(ofPeak(toClassical(mode, 80), projectRadial(function, mode.m, 0, 80)), 1e-10) << mode;
  }
}

TEST(Connection, EndsAtPPlusAlphaForAWholeAlpha) {
  const Vector coefficients = toClassical({7, 3, 2}, 7);
  EXPECT_NE(coefficients[4], 0);
  EXPECT_EQ(coefficients[5], 0);
  const Vector rho = linspace(0, 1, 20);
  EXPECT_LT(ofPeak(radialSum(3, 0, coefficients, rho), radial({7, 3, 2}, rho)), 1e-14);
}

TEST(Powers, SumToTheFunctionsTheyExpand) {
  Random random(4);
  const Vector rho = linspace(0.02, 0.98, 25);
  for (int trial = 0; trial < 60; ++trial) {
    const Mode mode = randomMode(random, 60, 6);
    const Vector e = toPowers(mode);
    const Vector direct = radial(mode, rho);
    Vector highest;
    for (std::size_t i = 0; i < rho.size(); ++i) {
      double power =
          std::pow(rho[i], std::abs(mode.m)) * std::pow(1 - rho[i] * rho[i], mode.alpha - 1);
      double sum = 0;
      double size = 0;
      for (const double coefficient : e) {
        power *= 1 - rho[i] * rho[i];
        sum += coefficient * power;
        size += std::abs(coefficient * power);
      }
      EXPECT_NEAR(sum, direct[i], 1e-13 * size) << mode;
      highest.push_back(power);
    }
    EXPECT_LT(ofPeak(radialSum(mode.m, mode.alpha, fromPowers(mode.m, mode.p(), mode.alpha), rho),
                     highest),
              1e-10)
        << mode;
  }
  expectError(ErrorCode::limit, "n = 2000", [] { toPowers({2000, 0}); });
}

TEST(Powers, AreIllConditionedAndTheZernikeFunctionsAreNot) {
  // At m = α = 0 their Gram matrix is Hilbert's, whose condition at size 6 is 14951058.64.
  EXPECT_NEAR(std::pow(systemConditions(0, 0, 6).powers, 2), 14951058.64, 0.01);
  for (const double alpha : {-0.5, 0.5, 3.0}) {
    const SystemConditions closed = systemConditions(2, alpha, 10);
    const SystemConditions sampled = sampledConditions(2, alpha, 10);
    EXPECT_NEAR(closed.powers / sampled.powers, 1, 1e-7);
    EXPECT_NEAR(closed.zernike / sampled.zernike, 1, 1e-12);
  }
  const SystemConditions large = systemConditions(0, 0.5, 200);
  EXPECT_NEAR(large.zernike, std::sqrt(399.5 / 1.5), 1e-12);
  EXPECT_NEAR(large.powers / systemConditions(0, 0.5, 199).powers, 3 + std::sqrt(8), 0.01);
}

TEST(Ring, IsTheoremTenTwoAtHalfOrders) {
  const Vector ends{0.23, 0.91};
  const auto rise = [&](int l) {
    const Vector values = l < 0 ? Vector(2) : radial({2 * l, 0, 0.5}, ends);
    return values[1] - values[0];
  };
  for (int l = 0; l <= 30; ++l) {
    const double k = 4.0 * l;
    EXPECT_NEAR(ringIntegral({2 * l, 0, -0.5}, ends[0], ends[1]),
                -(rise(l) + rise(l - 1)) / (k + 1), 1e-15);
    const double bracket = (2 * l + 2) / (k + 5) * rise(l + 1) -
                           (k + 3) / (k + 5) / (k + 1) * rise(l) -
                           (2 * l + 1) / (k + 1) * rise(l - 1);
    EXPECT_NEAR(ringIntegral({2 * l, 0, 0.5}, ends[0], ends[1]), bracket / (k + 3), 1e-15);
  }
}

TEST(Ring, AgreesWithQuadratureAtAnyAlpha) {
  for (const double alpha : {-1 + 1e-9, -0.7, 0.0, 2.3, 50.0}) {
    for (const int n : {0, 2, 60, 400}) {
      const Rule rule = gaussLegendre(200, 0.1, 0.8);
      Vector values = radial({n, 0, alpha}, rule.nodes);
      for (std::size_t i = 0; i < values.size(); ++i) values[i] *= rule.nodes[i];
      EXPECT_NEAR(ringIntegral({n, 0, alpha}, 0.1, 0.8), dot(values, rule.weights),
                  1e-14 * peakOf(values));
    }
  }
  EXPECT_DOUBLE_EQ(ringIntegral({0, 0, 1}, 0, 7), 0.25);
  expectError(ErrorCode::invalidArgument, "m must be 0", [] { ringIntegral({2, 2}, 0, 1); });
  expectError(ErrorCode::invalidArgument, "outer", [] { ringIntegral({2, 0}, 0.5, 0.2); });
}

TEST(Scaling, SumsToTheScaledFunction) {
  Random random(5);
  const Vector rho = linspace(0, 1, 60);
  for (int trial = 0; trial < 120; ++trial) {
    const Mode mode = randomMode(random, 60, trial % 3 == 0 ? 50 : 4);
    const double epsilon = trial % 2 == 0 ? 0.99 : random.uniform(0.01, 0.99);
    const Vector sum = radialSum(mode.m, 0, scaled(mode, epsilon, 220), rho);
    EXPECT_LT(ofPeak(sum, radial(mode, linspace(0, epsilon, 60))), 1e-11) << mode << " " << epsilon;
  }
}

TEST(Scaling, AgreesWithQuadratureAtHighDegreeAndCloseToTheRim) {
  for (const Mode& mode : {Mode{400, 100, -0.99}, Mode{301, -1, 7.5}, Mode{6, 2, 0.3}}) {
    for (const double epsilon : {0.0, 0.99, 0.999}) {
      EXPECT_LT(ofPeak(scaled(mode, epsilon, 300), scaledByQuadrature(mode, epsilon, 300)), 1e-10)
          << mode;
    }
  }
}

TEST(Scaling, IsFiniteForAWholeAlphaAndTakesAnyEpsilonAtZero) {
  const Vector coefficients = scaled({6, 2, 2}, 0.8, 7);
  EXPECT_NE(coefficients[4], 0);
  EXPECT_EQ(coefficients[5], 0);
  const Vector sum = radialSum(3, 0, scaled({21, 3}, 1.7, 10), linspace(0, 1, 30));
  EXPECT_LT(ofPeak(sum, radial({21, 3}, linspace(0, 1.7, 30), EdgeFactor::none)), 1e-13);
  expectError(ErrorCode::invalidArgument, "epsilon", [] { scaled({2, 0, 1}, 1, 3); });
  expectError(ErrorCode::limit, "epsilon", [] { scaled({2000, 0}, 3, 3); });
}

TEST(Transform, GivesTheOldWavefrontAtTheMovedPoints) {
  Random random(6);
  for (const int order : {0, 1, 7, 30, 60}) {
    const auto terms = randomTerms(random, order);
    const Similarity by{random.uniform(0.3, 0.7), random.uniform(-0.2, 0.2),
                        random.uniform(-0.2, 0.2), random.uniform(-4, 4)};
    const Points at{linspace(-0.7, 0.6, 50), linspace(0.7, -0.2, 50)};
    Points moved;
    for (std::size_t i = 0; i < at.x.size(); ++i) {
      moved.x.push_back(by.shiftX + by.scale * (at.x[i] * std::cos(by.rotation) -
                                                at.y[i] * std::sin(by.rotation)));
      moved.y.push_back(by.shiftY + by.scale * (at.x[i] * std::sin(by.rotation) +
                                                at.y[i] * std::cos(by.rotation)));
    }
    EXPECT_LT(
        ofPeak(realSum(transform(terms, by), 0, at.x, at.y), realSum(terms, 0, moved.x, moved.y)),
        1e-11);
  }
}

TEST(Transform, LeavesExactZerosWhereNoModeArises) {
  for (const RealTerm& term : transform(std::vector<RealTerm>{{12, 4, 1}}, {0.8, 0, 0, 0.3})) {
    EXPECT_EQ(term.value != 0, std::abs(term.m) == 4) << term.n << " " << term.m;
  }
}

TEST(SeriesField, IsTheClosedFormInFocus) {
  Random random(7);
  const Vector r = linspace(0, 25, 40);
  for (int trial = 0; trial < 20; ++trial) {
    const Mode mode = randomMode(random, 60, 5);
    const SeriesField field =
        fieldBySeries({mode.alpha, {{mode.n, mode.m, 1}}}, Vector(r.size()), r);
    const ComplexArray expected = fourier(mode, r, pi / 2);
    EXPECT_LT(largestDifference(field.values.re, expected.re), 1e-12) << mode;
    EXPECT_LT(largestDifference(field.values.im, expected.im), 1e-12) << mode;
  }
}

/// The integral (6) on Gauss rings and even spokes.
Complex integratedField(const Pupil& pupil, double x, double y, double defocus) {
  const Rule rule = radialRule(120, pupil.alpha, pupil.obscuration);
  constexpr int spokes = 200;
  Complex sum;
  for (int s = 0; s < spokes; ++s) {
    Points at;
    for (const double rho : rule.nodes) {
      at.x.push_back(rho * std::cos(2 * pi * s / spokes));
      at.y.push_back(rho * std::sin(2 * pi * s / spokes));
    }
    const ComplexArray smooth = complexSum(pupil.terms, pupil.alpha, at.x, at.y, EdgeFactor::none);
    const Vector waves = realSum(pupil.aberrations, 0, at.x, at.y);
    for (std::size_t i = 0; i < rule.size(); ++i) {
      const double phase =
          2 * pi * (waves[i] + at.x[i] * x + at.y[i] * y) + defocus * rule.nodes[i] * rule.nodes[i];
      sum += smooth[i] * std::polar(2 * pi / spokes * rule.weights[i], phase);
    }
  }
  return sum;
}

TEST(SeriesField, IsTheIntegralAtLargeDefocusWithinItsOwnEstimate) {
  const std::vector<Pupil> pupils{{-0.9, {{5, -3, {1, 0.4}}, {0, 0, 1}}},
                                  {1.3, {{0, 0, 1}}, {{3, -1, 0.3}, {6, 0, 0.2}, {5, 5, 0.2}}},
                                  {-0.5, {{2, 2, 1}}, {{4, 0, 0.1}}, 0.9}};
  const Vector x{0, 1.3, -4};
  const Vector y{0, -0.4, 2};
  for (const Pupil& pupil : pupils) {
    for (const double defocus : {3.0, -200.0}) {
      const SeriesField field = fieldBySeries(pupil, x, y, defocus);
      EXPECT_LT(field.error, 1e-10);
      for (std::size_t i = 0; i < x.size(); ++i) {
        EXPECT_LT(std::abs(field.values[i] - integratedField(pupil, x[i], y[i], defocus)),
                  field.error + 1e-13);
      }
    }
  }
}

TEST(SeriesFieldSlow, ReportsAPupilThatItsTermsCannotHold) {
  EXPECT_GT(fieldBySeries({0, {{0, 0, 1}}, {{40, 0, 20}}}, Vector{0}, Vector{0}).error, 1e-3);
}

}  // namespace
}  // namespace zernike::test
