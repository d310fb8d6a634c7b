#include <gtest/gtest.h>

#include <algorithm>
#include <cstdio>

#include "microscope.hpp"
#include "support/expect.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::test {
namespace {

/// A quiet camera: the noise is about 1e-5 of the peak.
void silence(Exposure& exposure) {
  exposure.photons = 1e10;
  exposure.stray = 1e6;
}

TEST(Retrieve, ReproducesTheForwardModelInEveryModelAndPolarization) {
  const std::vector<Optics> objectives{
      {0.52, 0.3, 1, Model::paraxial},
      {0.6, 0.95, 1, Model::scalar},
      {0.52, 1.4, 1.518, Model::vector, Polarization::x},
      {0.52, 1.2, 1.33, Model::vector, Polarization::y},
      {0.52, 1.49, 1.518, Model::vector, Polarization::circular},
      {0.52, 1.4, 1.518, Model::vector, Polarization::unpolarized}};
  for (const Optics& optics : objectives) {
    SCOPED_TRACE(optics.na);
    Microscope scope;
    scope.optics = optics;
    const double step =
        0.6 * optics.wavelength /
        (optics.index - std::sqrt(optics.index * optics.index - optics.na * optics.na));
    scope.exposure = {0.22 * optics.wavelength / optics.na, step, 40, 3, {{20.3, 18.6}}, step, 1};
    silence(scope.exposure);
    RetrievalOptions options = scope.options();
    options.beadDiameter = options.pixelFill = 0;
    options.amplitudeOrder = 0;
    const Stack stack = scope.record();
    const Retrieval fit = retrieve(stack, options);
    EXPECT_EQ(fit.verdict, Verdict::good);
    EXPECT_LT(fit.quality.residual, 1e-4);
    EXPECT_LT(scope.error(fit), 1e-5);
    EXPECT_NEAR(fit.centre.column, 20.3, 1e-3);
    EXPECT_NEAR(fit.centre.row, 18.6, 1e-3);
    EXPECT_NEAR(fit.focus / step, 1, 1e-3);
    EXPECT_NEAR(fit.background / 1e6, 1, 1e-2);
    const Vector x{-0.3 * options.pixel}, y{-0.4 * options.pixel}, z{0};
    const double counts = fit.background + fit.gain * intensity(fit.pupil, optics, x, y, z)[0];
    EXPECT_NEAR(counts / stack.values[(40 + 19) * 40 + 20], 1, 2e-4);
  }
}

TEST(Retrieve, FitsAnUnevenAmplitudeInTheBasisOfAnyAlpha) {
  for (const double alpha : {-0.4, 0.0, 1.3}) {
    Microscope scope;
    scope.truth.alpha = alpha;
    scope.truth.terms =
        toComplexTerms(std::vector<RealTerm>{{1, 1, 0.08}, {2, -2, -0.05}, {2, 0, 0.04}}, alpha);
    scope.truth.terms.push_back({0, 0, 1});
    const Retrieval fit = retrieve(scope.record(), scope.options());
    EXPECT_LT(scope.error(fit), 0.002);
    const Vector x{0, 0.6, -0.5, 0.3}, y{0, 0.2, 0.5, -0.8};
    EXPECT_LT(largestDifference(complexSum(fit.pupil.terms, alpha, x, y).re,
                                complexSum(scope.truth.terms, alpha, x, y).re),
              0.02);
    EXPECT_EQ(fit.classical.has_value(), alpha != 0);
  }
}

TEST(Retrieve, EstimatesAlphaAndGainsOverTheClassicalBasis) {
  for (const double alpha : {-0.3, 0.5}) {
    Microscope scope;
    scope.truth.alpha = alpha;
    RetrievalOptions options = scope.options();
    options.alpha.reset();
    const Retrieval fit = retrieve(scope.record(), options);
    ASSERT_TRUE(fit.alphaUncertainty && fit.classical);
    EXPECT_LT(*fit.alphaUncertainty, 0.02);
    EXPECT_NEAR(fit.pupil.alpha, alpha, 0.015);
    EXPECT_NEAR(fit.quality.chiSquared, 1, 0.04);
    EXPECT_GT(fit.classical->residual, 1.08 * fit.quality.residual);
  }
}

TEST(Retrieve, EnzIterationImprovesOnItsLinearEstimate) {
  for (const double alpha : {0.0, 0.5}) {
    Microscope scope(0.07);
    scope.truth.alpha = alpha;
    const Retrieval fit = retrieve(scope.record(), scope.options());
    const Vector& misfits = fit.convergence.enz;
    ASSERT_GE(misfits.size(), 3U);
    EXPECT_LT(misfits[1], 0.5 * misfits[0]);
    EXPECT_LT(misfits.back(), 0.7 * misfits[1]);
    EXPECT_LT(largestError(scope.errors(fit.enz.aberrations)), 0.006);
    // Its complex terms are a pupil in their own right.
    const Vector axis = linspace(-1, 1, 9), z{0.8};
    const auto shape = [&](const Pupil& pupil) {
      Vector image = intensity(pupil, scope.optics, axis, axis, z);
      const double norm = std::sqrt(dot(image, image));
      for (double& value : image) value /= norm;
      return image;
    };
    EXPECT_EQ(fit.enz.pupil.alpha, alpha);
    EXPECT_LT(largestDifference(shape(fit.enz.pupil), shape(scope.truth)),
              0.5 * largestDifference(shape({alpha}), shape(scope.truth)));
  }
}

TEST(Retrieve, AllowsForTheSizeOfTheBead) {
  // A ball of 0.4 µm as 19 points that have its moments to the fourth order.
  Microscope scope;
  scope.exposure.samples = 2;
  const double radius = 0.2, reach = radius * std::sqrt(3.0 / 7);
  const Vector z = linspace(-2.4, 2.4, 7);
  Stack stack{48, 48, 7, Vector(7 * 48 * 48, 100)};
  for (int k = 0; k < 27; ++k) {
    const int i = k % 3 - 1, j = k / 3 % 3 - 1, l = k / 9 - 1;
    const double weight = std::array{1.0 / 15, 7.0 / 90, 7.0 / 180, 0.0}[i * i + j * j + l * l];
    if (weight == 0) continue;
    Vector x, y, depth = z;
    for (int n = 0; n < 48; ++n) {
      x.push_back((n - 23.2) * 0.15 - i * reach);
      y.push_back((24.1 - n) * 0.15 - j * reach);
    }
    for (double& each : depth) each -= l * reach;
    const Vector light = intensity(scope.truth, scope.optics, x, y, depth);
    for (std::size_t n = 0; n < light.size(); ++n) stack.values[n] += 3e4 * weight * light[n];
  }
  for (double& value : stack.values) value += std::sqrt(value) * scope.random.normal();

  RetrievalOptions options = scope.options();
  options.pixelFill = 0;
  const Retrieval fitted = retrieve(stack, options);
  EXPECT_NEAR(fitted.beadDiameter, 2 * radius, 0.03);
  EXPECT_LT(scope.error(fitted), 0.002);
  options.beadDiameter = 2 * radius;
  const Retrieval given = retrieve(stack, options);
  EXPECT_LT(scope.error(given), 0.002);
  EXPECT_LT(given.quality.chiSquared, 1.1);
  options.beadDiameter = 0;
  EXPECT_GT(retrieve(stack, options).quality.residual, 3 * given.quality.residual);
}

TEST(Retrieve, AllowsForTheAreaOfLargeAndOfBinnedPixels) {
  for (const auto& [pixel, side, samples] : {std::tuple{0.34, 28, 8}, {0.06, 120, 2}}) {
    Microscope scope;
    scope.exposure = {pixel, 0.8, side, 5, {}, {}, samples};
    RetrievalOptions options = scope.options();
    options.beadDiameter = 0;
    const Retrieval fit = retrieve(scope.record(), options);
    EXPECT_LT(scope.error(fit), 0.001);
    EXPECT_NEAR(fit.quality.chiSquared, 1, 0.1);
    EXPECT_NEAR(fit.centre.column, (side - 1) / 2.0, 0.03);
    EXPECT_EQ(fit.crop.bin, pixel > 0.1 ? 1 : 3);
    EXPECT_EQ(warns(fit, "undersampled"), pixel > 0.1);
  }
}

TEST(Retrieve, NeedsOnlyTwoPlanesAndNoneAtTheFocus) {
  Microscope scope(0.2);
  scope.exposure.depth = 2;
  scope.exposure.focus = -0.5;
  const Retrieval fit = retrieve(scope.record(), scope.options());
  EXPECT_LT(scope.error(fit), 0.003);
  EXPECT_NEAR(fit.focus, -0.5, 0.02);
  EXPECT_TRUE(warns(fit, "outside the stack"));
}

TEST(Retrieve, ReportsRisingProgressAndCanBeCancelled) {
  Microscope scope;
  const Stack stack = scope.record();
  RetrievalOptions options = scope.options();
  options.alpha.reset();
  Vector shares;
  retrieve(stack, options, [&](double share, std::string_view stage) {
    shares.push_back(share);
    EXPECT_FALSE(stage.empty());
  });
  EXPECT_GT(shares.size(), 50U);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_EQ(shares.back(), 1);
  const auto cancel = [](double share, std::string_view) {
    if (share > 0.4) throw std::logic_error("cancelled");
  };
  EXPECT_THROW(retrieve(stack, options, cancel), std::logic_error);
}

TEST(RetrieveSlow, RecoversRandomPupilsWithHonestUncertainties) {
  constexpr int count = 60;
  int recovered = 0;
  double worst = 0, squares = 0, terms = 0, withinTwo = 0;
  for (int k = 0; k < count; ++k) {
    // A third of them at 0.35 waves RMS, the others spread below.
    Microscope scope(0.35 * std::min(1.0, (k + 1) / 41.0), 100 + k);
    scope.truth.alpha = k % 4 == 3 ? 0.5 : 0;
    scope.exposure.photons = k % 2 == 0 ? 2e4 : 4e3;
    const Retrieval fit = retrieve(scope.record(), scope.options());
    EXPECT_TRUE(scope.error(fit) <= 0.003 || !fit.converged) << "a confident wrong answer at " << k;
    if (scope.error(fit) > 0.003 || !fit.converged) continue;
    ++recovered;
    worst = std::max(worst, scope.error(fit));
    const Vector errors = scope.errors(fit.pupil.aberrations);
    for (std::size_t j = 0; j < errors.size(); ++j, ++terms) {
      const double score = errors[j] / fit.uncertainties[j].value;
      squares += score * score;
      withinTwo += std::abs(score) < 2 ? 1 : 0;
    }
  }
  std::printf(
      "recovered %d of %d; largest error %.4f waves; RMS of error/σ %.3f; within 2σ %.1f%%\n",
      recovered, count, worst, std::sqrt(squares / terms), 100 * withinTwo / terms);
  EXPECT_GE(recovered, 0.95 * count);
  EXPECT_NEAR(std::sqrt(squares / terms), 1, 0.1);
  EXPECT_NEAR(withinTwo / terms, 0.954, 0.025);
}

}  // namespace
}  // namespace zernike::test
