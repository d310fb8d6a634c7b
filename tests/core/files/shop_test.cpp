// What is done to a map before and after its fit, against closed forms and plain sums.
#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/simulated_files.hpp"
#include "zernike/basis/annular.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/fit/figure_error.hpp"
#include "zernike/fit/map_editing.hpp"
#include "zernike/fit/map_quality.hpp"
#include "zernike/fit/slope_fit.hpp"
#include "zernike/fit/unwrap.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike::test::shop {
namespace {

using Surface = std::function<double(double, double)>;
constexpr Circle pupil{100, 100, 100};

SurfaceMap diskOf(const Surface& height, Unit unit = Unit::waves) {
  SurfaceMap map{201, 201, {}, unit};
  for (int row = -100; row <= 100; ++row) {
    for (int column = -100; column <= 100; ++column) {
      map.values.push_back(
          row * row + column * column <= 10000 ? height(column / 100.0, -row / 100.0) : NAN);
    }
  }
  return map;
}

/// The PV of a - b over the samples of b; infinite if a lacks one.
double spreadOfDifference(const SurfaceMap& a, const SurfaceMap& b) {
  Vector differences;
  for (std::size_t i = 0; i < b.values.size(); ++i) {
    if (std::isnan(b.values[i])) continue;
    if (!std::isfinite(differences.emplace_back(a.values[i] - b.values[i]))) return HUGE_VAL;
  }
  return spreadOf(differences).peakToValley;
}

TEST(Shop, QualityOfDefocusHasItsClosedForms) {
  SurfaceMap map =
      diskOf([](double x, double y) { return 100 * (x * x + y * y) + 900 * x; }, Unit::nm);
  expectError(ErrorCode::invalidArgument, "wavelength", [&] { mapQuality(map); });
  map.quantity = Quantity::surface;
  const MapQuality quality = mapQuality(map, pupil, 0.5);
  EXPECT_NEAR(quality.pv, 100, 1e-9);
  EXPECT_NEAR(quality.pvr.value_or(0), 100, 1e-6);
  EXPECT_NEAR(quality.rms, 100 / std::sqrt(12), 0.02);
  EXPECT_NEAR(quality.strehl.value_or(0), std::pow(std::sin(0.4 * pi) / (0.4 * pi), 2), 1e-3);
  EXPECT_NEAR(quality.slopeRms.value_or(0), std::sqrt(2), 0.01);
}

TEST(Shop, RobustPvIgnoresASpike) {
  Random random(1);
  SurfaceMap map = diskOf([&](double x, double y) { return x * y + 0.01 * random.normal(); });
  map.values[100 * 201 + 100] = 1.5;
  const MapQuality quality = mapQuality(map, pupil);
  // On this grid the largest x·y is 0.70 · 0.71.
  EXPECT_NEAR(quality.pvr.value_or(0), 2 * 0.497 + 3 * std::sqrt(1e-4 + 1.5 * 1.5 / 31417), 0.002);
  EXPECT_GT(quality.pv, 1.99);
}

TEST(Shop, WrappedPhaseIsNoticedAndUnwrapped) {
  const Surface phase = [](double x, double y) {
    return x > 0.1 && x < 0.3 && y > -0.5 ? NAN : 6 * x * x + 3 * x * y - 4 * y;
  };
  for (const auto& [unit, quantity, period] : {std::tuple(Unit::waves, Quantity::wavefront, 1.0),
                                               {Unit::nm, Quantity::surface, 250},
                                               {Unit::unknown, Quantity::unknown, 2 * pi}}) {
    SurfaceMap truth =
        diskOf([&, period = period](double x, double y) { return period * phase(x, y); }, unit);
    truth.quantity = quantity;
    truth.wavelength = 0.5;
    SurfaceMap wrapped = truth;
    for (double& value : wrapped.values) value = std::remainder(value, period);
    EXPECT_FALSE(isWrapped(truth));
    EXPECT_TRUE(isWrapped(wrapped));
    const SurfaceMap unwrapped = unwrapMap(wrapped);
    EXPECT_LT(spreadOfDifference(unwrapped, truth), 1e-10);
    EXPECT_TRUE(unwrapped.warnings.empty());
  }
  Random random(2);
  EXPECT_FALSE(isWrapped(diskOf([&](double, double) { return random.uniform(); })));
  EXPECT_FALSE(isWrapped(diskOf([](double x, double) { return x > 0 ? 3 : 0; }, Unit::unknown)));
  EXPECT_EQ(unwrapMap(diskOf([](double x, double) { return x == 0 ? NAN : x; })).warnings.size(),
            1);
  EXPECT_EQ(unwrapMap(diskOf([](double x, double y) {
              return std::atan2(y, x) / (2 * pi);
            })).warnings.size(),
            1);
  expectError(ErrorCode::invalidArgument, "period",
              [] { unwrapMap(diskOf([](double x, double) { return x; }, Unit::unknown)); });
}

TEST(Shop, AReferenceIsConvertedBeforeItIsSubtracted) {
  SurfaceMap map = diskOf([](double x, double y) { return 7 * x + 25 * y; }, Unit::nm);
  SurfaceMap reference = diskOf([](double, double y) { return 0.1 * y; });
  map.quantity = Quantity::surface;
  reference.quantity = Quantity::wavefront;
  reference.wavelength = 0.5;
  EXPECT_LT(spreadOfDifference(subtractReference(map, reference),
                               diskOf([](double x, double) { return 7 * x; })),
            1e-12);
  expectError(ErrorCode::invalidArgument, "201 × 201", [&] {
    subtractReference(map, {2, 1, {0, 0}});
  });
}

TEST(Shop, MasksAndSpikesBecomeGaps) {
  Random random(3);
  SurfaceMap map =
      diskOf([&](double x, double y) { return 500 * x + 90 * std::pow(y, 6) + random.normal(); });
  EXPECT_EQ(applyMasks(map, std::vector<Mask>{{50, 100, 4.5, 2.5}, {150, 100, 10.01, 10.01, true}}),
            15 + 81);
  EXPECT_TRUE(std::isnan(map.values[101 * 201 + 52]));
  const std::array spikes{100 * 201 + 200, 60 * 201 + 90, 60 * 201 + 91, 61 * 201 + 90};
  for (const int at : spikes) map.values[at] += 15;
  EXPECT_EQ(rejectSpikes(map, {.maxOrder = 4, .circle = pupil}, 6), spikes.size());
  for (const int at : spikes) EXPECT_TRUE(std::isnan(map.values[at]));
}

TEST(Shop, AFitOfSomeModesLeavesAResidualOrthogonalToThem) {
  // The second pupil is so small a part of the circle that reflections are needed.
  for (const double edge : {0.7, -0.3}) {
    const SurfaceMap map =
        diskOf([=](double x, double y) { return x < edge ? std::sin(9 * x * y + 5 * y) : NAN; });
    const MapFit fit =
        fitMap(map, {.maxOrder = 12, .circle = pupil, .includes = [](const Mode& mode) {
                       return isFringeTerm(mode);
                     }});
    ASSERT_EQ(fit.terms.size(), 37);
    EXPECT_EQ(fit.condition > 1e3, edge < 0);
    Vector x, y, residual;
    for (std::size_t i = 0; i < map.values.size(); ++i) {
      if (std::isnan(map.values[i])) continue;
      const std::size_t row = i / 201;
      x.push_back((i % 201 / 100.0 - 1) * (1 - 1e-15));
      y.push_back((1 - row / 100.0) * (1 - 1e-15));
      residual.push_back(map.values[i]);
    }
    const Vector sum = annularSum(fit.terms, 0, 0, x, y);
    for (std::size_t i = 0; i < sum.size(); ++i) residual[i] -= sum[i];
    EXPECT_NEAR(std::sqrt(dot(residual, residual) / sum.size()), fit.residualRms, 1e-8);
    for (const RealTerm& term : fit.terms) {
      EXPECT_NEAR(
          dot(residual, annularSum(std::vector<RealTerm>{{term.n, term.m, 1}}, 0, 0, x, y)) /
              sum.size(),
          0, 1e-8);
    }
  }
}

TEST(Shop, SlopesOfAFileGiveItsWavefront) {
  const MapFit fit = fitSlopes(readSlopes(bytesOf(slopeFile())), {5});
  ASSERT_EQ(fit.terms.size(), 20);
  for (const auto& [n, m, value] : fit.terms) {
    EXPECT_NEAR(value, n == 2 && m == 2 ? 100 : n == 3 && m == -1 ? 30 : 0, 1e-9);
  }
  expectError(ErrorCode::invalidArgument, "points",
              [] { fitSlopes(readSlopes(bytesOf(slopeFile())), {30}); });
}

TEST(Shop, SlopesByDifferencesGiveAnyBasis) {
  Random random(4);
  for (const auto& [alpha, obscuration] : {std::pair(0.0, 0.4), {1.5, 0.0}, {-0.3, 0.2}}) {
    std::vector<RealTerm> truth;
    for (const Mode& mode : modesUpTo(6)) {
      if (mode.n > 0 || alpha != 0) truth.push_back({mode.n, mode.m, random.normal()});
    }
    Slopes slopes;
    constexpr double h = 1e-5;
    for (int i = 0; i < 300; ++i) {
      const Complex at =
          std::polar(random.uniform(obscuration + 0.01, 0.95), random.uniform(0, 2 * pi));
      const double x = slopes.x.emplace_back(at.real()), y = slopes.y.emplace_back(at.imag());
      const Vector w = annularSum(truth, alpha, obscuration, Vector{x + h, x - h, x, x},
                                  Vector{y, y, y + h, y - h});
      slopes.alongX.push_back((w[0] - w[1]) / (2 * h));
      slopes.alongY.push_back((w[2] - w[3]) / (2 * h));
    }
    const MapFit fit = fitSlopes(slopes, {6, alpha, Circle{0, 0, 1}, obscuration});
    ASSERT_EQ(fit.terms.size(), truth.size());
    for (std::size_t j = 0; j < truth.size(); ++j)
      EXPECT_NEAR(fit.terms[j].value, truth[j].value, 1e-5);
  }
}

}  // namespace
}  // namespace zernike::test::shop
