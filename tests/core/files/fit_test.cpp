#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/expect.hpp"
#include "zernike/basis/annular.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/fit/figure_error.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike::test {
namespace {

using Shape = std::function<double(double x, double y)>;
constexpr auto invalid = ErrorCode::invalidArgument;

SurfaceMap mapOf(int width, int height, const Circle& circle, const Shape& shape,
                 double aspect = 1) {
  SurfaceMap map{width, height, {}, Unit::nm, {}, aspect};
  for (int i = 0; i < width * height; ++i) {
    map.values.push_back(shape((i % width - circle.x) / circle.radius,
                               (circle.y - std::floor(1.0 * i / width)) * aspect / circle.radius));
  }
  return map;
}

Shape within(const std::function<bool(double x, double y)>& valid) {
  return [valid](double x, double y) { return valid(x, y) ? std::exp(x - y * y / 2) : NAN; };
}

Vector valuesOf(const std::vector<RealTerm>& terms) {
  Vector values;
  for (const RealTerm& term : terms) values.push_back(term.value);
  return values;
}

std::vector<RealTerm> randomTerms(int order, Random& random) {
  std::vector<RealTerm> terms;
  for (const Mode& mode : modesUpTo(order)) terms.push_back({mode.n, mode.m, random.normal()});
  return terms;
}

TEST(Annular, IsTheRealBasisWithoutAHole) {
  Random random(1);
  const Points at = pixelCentres(14);
  for (const double alpha : {0.0, -0.7, 0.5, 6.0}) {
    const auto terms = randomTerms(30, random);
    const Vector expected = realSum(terms, alpha, at.x, at.y);
    EXPECT_LT(largestDifference(annularSum(terms, alpha, 0, at.x, at.y), expected),
              1e-13 * peakOf(expected));
  }
}

TEST(Annular, MatchesMahajansClosedForms) {
  const double e = 0.4 * 0.4;
  const Vector x{0.5};
  const Vector y{-0.6};
  const double t = 0.61;
  const auto mode = [&](int n, int m) {
    return annularSum(std::vector<RealTerm>{{n, m, 1}}, 0, 0.4, x, y)[0];
  };
  EXPECT_NEAR(mode(1, -1), 2 * y[0] / std::sqrt(1 + e), 1e-14);
  EXPECT_NEAR(mode(2, 0), std::sqrt(3) * (2 * t - 1 - e) / (1 - e), 1e-14);
  EXPECT_NEAR(mode(3, 1),
              std::sqrt(8) * x[0] * (3 * (1 + e) * t - 2 * (1 + e + e * e)) /
                  ((1 - e) * std::sqrt((1 + e) * (1 + 4 * e + e * e))),
              1e-14);
  EXPECT_NEAR(mode(4, 0),
              std::sqrt(5) * (6 * t * t - 6 * (1 + e) * t + 1 + 4 * e + e * e) / (1 - e) / (1 - e),
              1e-13);
}

TEST(Annular, IsOrthonormalOnAThinRingAtHighOrder) {
  const Rule rule = gaussLegendre(120, 0.95, 1);
  const AnnularBasis basis(80, 2, 0.95);
  for (const int m : {0, 7, 60}) {
    const Matrix table = basis.polynomials(m, rule.nodes);
    for (std::size_t p = 0; p < table.rows(); ++p) {
      for (std::size_t q = 0; q <= p; ++q) {
        double sum = 0;
        for (std::size_t i = 0; i < rule.size(); ++i) {
          const double rho = rule.nodes[i];
          sum += rule.weights[i] * rho * std::pow(1 - rho * rho, 2) * table(p, i) * table(q, i);
        }
        ASSERT_NEAR(sum * (m == 0 ? 2 : 1) / (1 - 0.95 * 0.95), p == q, 1e-11);
      }
    }
  }
}

TEST(Annular, TurnsIntoCircleTermsAndSaysWhatIsLost) {
  Random random(2);
  const Vector x{0.5, -0.7, 0.1, 0};
  const Vector y{0.3, 0.6, -0.99, 0.45};
  const auto terms = randomTerms(6, random);
  for (const double alpha : {0, 1, 3}) {
    const CircleTerms circle = toCircleTerms(terms, alpha, 0.4, 12);
    EXPECT_EQ(circle.lostRms, 0);
    EXPECT_LT(
        largestDifference(realSum(circle.terms, 0, x, y), annularSum(terms, alpha, 0.4, x, y)),
        1e-11);
  }
  // On a thin ring the high orders cannot be kept, and the loss is the one that is stated.
  const auto fine = randomTerms(16, random);
  const CircleTerms ring = toCircleTerms(fine, 0, 0.9, 16);
  const Rule rule = radialRule(10, 0, 0.9);
  double squares = 0;
  for (int k = 0; k < 400; ++k) {
    const Vector across{rule.nodes[k / 40] * std::cos(pi * k / 20)};
    const Vector up{rule.nodes[k / 40] * std::sin(pi * k / 20)};
    const double miss =
        realSum(ring.terms, 0, across, up)[0] - annularSum(fine, 0, 0.9, across, up)[0];
    squares += miss * miss * rule.weights[k / 40] / (20 * (1 - 0.81));
  }
  EXPECT_GT(ring.lostRms, 1);
  EXPECT_NEAR(std::sqrt(squares), ring.lostRms, 1e-8);
  // sqrt(1-ρ²) has the mean 2/3 and the mean square 1/2.
  const std::vector<RealTerm> dome{{0, 0, 1 / realScale({0, 0, 0.5})}};
  const CircleTerms flat = toCircleTerms(dome, 0.5, 0, 1);
  EXPECT_NEAR(flat.terms[0].value, 2.0 / 3, 1e-14);
  EXPECT_NEAR(flat.lostRms, std::sqrt(0.5 - 4.0 / 9), 1e-14);
  expectError(invalid, "alpha", [&] { toCircleTerms(dome, -0.5, 0, 4); });
}

/// Holds the fit to dense Householder QR on the matrix of all samples, and returns its condition.
double compareWithDenseFit(const SurfaceMap& map, FitOptions options) {
  const Circle circle = options.circle.value_or(Circle{});
  Points at;
  Vector values;
  std::vector<int> pixels;
  for (int i = 0; i < map.values.size(); ++i) {
    const double x = (i % map.width - circle.x) / circle.radius;
    const double y = (circle.y - std::floor(1.0 * i / map.width)) * map.aspect / circle.radius;
    const double rho = std::hypot(x, y);
    if (rho > 1 || rho < options.obscuration || std::isnan(map.values[i])) continue;
    at.x.push_back(x);
    at.y.push_back(y);
    values.push_back(map.values[i]);
    pixels.push_back(i);
  }
  const std::vector<Mode> modes = modesUpTo(options.maxOrder);
  Matrix columns(modes.size(), values.size());
  for (std::size_t j = 0; j < modes.size(); ++j) {
    const std::vector<RealTerm> term{{modes[j].n, modes[j].m, 1}};
    const Vector column = options.obscuration > 0
                              ? annularSum(term, options.alpha, options.obscuration, at.x, at.y)
                              : realSum(term, options.alpha, at.x, at.y);
    std::copy(column.begin(), column.end(), columns.row(j).begin());
  }
  const Matrix matrix = transposed(columns);
  const LeastSquares dense = leastSquares(matrix, values);
  options.keepSurface = true;
  const MapFit fit = fitMap(map, options);
  const double rounding = 1e-13 * dense.condition;
  EXPECT_EQ(fit.samples, values.size());
  EXPECT_LT(largestDifference(valuesOf(fit.terms), dense.solution),
            rounding * peakOf(dense.solution));
  EXPECT_NEAR(fit.residualRms, dense.residualNorm / std::sqrt(values.size()), rounding);
  EXPECT_NEAR(fit.condition / dense.condition, 1, 1e-6 + rounding);
  Vector surface;
  for (const int pixel : pixels) surface.push_back(fit.surface[pixel]);
  EXPECT_LT(largestDifference(surface, matrix * dense.solution), 10 * rounding);
  return fit.condition;
}

TEST(Fit, AgreesWithDenseLeastSquares) {
  Random random(3);
  const Circle circle{31.3, 24.1, 27.7};
  const auto noisy = [&](double x, double y) {
    return random.uniform() < 0.2 ? NAN : std::sin(3 * x + y) + 0.01 * random.normal();
  };
  const SurfaceMap map = mapOf(56, 53, circle, noisy);
  for (const int order : {0, 1, 2, 9}) compareWithDenseFit(map, {order, 0, circle});
  for (const double alpha : {-0.9, 0.5, 4.0, 30.0}) compareWithDenseFit(map, {7, alpha, circle});
  compareWithDenseFit(map, {8, 0, circle, 0.35});
  compareWithDenseFit(map, {8, 1.5, circle, 0.85});
  compareWithDenseFit(mapOf(60, 30, {31, 14, 27.7}, noisy, 1.8), {6, 0, Circle{31, 14, 27.7}});
}

TEST(Fit, KeepsItsDigitsAndItsConditionNumberOnAPartOfThePupil) {
  const Circle circle{29.5, 29.5, 30};
  const auto right = [&](double from) {
    return mapOf(60, 60, circle, within([from](double x, double) { return x > from; }));
  };
  EXPECT_NEAR(std::log10(compareWithDenseFit(right(-0.5), {7, 0, circle})), 2.5, 0.5);
  EXPECT_GT(compareWithDenseFit(right(0.3), {9, 0, circle}), 1e7);
  const auto clumps = within([](double x, double y) { return std::abs(x + y / 3) > 0.55; });
  compareWithDenseFit(mapOf(60, 60, circle, clumps), {10, 0, circle});
}

TEST(Fit, RecoversEveryTermOfAHighOrder) {
  Random random(4);
  const auto terms = randomTerms(24, random);
  const Points at = pixelCentres(128);
  for (const double hole : {0.0, 0.6}) {
    const SurfaceMap map{128, 128, annularSum(terms, 0, hole, at.x, at.y)};
    const MapFit fit = fitMap(map, {24, 0, Circle{63.5, 63.5, 64}, hole});
    EXPECT_LT(largestDifference(valuesOf(fit.terms), valuesOf(terms)), 1e-12);
    // The map has an RMS of 18, and slopes that turn the rounding of x into errors of 1e-12.
    EXPECT_LT(fit.residualRms, 1e-11);
  }
}

TEST(Fit, StatesUncertaintiesThatMatchTheScatter) {
  Random random(5);
  const Circle circle{9.5, 9.5, 10};
  Vector squares(10);
  Vector stated(10);
  for (int trial = 0; trial < 400; ++trial) {
    const auto noise = [&](double x, double) { return x > -0.3 ? random.normal() : NAN; };
    const MapFit fit = fitMap(mapOf(20, 20, circle, noise), {3, 0, circle});
    for (int j = 0; j < 10; ++j) {
      squares[j] += std::pow(fit.terms[j].value, 2);
      stated[j] += std::pow(fit.uncertainties[j], 2);
    }
  }
  for (int j = 0; j < 10; ++j) EXPECT_NEAR(std::sqrt(squares[j] / stated[j]), 1, 0.12);
}

TEST(Fit, CountsTheRimUnlessItIsSingular) {
  SurfaceMap map{11, 11, Vector(121, 1)};
  map.values[60] = NAN;
  const MapFit plain = fitMap(map, {2, 0, Circle{5, 5, 5}});
  EXPECT_EQ(std::pair(plain.samples, plain.dropped), std::pair(80UL, 1UL));
  const MapFit singular = fitMap(map, {2, -0.5, Circle{5, 5, 5}});
  EXPECT_EQ(std::pair(singular.samples, singular.dropped), std::pair(68UL, 13UL));
}

TEST(Fit, RefusesWhatTheSamplesCannotTell) {
  const Circle circle{19.5, 19.5, 20};
  const auto fitWithin = [&](int order, const std::function<bool(double, double)>& valid) {
    fitMap(mapOf(40, 40, circle, within(valid)), {order, 0, circle});
  };
  expectError(invalid, "do not determine",
              [&] { fitWithin(2, [](double, double y) { return std::abs(y) < 0.05; }); });
  expectError(invalid, "do not determine",
              [&] { fitWithin(1, [](double x, double y) { return x == y; }); });
  expectError(invalid, "at least 6 valid samples",
              [&] { fitWithin(2, [](double x, double y) { return std::hypot(x, y) < 0.05; }); });
  const SurfaceMap map{2, 2, {1, 2, 3, 4}};
  expectError(invalid, "map.values", [] { fitMap({2, 3, {1, 2}}, {}); });
  expectError(invalid, "map.values[1]", [] { fitMap({2, 1, {1, INFINITY}}, {}); });
  expectError(invalid, "NaN", [] { fitMap({1, 1, {NAN}}, {}); });
  expectError(invalid, "circle.radius", [&] { fitMap(map, {0, 0, Circle{1, 1, 0}}); });
  expectError(invalid, "obscuration", [&] { fitMap(map, {0, 0, {}, 1}); });
  expectError(invalid, "alpha", [&] { fitMap(map, {0, -1}); });
  expectError(ErrorCode::limit, "maxOrder", [&] { fitMap(map, {81}); });
  expectError(ErrorCode::limit, "work", [] {
    fitMap({3, 4000, Vector(12000)}, {80, 0, Circle{1, 2000, 2000}});
  });
}

TEST(Fit, ReportsProgressAndCanBeCancelled) {
  const SurfaceMap map{200, 200, Vector(40000, 1)};
  Vector shares;
  FitOptions options{4};
  options.progress = [&](double share, std::string_view) { shares.push_back(share); };
  fitMap(map, options);
  EXPECT_GT(shares.size(), 10);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_EQ(shares.back(), 1);
  options.progress = [](double share, std::string_view) {
    if (share > 0.3) throw std::domain_error("cancelled");
  };
  EXPECT_THROW(fitMap(map, options), std::domain_error);
}

TEST(Fit, RemovesAlignmentTermsInItsOwnBasis) {
  const Points at = pixelCentres(40);
  const std::vector<RealTerm> alignment{{0, 0, 3}, {1, 1, -2}, {1, -1, 1}, {2, 0, 0.5}};
  std::vector<RealTerm> all = alignment;
  all.push_back({2, 2, 1});
  const FitOptions options{3, 0.5, Circle{19.5, 19.5, 20}, 0.3};
  const SurfaceMap map{40, 40, annularSum(all, 0.5, 0.3, at.x, at.y)};
  Vector removed = alignmentSurface(map, options, fitMap(map, options), {true, true, true});
  for (std::size_t i = 0; i < removed.size(); ++i)
    removed[i] *= std::hypot(at.x[i], at.y[i]) >= 0.3;
  EXPECT_LT(largestDifference(removed, annularSum(alignment, 0.5, 0.3, at.x, at.y)), 1e-13);
  const Spread spread = spreadOf(Vector{1, NAN, 7});
  EXPECT_EQ(std::pair(spread.peakToValley, spread.rms), std::pair(6.0, 3.0));
}

void expectCircle(const Circle& found, const Circle& truth, double tolerance) {
  EXPECT_LT(largestDifference(Vector{found.x, found.y, found.radius},
                              Vector{truth.x, truth.y, truth.radius}),
            tolerance);
}

TEST(Aperture, IsFoundDespiteFlawsAndTheFrame) {
  Random random(6);
  const auto disk = [](double x, double y) { return std::hypot(x, y) <= 1; };
  for (int trial = 0; trial < 8; ++trial) {
    const Circle truth{random.uniform(70, 90), random.uniform(60, 70), random.uniform(30, 58)};
    const auto found = [&](int height, const std::function<bool(double, double)>& valid) {
      return findAperture(mapOf(160, height, truth, within(valid)));
    };
    expectCircle(found(130, disk), truth, 0.12);
    expectCircle(found(80, disk), truth, 0.25);
    expectCircle(found(130, [&](double x, double y) { return disk(x, y) && y > -0.8; }), truth,
                 0.2);
    expectCircle(found(130,
                       [&](double x, double y) {
                         const bool spider = std::hypot(x, y) < 0.4 || std::abs(x) < 0.04;
                         return random.uniform() < (disk(x, y) && !spider ? 0.95 : 0.001);
                       }),
                 truth, 0.4);
  }
  const Circle truth{50, 20, 40.5};
  expectCircle(findAperture(mapOf(100, 42, truth, within(disk), 2.2)), truth, 0.3);
}

TEST(Aperture, OfOtherShapesIsInscribedOrEnclosing) {
  expectCircle(findAperture({8, 6, Vector(48, 1)}), {3.5, 2.5, 3}, 1e-15);
  expectCircle(findAperture({1, 1, {1}}), {0, 0, 0.5}, 1e-15);
  const Circle truth{50, 48, 40};
  const auto diamond = [](double x, double y) { return std::abs(x) + std::abs(y) <= 1.001; };
  const auto ellipse = [](double x, double y) { return std::hypot(x, 1.3 * y) <= 1; };
  const auto box = [](double x, double y) { return std::abs(x) <= 1.2 && std::abs(y) <= 1; };
  expectCircle(findAperture(mapOf(100, 100, truth, within(diamond))), truth, 0.05);
  expectCircle(findAperture(mapOf(100, 100, truth, within(ellipse))), truth, 0.05);
  expectCircle(findAperture(mapOf(100, 100, truth, within(box))), {50, 48, 40.5}, 1e-15);
}

TEST(Aperture, ShowsItsHoleAndItsZeroBackground) {
  const Circle truth{50.2, 48.7, 40};
  const SurfaceMap ring = mapOf(100, 100, truth, [](double x, double y) {
    return std::hypot(x, y) <= 1 && std::hypot(x, y) >= 0.3 ? 2 + x : 0;
  });
  EXPECT_NEAR(findObscuration(zerosAsGaps(ring), truth), 0.3, 0.003);
  EXPECT_EQ(findObscuration(ring, truth), 0);
  const MapFit fit = fitMap(ring, {2});
  expectCircle(fit.circle, truth, 0.1);
  EXPECT_LT(fit.residualRms, 1e-14);
  EXPECT_GT(fitMap(ring, {2, 0, truth}).residualRms, 0.1);
}

}  // namespace
}  // namespace zernike::test
