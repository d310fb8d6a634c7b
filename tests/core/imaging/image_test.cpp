#include "zernike/imaging/image.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "core/optics/plain_sums.hpp"
#include "support/expect.hpp"
#include "zernike/imaging/lithography.hpp"
#include "zernike/imaging/targets.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/optics/field.hpp"

namespace zernike {
namespace {

const Vector origin{0};

Picture noise(int width, int height) {
  Random random(width);
  Picture picture{width, height, Vector(static_cast<std::size_t>(width) * height)};
  for (double& value : picture.values) value = random.uniform();
  return picture;
}

double clearMtf(double frequency) {
  const double shift = std::min(std::abs(frequency) / 2, 1.0);
  return 2 / pi * (std::acos(shift) - shift * std::sqrt(1 - shift * shift));
}

TEST(Picture, ItsSeriesPassesThroughEveryPixel) {
  for (const auto& [width, height] : {std::pair(12, 8), {7, 13}, {1, 6}, {22, 1}, {1, 1}}) {
    const Picture picture = noise(width, height);
    const FourierSeries series = seriesOf(picture, 0.3, 9);
    Vector x, y;
    for (int i = -(width / 2); x.size() < width; ++i) x.push_back(0.3 * i);
    for (int j = height / 2; y.size() < height; --j) y.push_back(0.3 * j);
    EXPECT_LT(largestDifference(valuesOf(series, x, y), picture.values), 1e-13) << width;
    EXPECT_LT(largestDifference(pictureOf(series, 0.3, width, height).values, picture.values),
              1e-13);
  }
}

TEST(Picture, AFrameKeepsOneBorderFromTheOther) {
  // Dark on the left and white on the right: as a periodic picture, both borders would be grey.
  Picture halves{240, 4};
  for (int i = 0; i < 960; ++i) halves.values.push_back(i % 240 < 120 ? 0 : 1);
  for (const Illumination& light : {Illumination(), Illumination(Source{0.5})}) {
    const Picture seen = image({}, halves, {0.25, light, 12, 0, false});
    EXPECT_NEAR(seen.values.front(), 0, 4e-3);
    EXPECT_NEAR(seen.values.back(), 1, 4e-3);
  }
  EXPECT_EQ(reduced({3, 2, {1, 2, 6, 3, 4, 8}}, 2).values, (Vector{2.5, 7}));
}

TEST(Transfer, OfTheClearPupilIsTheAreaOfTheOverlap) {
  const ImagePath clear;
  for (const double period : {3.1, 40.0, 300.0}) {
    const Orders x = Orders::below(2.2, period), y = Orders::below(2.2, 0.7 * period);
    const FourierSeries found = transferFunction({&clear, 1}, x, y);
    double worst = 0;
    for (int b = -y.reach; b <= y.reach; b += 1 + std::abs(b) / 20) {
      for (int a = -x.reach; a <= x.reach; a += 1 + std::abs(a) / 20) {
        worst = largerError(
            worst, std::abs(found(a, b) - clearMtf(std::hypot(a / x.period, b / y.period))));
      }
    }
    EXPECT_LT(worst, 1e-4) << period;
  }
}

TEST(Transfer, BySamplesIsTheOverlapIntegral) {
  Random random(8);
  const std::vector<RealTerm> waves = plain::randomWavefront(random, 6, 0.2);
  const std::vector<ComplexTerm> terms{{0, 0, 1}, {3, -1, {0.3, 0.2}}};
  const std::vector<std::pair<ImagePath, double>> cases{
      {{{0, terms, waves}, 3}, 3e-5},
      {{{0.5, terms, waves, 0.4}, -20, 0.9, 0.7}, 3e-5},
      {{{0, terms, waves, 0.9}}, 3e-4},
      {{{7, terms, waves, 0, 2}}, 1e-4},
      {{{-0.3, terms, waves}}, 1e-3},
      {{{0, terms, waves}, 200}, 3e-5},
      {{{0, terms, waves, 0.3, 0, {}, PhaseConvention::advance, {3, 0.04, 0.4}}, 2}, 1e-4},
      {{{0, terms, waves, 0, 0, {}, {}, {1, 0.2, 2}}}, 1e-4},
      {{{0, terms, waves, 0.3, 0, {}, {}, {4, 0.02, 0}}}, 1e-3}};
  for (const auto& [path, tolerance] : cases) {
    const Orders orders = Orders::below(2 / path.unit, 30);
    const FourierSeries found = transferFunction({&path, 1}, orders, orders);
    double worst = 0;
    for (const auto& [a, b] : {std::pair(1, 0), {-2, 3}, {11, 17}, {0, -41}, {39, 40}}) {
      worst = largerError(
          worst, std::abs(found(a, b) - transferByOverlap({&path, 1}, a / 30.0, b / 30.0)));
    }
    EXPECT_LT(worst, tolerance);
  }
}

TEST(Image, OfAPointIsThePointSpreadFunction) {
  // Coma has a side, so this also pins the orientation.
  const Pupil pupil{1, {{0, 0, 1}}, {{3, 1, 0.1}, {3, -1, 0.2}}};
  Picture point{160, 160, Vector(160 * 160)};
  point.values[80 * 160 + 80] = 25;
  const Vector x{-0.4, 0.6}, y{0.8, -0.2};
  const ComplexArray expected = field(pupil, x, y, Vector{1.5});
  const Picture glowing = image(pupil, point, {0.2, {}, 1.5});
  const Picture lit = image(pupil, point, {0.2, Source{}, 1.5});
  for (int k = 0; k < 4; ++k) {
    const long i = (80 - std::lround(y[k / 2] / 0.2)) * 160 + 80 + std::lround(x[k % 2] / 0.2);
    EXPECT_NEAR(glowing.values[i], std::norm(expected[k]) / (pi / 3), 1e-6);
    EXPECT_NEAR(lit.values[i], std::norm(expected[k]), 3e-4);
  }
}

TEST(Image, AnEdgeHasTheKnownIntensity) {
  const auto atEdge = [](const Illumination& light) {
    return valuesOf(imageOf({}, straightEdge(1000.5, 2), light), origin, origin)[0];
  };
  EXPECT_NEAR(atEdge({}), 0.5, 1e-12);
  EXPECT_NEAR(atEdge(Source{0}), 0.25, 1e-12);
  EXPECT_NEAR(atEdge(Source{0.5}), 0.2573, 1e-4);
  EXPECT_NEAR(atEdge(Source{1}), 1.0 / 3, 4e-4);
}

TEST(Image, TwoPointsAtRayleighsDistanceDipTo735) {
  constexpr double half = 3.8317059702 / (4 * pi);
  const std::array<PointSource, 2> points{{{-half, 0, 1 / pi}, {half, 0, 1 / pi}}};
  const Vector cut =
      valuesOf(imageOf({}, pointSources(points, 40, 2), {}), Vector{0, half}, origin);
  EXPECT_NEAR(cut[1], 1, 2e-5);
  EXPECT_NEAR(cut[0], 2 * std::pow(besselJ(1, 2 * pi * half) / (pi * half), 2), 2e-5);
  EXPECT_NEAR(cut[0], 0.735, 5e-4);
}

TEST(Image, ASoftEdgeTakesTheRingingOut) {
  const auto peak = [](double alpha) {
    return peakOf(valuesOf(imageOf({{alpha}}, straightEdge(400.5, 1), Source{}),
                           linspace(0, 4, 801), origin));
  };
  EXPECT_NEAR(peak(0), std::pow(0.5 + 1.851937052 / pi, 2), 1e-4);  // Gibbs: Si(π)
  EXPECT_LT(peak(3), 1.04);
}

TEST(Image, PartiallyCoherentIsThePlainSumOverTheSource) {
  Random random(2);
  const std::vector<RealTerm> waves = plain::randomWavefront(random, 5, 0.15);
  const std::vector<ComplexTerm> one{{0, 0, 1}};
  const std::vector<std::pair<ImagePath, Source>> cases{
      {{{0, one, waves}, 2}, {0}},
      {{{0, one, waves}, 2}, {0.02}},
      {{{0.5, one, waves, 0.2}, -1}, {1}},
      {{{0, one, waves, 0, 1}, 6, 0.9, 1.3}, {0.9, 0.6}},
      {{{-0.2, one, waves}}, {0.8, 0.5, 1}},
      {{{0, one, waves, 0.3, 0, {}, PhaseConvention::advance, {3, 0.1, 0.3}}, 1}, {1.4}},
      {{{0, one, waves}}, {0.7, 0.7}}};
  const FourierSeries object = seriesOf(noise(9, 8), 0.27, 3);
  const Vector x = linspace(-1, 1, 5);
  for (const auto& [path, source] : cases) {
    const DirectImage expected = imageByDirectSum(path, object, source, x);
    const double error =
        largestDifference(valuesOf(imageOf(path, object, source), x, origin), expected.values);
    EXPECT_LT(error, 1e-12 + expected.error / 2) << source.sigma;
  }
}

TEST(Image, AWideSourceOnAFaintGratingGivesTheIncoherentContrast) {
  const ComplexArray curve = transferCurve({}, Source{1}, Orders::below(2, 4));
  for (std::size_t a = 0; a < curve.size(); ++a)
    EXPECT_LT(std::abs(curve[a] - clearMtf(a / 4.0)), 1e-4) << a;
}

TEST(Image, DefocusReversesTheContrast) {
  const FourierSeries lines = linesAndSpaces(1, 2, false, 2);
  EXPECT_GT(contrastOf(imageOf({}, lines, {}), {1, 2}), 0.8);
  EXPECT_LT(contrastOf(imageOf({{}, 6}, lines, {}), {1, 2}), -0.05);
}

TEST(Image, BadArgumentsAreNamed) {
  const auto refuses = [](ErrorCode code, const char* words, const Pupil& pupil,
                          const Picture& object, double pixel, const Illumination& light) {
    test::expectError(code, words, [&] { image(pupil, object, {pixel, light}); });
  };
  const Picture small = noise(4, 4);
  const ErrorCode invalid = ErrorCode::invalidArgument;
  refuses(invalid, "too coarsely", {}, small, 0.6, {});
  refuses(invalid, "values", {}, {2, 2, {0, 1, 1}}, 0.2, {});
  refuses(invalid, "values", {}, {1, 1, {NAN}}, 0.2, {});
  refuses(ErrorCode::limit, "width", {}, {5000, 1, Vector(5000)}, 0.2, {});
  refuses(invalid, "inner", {}, small, 0.2, Source{0.5, 0.6});
  refuses(invalid, "sigma", {}, small, 0.2, Source{-1});
  refuses(invalid, "alpha", {-0.6}, small, 0.2, {});
  refuses(invalid, "alpha", {-0.6}, small, 0.2, Source{0.5});
  refuses(invalid, "birefringence", {.birefringence = {{{0, 0, 0.1}}}}, small, 0.2, {});
}

TEST(Lithography, ACosineHasItsClosedForms) {
  // I = 1/2 + m/2 · cos(2π(x - shift)/pitch), with m falling off as the square of the focus.
  const Vector focus = linspace(-1, 1, 81);
  const auto imageAt = [](double z, double shift) {
    FourierSeries series({2, 1}, {});
    series(0, 0) = 0.5;
    series(1, 0) = std::polar(0.2 * (1 - z * z), -pi * shift);
    series(-1, 0) = conj(series(1, 0));
    return series;
  };
  const Feature half{1, 2};
  EXPECT_NEAR(contrastOf(imageAt(0, 0.1), half), 0.8, 1e-9);
  for (const double shift : {0.0, 0.3, -0.45}) {
    EXPECT_NEAR(logSlopeOf(imageAt(0, shift), half), 0.8 * pi, 1e-9);
    EXPECT_NEAR(placementOf(imageAt(0, shift), half).value_or(NAN), shift, 1e-9);
  }
  EXPECT_NEAR(logSlopeOf(imageAt(0, 1), half), -0.8 * pi, 1e-9);
  EXPECT_NEAR(thresholdFor(imageAt(0, 0.1), {0.8, 2}).value_or(NAN), 0.5 + 0.4 * std::cos(0.4 * pi),
              1e-9);
  EXPECT_FALSE(thresholdFor(imageAt(1, 0), half));
  std::vector<FourierSeries> images;
  for (const double z : focus) images.push_back(imageAt(z, 0.1));
  // The doses are 1/(1 ± m·sin(π/20)), whose latitude is 2m·sin(π/20).
  const auto range = depthOfFocus(processWindow(images, half, 0.1), focus, 0.05);
  const double edge = std::sqrt(1 - 0.05 / (1.6 * std::sin(pi / 20)));
  EXPECT_NEAR(range.value_or(FocusRange{}).to, edge, 2e-3);
  EXPECT_NEAR(range.value_or(FocusRange{}).from, -edge, 2e-3);

  // Sharper revivals at both ends neither count nor set the nominal dose.
  const std::array revived{imageAt(0, 0), imageAt(1, 0), imageAt(0.5, 0), imageAt(1, 0),
                           imageAt(0, 0)};
  const Vector most = processWindow(revived, half, 0.1).most;
  EXPECT_TRUE(std::isnan(most.at(0)) && std::isnan(most.at(4)));
  EXPECT_NEAR(most.at(2), 1 / (1 - 0.6 * std::sin(pi / 20)), 1e-9);
}

TEST(Lithography, APhaseShiftMaskHalvesThePitchThatPrints) {
  const Feature feature{0.3, 0.6};
  const auto contrast = [&](bool alternating) {
    return contrastOf(imageOf({}, linesAndSpaces(0.3, 0.6, alternating, 2), Source{0.1}), feature);
  };
  EXPECT_EQ(contrast(false), 0);
  EXPECT_NEAR(contrast(true), 1, 1e-9);
}

}  // namespace
}  // namespace zernike
