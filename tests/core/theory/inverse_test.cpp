// Expansion, tomography and design.
#include <gtest/gtest.h>

#include <cmath>

#include "theory_support.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/solve.hpp"
#include "zernike/theory/apodization.hpp"
#include "zernike/theory/connection.hpp"
#include "zernike/theory/expansion.hpp"
#include "zernike/theory/phantom.hpp"
#include "zernike/theory/radon.hpp"

namespace zernike::test {
namespace {

using Shape = Taper::Shape;
using Kind = ApodizerGoal::Kind;

constexpr ErrorCode invalid = ErrorCode::invalidArgument;

Vector valuesIn(const std::vector<RealTerm>& terms) {
  Vector values;
  for (const RealTerm& term : terms) values.push_back(term.value);
  return values;
}

Vector evenAngles(int count, double span = pi) {
  return linspace(0, span * (count - 1) / count, count);
}

Sinogram projected(const std::vector<RealTerm>& terms, double alpha, const Vector& tau,
                   const Vector& angles) {
  return {tau, angles, radonOfSum(terms, alpha, tau, angles)};
}

TEST(Expansion, RecoversASumFromItsFormulaAndFromItsTable) {
  Random random(1);
  const Vector rho = linspace(0, 0.999, 700);
  for (int trial = 0; trial < 30; ++trial) {
    const Mode family = randomMode(random, 12, 4);
    const int m = family.m;
    Vector coefficients((60 - std::abs(m)) / 2 + 1);
    for (double& value : coefficients) value = random.normal();
    const int count = coefficients.size();
    const RadialFunction function{
        [&](Numbers at) { return radialSum(m, family.alpha, coefficients, at, EdgeFactor::none); },
        family.alpha, 60};
    EXPECT_LT(ofPeak(projectRadial(function, m, family.alpha, count), coefficients), 1e-10)
        << family;
    const Taper table{Shape::table, 0, 0, rho, radialSum(m, family.alpha, coefficients, rho)};
    const Expansion fitted = expand(table, m, family.alpha, count);
    EXPECT_LT(ofPeak(fitted.coefficients, coefficients), 1e-10) << family;
    EXPECT_LT(fitted.errors.back(), 1e-13);
  }
}

TEST(Expansion, SumsToEachFormula) {
  const Vector rho = linspace(0, 0.99, 50);
  const auto expectSum = [&](const Taper& taper, int m, double alpha, double (*formula)(double)) {
    Vector expected;
    for (const double at : rho) expected.push_back(formula(at));
    EXPECT_LT(ofPeak(radialSum(m, alpha, expand(taper, m, alpha, 60).coefficients, rho), expected),
              1e-10);
  };
  expectSum({Shape::gaussian, 0.1}, 0, 0, [](double r) { return std::exp(-100 * r * r); });
  expectSum({Shape::cosine}, -3, 1, [](double r) { return r * r * r * std::cos(pi * r / 2); });
  expectSum({Shape::power, 0, 1.2}, 0, -0.8, [](double r) { return std::pow(1 - r * r, 1.2); });
  expectSum({Shape::pinhole, 2 / 3.8317059702075125}, 0, 0,
            [](double r) { return r == 0 ? 1 : ::j1(2 * r) / r; });
}

TEST(Expansion, ReportsTheErrorThatParsevalGives) {
  const Expansion found = expand({Shape::power, 0, 2.5}, 0, 0, 6);
  const Vector classical = toClassical({0, 0, 2.5}, 6);
  EXPECT_LT(ofPeak(found.coefficients, classical), 1e-13);
  const double first = std::sqrt(1 - 6 * classical[0] * classical[0]);  // the mean square is 1/6
  EXPECT_NEAR(found.errors[0], first, 0.01 * first);                    // the rim is left out
  EXPECT_TRUE(found.converges);
  EXPECT_FALSE(expand({Shape::gaussian, 1}, 0, 1.5, 6).converges);
  EXPECT_TRUE(expand({Shape::cosine}, 0, 1.5, 6).converges);
}

TEST(Expansion, SuggestsTheExponentOfTheEdge) {
  const Vector rho = linspace(0, 0.995, 2000);
  for (const double exponent : {-0.63, 0.37, 2.5}) {
    const Taper taper{Shape::gaussian, 1.2, exponent};
    EXPECT_EQ(scanAlpha(taper, 0, 12).best, exponent);
    const Taper table{Shape::table, 0, 0, rho, valuesOf(functionOf(taper), rho)};
    EXPECT_NEAR(scanAlpha(table, 0, 12).best, exponent, 1e-3);
  }
}

TEST(Expansion, RefusesATableThatCannotFixTheTerms) {
  const Taper centre{Shape::table, 0, 0, linspace(0, 0.1, 40), Vector(40, 1)};
  EXPECT_GT(expand(centre, 0, 0, 4).condition, 1e6);
  expectError(invalid, "condition number", [&] { expand(centre, 0, 0, 20); });
  expectError(invalid, "count = 41", [&] { expand(centre, 0, 0, 41); });
}

TEST(Tomography, InvertsItsOwnProjections) {
  Random random(2);
  for (const int order : {0, 1, 8, 33, 60}) {
    for (const double alpha : {-0.95, 0.0, 0.5, 3.0}) {
      const auto terms = randomTerms(random, order);
      const Sinogram data = projected(terms, alpha, linspace(-1, 1, 500), evenAngles(order + 1));
      const Reconstruction fit = invertRadon(data, order, alpha);  // leaves out the rim
      EXPECT_LT(ofPeak(valuesIn(fit.terms), valuesIn(terms)), 1e-10) << order << " " << alpha;
      EXPECT_LT(fit.residual, 1e-12);
      EXPECT_EQ(fit.samples, 498 * (order + 1));
    }
  }
}

TEST(Tomography, TakesGapsUnevenStepsAndHalfProjectionsOverAFullTurn) {
  Random random(3);
  const auto terms = randomTerms(random, 14);
  Vector tau(90);
  Vector angles(50);
  for (double& value : tau) value = random.uniform(-1.05, 1.05);
  for (double& value : angles) value = random.uniform(-7, 7);
  Sinogram scattered = projected(terms, 0.7, tau, angles);
  for (double& value : scattered.values) value = random.uniform() < 0.1 ? NAN : value;
  const Sinogram halves = projected(terms, 0.7, linspace(0, 0.99, 30), evenAngles(30, 2 * pi));
  for (const Sinogram& data : {scattered, halves}) {
    EXPECT_LT(ofPeak(valuesIn(invertRadon(data, 14, 0.7).terms), valuesIn(terms)), 1e-10);
  }
  EXPECT_EQ(highestRadonOrder(halves), 14);
}

TEST(Tomography, IsTheDenseLeastSquaresFitOfNoisyData) {
  const Sinogram data = phantomSinogram(Phantom::head, linspace(-0.97, 0.97, 24),
                                        {0, 0.2, 0.5, 0.9, 1.1, 1.6, 1.7, 2.2, 2.6, 2.9}, 0.05);
  const std::vector<Mode> modes = modesUpTo(7);
  Matrix design(data.values.size(), modes.size());
  for (std::size_t j = 0; j < modes.size(); ++j) {
    const Sinogram column = projected({{modes[j].n, modes[j].m, 1}}, 1.5, data.tau, data.angles);
    for (std::size_t i = 0; i < column.values.size(); ++i) design(i, j) = column.values[i];
  }
  const LeastSquares dense = leastSquares(design, data.values);
  const Reconstruction fit = invertRadon(data, 7, 1.5);
  EXPECT_LT(ofPeak(valuesIn(fit.terms), dense.solution), 1e-12);
  EXPECT_NEAR(fit.residual, dense.residualNorm / std::sqrt(dot(data.values, data.values)), 1e-13);
}

TEST(Tomography, RecoversAPhantomBestAtItsOwnAlpha) {
  const Points at{linspace(-0.7, 0.6, 80), linspace(0.6, -0.7, 80)};
  for (const auto& [phantom, alpha] :
       {std::pair(Phantom::dome, 0.5), std::pair(Phantom::shell, -0.5)}) {
    const Sinogram data = phantomSinogram(phantom, linspace(-0.999, 0.999, 600), evenAngles(70));
    const auto errorAt = [&data, &at, truth = phantomAt(phantom, at)](double tried) {
      return ofPeak(realSum(invertRadon(data, 60, tried).terms, tried, at.x, at.y), truth);
    };
    EXPECT_LT(errorAt(alpha), 1e-5);
    EXPECT_GT(errorAt(0), 5 * errorAt(alpha));
  }
}

TEST(Tomography, ReportsOrRefusesWhatTheDataCannotFix) {
  const Vector tau = linspace(-0.99, 0.99, 100);
  const Sinogram wedge = phantomSinogram(Phantom::dome, tau, evenAngles(60, pi / 3));
  EXPECT_GT(invertRadon(wedge, 8, 0).condition, 1e4);
  expectError(invalid, "spread the angles", [&] { invertRadon(wedge, 40, 0); });
  expectError(invalid, "61 angles", [&] { invertRadon(wedge, 60, 0); });
  expectError(invalid, "samples", [] {
    invertRadon(phantomSinogram(Phantom::dome, {0, 0.5, 2}, evenAngles(9)), 2, 0);
  });
}

TEST(Tomography, ArrangesEachLayoutOfATable) {
  const Sinogram listed = sinogramOf({{}, {{0.5, -0.5, 0.5}, {90, 0, 0}, {1, 2, 3}}, {1, 2, 3}});
  EXPECT_EQ(listed.angles, Vector({0, pi / 2}));
  EXPECT_TRUE(std::isnan(listed.values[2]));
  EXPECT_EQ(Vector({listed.values[0], listed.values[1], listed.values[3]}), Vector({2, 3, 1}));
  EXPECT_EQ(sinogramOf({{}, {{0.5, -0.5}, {1, 2}, {3, 4}, {5, 6}}, {1, 2}}).values,
            Vector({2, 1, 4, 3, 6, 5}));
  expectError(ErrorCode::unreadableFile, "line 7 repeats", [] {
    sinogramOf({{}, {{0, 0}, {5, 5}, {1, 2}}, {4, 7}});
  });

  const Vector tau = linspace(0, 0.9, 10);  // a uniform disk, from half of one projection
  const Vector terms = valuesIn(
      invertRadon(sinogramOf({{}, {tau, radon({0, 0}, tau)}, std::vector<int>(10)}), 2, 0).terms);
  EXPECT_LT(largestDifference(terms, Vector{1, 0, 0, 0, 0, 0}), 1e-13);
}

TEST(Apodization, ReachesSlepiansEigenvalueAtAlphaZero) {
  for (const double radius : {0.05, 0.3, 0.61, 1.0, 2.0}) {
    const double bound = prolateEnergy(radius);
    EXPECT_NEAR(1 - designApodizer({Kind::energy, radius}, 0, 20).residual, bound, 1e-13);
    EXPECT_LT(1 - designApodizer({Kind::energy, radius}, 1, 6).residual, bound - 1e-12);
  }
  const double bandwidth = 2 * pi * 0.01;  // λ = c²/4 - c⁴/32 + ..
  EXPECT_NEAR(prolateEnergy(0.01), bandwidth * bandwidth / 4 * (1 - bandwidth * bandwidth / 8),
              1e-9);
}

TEST(Apodization, GivesAPupilThatIsItsOwnTransform) {
  const double radius = 1.2;
  const Apodizer prolate = designApodizer({Kind::energy, radius}, 0, 20).apodizer;
  Vector field = apodizedFieldByQuadrature(prolate, linspace(0, radius, 30));
  const double centre = field[0];
  for (double& value : field) value /= centre;
  EXPECT_LT(largestDifference(field, radialSum(0, 0, prolate.coefficients, linspace(0, 1, 30))),
            1e-12);
}

TEST(Apodization, HoldsMoreEnergyThanAnyNeighbour) {
  for (const double alpha : {-0.3, 0.5, 4.0}) {
    const ApodizerDesign design = designApodizer({Kind::energy, 0.9}, alpha, 4);
    for (int j = 0; j < 8; ++j) {
      Apodizer other = design.apodizer;
      other.coefficients[j / 2] += j % 2 == 0 ? 1e-4 : -1e-4;
      EXPECT_LT(energyWithin(other, 0.9), 1 - design.residual);
    }
  }
}

TEST(Apodization, MeasuresTheKnownPatterns) {
  const ApodizerQuality airy = qualityOf({0, {1}});
  EXPECT_NEAR(airy.width, 1.616339948 / pi, 1e-8);
  EXPECT_NEAR(airy.mainLobe, 3.831705970 / (2 * pi), 1e-8);
  EXPECT_NEAR(airy.sideLobe, -17.5701, 1e-4);
  EXPECT_NEAR(airy.throughput, 1, 1e-14);
  EXPECT_NEAR(energyWithin({0, {1}}, 1), 1 - std::pow(::j0(2 * pi), 2) - std::pow(::j1(2 * pi), 2),
              1e-14);
  const ApodizerQuality parabola = qualityOf({1, {-2}});
  EXPECT_NEAR(parabola.sideLobe, -24.64, 0.01);
  EXPECT_NEAR(parabola.throughput, 1.0 / 3, 1e-14);
  EXPECT_EQ(qualityOf({-0.25, {1}}).throughput, 0);
}

TEST(Apodization, MatchesAWantedTransform) {
  // exp(-r²/4) is the transform of 4π exp(-4π²ρ²), which is 1e-17 at the rim.
  const ApodizerDesign gaussian = designApodizer({Kind::gaussian, 2}, 1.5, 40);
  EXPECT_LT(gaussian.residual, 1e-12);
  EXPECT_NEAR(radialSum(0, 1.5, gaussian.apodizer.coefficients, Vector{0.2})[0],
              4 * pi * std::exp(-0.16 * pi * pi), 1e-10);
  // By Parseval a flat top misses by the energy that its Airy-shaped pupil has past the rim.
  const double missed = std::pow(::j0(4 * pi), 2) + std::pow(::j1(4 * pi), 2);
  EXPECT_NEAR(std::pow(designApodizer({Kind::flatTop, 2}, 0, 12).residual, 2), missed,
              0.01 * missed);

  Random random(4);
  const Vector r = linspace(0, 16, 200);
  for (const double alpha : {-0.9, 0.0, 2.2}) {
    Apodizer truth{alpha, Vector(31)};
    for (double& value : truth.coefficients) value = random.normal();
    const ApodizerGoal goal{Kind::table, 1, r, apodizedFieldByQuadrature(truth, r)};
    EXPECT_LT(ofPeak(designApodizer(goal, alpha, 31).apodizer.coefficients, truth.coefficients),
              1e-10);
  }
}

TEST(Apodization, RefusesAProblemWithoutOneAnswer) {
  expectError(invalid, "alpha", [] { designApodizer({Kind::energy, 1}, -0.5, 4); });
  expectError(invalid, "lower radius", [] { designApodizer({Kind::energy, 6}, 0, 30); });
  expectError(invalid, "larger r", [] {
    designApodizer({Kind::table, 1, linspace(0, 1, 50), Vector(50, 1)}, 0, 40);
  });
}

}  // namespace
}  // namespace zernike::test
