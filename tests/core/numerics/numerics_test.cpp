#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "io/text_file.hpp"
#include "support/expect.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/solve.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike::test {
namespace {

Matrix randomMatrix(Random& random, std::size_t rows, std::size_t columns) {
  Matrix a(rows, columns);
  for (std::size_t i = 0; i < rows * columns; ++i) a.data()[i] = random.normal();
  return a;
}

Numbers all(const Matrix& a) { return {a.data(), a.rows() * a.columns()}; }

/// Schläfli's integral, which shares nothing with the recurrences.
double besselByIntegral(double order, double x) {
  const Rule rule = gaussLegendre(900, 0, pi);
  const double reach = std::asinh(50 / x) / pi;
  double sum = 0;
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double t = rule.nodes[i];
    const double tail = std::exp(-x * std::sinh(reach * t) - order * reach * t);
    sum += rule.weights[i] *
           (std::cos(order * t - x * std::sin(t)) - std::sin(order * pi) * reach * tail);
  }
  return sum / pi;
}

TEST(Arrays, LargestDifferencePassesNothingThatItCannotCompare) {
  EXPECT_EQ(largestDifference(Vector{1, 5, 2}, Vector{2, 8, 0}), 3);
  EXPECT_EQ(largestDifference(Vector{NAN, 1}, Vector{0, 2}), HUGE_VAL);
  EXPECT_EQ(largestDifference(Vector{1, 0}, Vector{2, NAN}), HUGE_VAL);
  EXPECT_EQ(largestDifference(Vector{HUGE_VAL}, Vector{HUGE_VAL}), HUGE_VAL);
  EXPECT_EQ(largestDifference(Vector{1}, Vector{1, 1}), HUGE_VAL);
  EXPECT_EQ(largestDifference({}, {}), HUGE_VAL);
}

TEST(Support, AMessageMustHaveTheCompleteWords) {
  EXPECT_TRUE(mentions("error in r[0]", "r"));
  EXPECT_FALSE(mentions("error", "r"));
  EXPECT_FALSE(mentions("line 12", "line 1"));
  EXPECT_FALSE(mentions("anything", ""));
}

TEST(Bessel, MatchesSchlaeflisIntegral) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const double size = trial % 2 == 0 ? 30 : 400;
    const double order = trial % 10 == 0 ? random.uniform(-1, 0) : random.uniform(0, size);
    const double x = random.uniform(0.1, size);
    Vector sequence(9);
    besselJSequence(order, x, sequence);
    EXPECT_NEAR(besselJ(order, x), besselByIntegral(order, x), 1e-13) << order << " " << x;
    EXPECT_NEAR(sequence[8], besselByIntegral(order + 8, x), 1e-13) << order << " " << x;
  }
}

TEST(Bessel, KeepsRelativeAccuracyWhereItIsTiny) {
  EXPECT_NEAR(besselJ(100.5, 30) / std::cyl_bessel_j(100.5, 30), 1, 1e-12);
  EXPECT_NEAR(besselJOverPower(2.5, 2.5, 0), std::exp2(-2.5) / std::tgamma(3.5), 1e-16);
  EXPECT_NEAR(besselJ(0.5, 1e6), std::sqrt(2 / (pi * 1e6)) * std::sin(1e6), 1e-18);
  EXPECT_NEAR(besselY(0.5, 3), -std::sqrt(2 / (pi * 3)) * std::cos(3), 1e-15);
}

TEST(Quadrature, IntegratesTheMomentsOfItsWeight) {
  Random random(2);
  for (int trial = 0; trial < 120; ++trial) {
    const int count = random.integer(1, trial < 110 ? 60 : 1500);
    const double a = trial % 4 == 0 ? -0.999 : random.uniform(-1, 6);
    const double b = trial % 3 == 0 ? a : random.uniform(-1, 6);
    const Rule rule = gaussJacobi(count, a, b);
    const int power = random.integer(0, std::min(2 * count - 1, 40));
    double sum = 0;
    for (int i = 0; i < count; ++i) sum += rule.weights[i] * std::pow(1 + rule.nodes[i], power);
    const double exact = std::exp2(a + b + power + 1) * std::beta(a + 1, b + power + 1);
    EXPECT_NEAR(sum / exact, 1, 1e-12) << count << " " << a << " " << b;
  }
}

TEST(Matrix, ProductMatchesThePlainLoopAtEverySize) {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const Matrix a = randomMatrix(random, random.integer(1, 19), random.integer(0, 300));
    const Matrix b = randomMatrix(random, a.columns(), random.integer(1, 19));
    const Matrix c = a * b;
    for (std::size_t i = 0; i < c.rows(); ++i) {
      ASSERT_LT(largestDifference(c.row(i), transposed(b) * a.row(i)), 1e-12);
    }
  }
}

TEST(Solve, EigenvectorsRebuildTheirMatrix) {
  Random random(4);
  for (const int size : {1, 2, 3, 60}) {
    const Matrix root = randomMatrix(random, size, size);
    const Matrix a = root * transposed(root);
    const auto [values, vectors] = symmetricEigensystem(a);
    Matrix scaled = vectors;
    for (int i = 0; i < size * size; ++i) scaled.data()[i] *= values[i % size];
    EXPECT_LT(largestDifference(all(scaled * transposed(vectors)), all(a)), 1e-11);
  }
}

TEST(Solve, KnowsTheConditionOfHilbertsMatrix) {
  Matrix hilbert(8, 8);
  for (int i = 0; i < 8; ++i) {
    for (int j = 0; j < 8; ++j) hilbert(i, j) = 1.0 / (i + j + 1);
  }
  EXPECT_NEAR(conditionNumber(hilbert) / 1.5257575e10, 1, 1e-6);
  EXPECT_EQ(conditionNumber(Matrix(2, 3)), HUGE_VAL);
}

TEST(Solve, LeastSquaresAgreesWithTheNormalEquations) {
  Random random(5);
  const Matrix a = randomMatrix(random, 40, 9);
  const Matrix b = randomMatrix(random, 1, 40);
  const Matrix gram = transposed(a) * a;
  const LeastSquares fit = leastSquares(a, b.row(0));
  const Cholesky factor = Cholesky::of(gram).value();
  EXPECT_LT(largestDifference(fit.solution, factor.solve(transposed(a) * b.row(0))), 1e-13);
  EXPECT_NEAR((factor.inverse() * gram)(3, 3), 1, 1e-13);
  const Vector eigenvalues = symmetricEigenvalues(gram);
  EXPECT_NEAR(fit.condition, std::sqrt(eigenvalues.back() / eigenvalues.front()), 1e-12);
  EXPECT_FALSE(Cholesky::of(Matrix(2, 2)));
}

TEST(Text, NumbersRoundTripAndBothLibrariesAgree) {
  Random random(6);
  for (int trial = 0; trial < 20000; ++trial) {
    const double value =
        random.normal() * std::pow(10, random.integer(-300, 300) / (trial % 30 + 1));
    ASSERT_EQ(parseNumber(exactText(value)), value);
    const std::string rounded = roundedText(value, random.integer(1, 17));
    ASSERT_EQ(parseNumber(rounded), io::plainNumber(rounded)) << rounded;
  }
  EXPECT_EQ(exactText(0.1), "0.1");
  EXPECT_EQ(roundedText(1.23456e-7, 3), "1.23e-7");
  EXPECT_EQ(roundedText(-171.4, 2), "-170");
  EXPECT_EQ(roundedText(123456, 3), "123000");
  EXPECT_EQ(roundedText(999999, 3), "1e6");
  for (const char* bad : {"", ".", "-", "1e", "1 ", "0x10", "nan", "inf", "1e999", "1.2.3", "+",
                          "+-1", "++1", "-+1", "+inf", "1e+", " 1", "e5"}) {
    EXPECT_FALSE(parseNumber(bad) || io::plainNumber(bad)) << bad;
  }
  for (const char* good :
       {"+1", "+.5", "-5.", "1E+2", "007", "1e-999", "5e-324", "0e999999999999"}) {
    EXPECT_EQ(parseNumber(good), std::strtod(good, nullptr)) << good;
    EXPECT_EQ(io::plainNumber(good), parseNumber(good)) << good;
  }
}

}  // namespace
}  // namespace zernike::test
