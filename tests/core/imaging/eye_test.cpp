#include "zernike/imaging/eye.hpp"

#include <gtest/gtest.h>

#include "core/optics/plain_sums.hpp"
#include "support/expect.hpp"
#include "zernike/optics/field.hpp"

namespace zernike {
namespace {

/// The power that a lens has in the meridian at `degrees`.
double powerAlong(const Prescription& lens, double degrees) {
  return lens.sphere + lens.cylinder * std::pow(std::sin((degrees - lens.axis) * pi / 180), 2);
}

FourierSeries transferOf(const Eye& eye) {
  const Orders orders = Orders::below(visualCutOff, 100);
  return transferFunction(imagePathsOf(eye), orders, orders, {96});
}

TEST(Eye, TheParaxialLensUndoesTheCurvatureInEveryMeridian) {
  Random random(4);
  const std::vector<RealTerm> terms = plain::randomWavefront(random, 8, 2);
  const Prescription lens = prescription(terms, 6, Refraction::paraxial);
  EXPECT_LT(lens.cylinder, 0);
  constexpr double step = 1e-4;
  for (const double degrees : {0, 25, 70, 140}) {
    const Complex out = std::polar(step, degrees * pi / 180);
    const Vector w =
        realSum(terms, 0, Vector{out.real(), 0, -out.real()}, Vector{out.imag(), 0, -out.imag()});
    EXPECT_NEAR(powerAlong(lens, degrees), -(w[0] - 2 * w[1] + w[2]) / std::pow(3 * step, 2), 1e-4);
  }
}

TEST(Eye, ALensGivesItsWavefrontAndComesBack) {
  const Prescription plus{-3, 1.5, 20};
  const std::vector<RealTerm> terms = termsOf(plus, 4);
  for (const double degrees : {0, 50, 110}) {
    const Complex rim = std::polar(1.0, degrees * pi / 180);
    const Vector w =
        realSum(terms, 0, Vector{rim.real(), 0}, Vector{rim.imag(), 0}, EdgeFactor::none);
    EXPECT_NEAR(w[0] - w[1], -powerAlong(plus, degrees) * 2 * 2 / 2, 1e-12);
  }
  const Prescription minus = prescription(terms, 4);
  EXPECT_LT(
      largestDifference(Vector{minus.sphere, minus.cylinder, minus.axis}, Vector{-1.5, -1.5, 110}),
      1e-12);
  EXPECT_NEAR(prescription(fellowEye(terms), 4).axis, 70, 1e-12);
  for (const RealTerm& term : corrected(terms, minus, 4)) EXPECT_NEAR(term.value, 0, 1e-14);
  // A far point 100 mm from the eye is 88 mm from the spectacles.
  EXPECT_NEAR(movedBy({-10, 0, 0}, 12).sphere, -1000.0 / 88, 1e-12);
  test::expectError(ErrorCode::invalidArgument, "diameter", [&] { prescription(terms, 0); });
}

TEST(Eye, AMyopeSeesAPointOnTheSideOfThePupilThatLetsItIn) {
  // Scheiner's experiment. Through the examiner's upper right, it seems up and to the viewer's
  // left.
  ImagePath path = imagePathsOf({termsOf({-1, 0, 0}, 4), 4})[0];
  path.pupil.aberrations = imagePathsOf({{{1, 1, 1}, {1, -1, 0.5}}, 4})[0].pupil.aberrations;
  // There the myope's wavefront rises outwards, as this tilt does: by 1 and 0.5 mrad.
  const double minutes = 1e-3 * 60 * 180 / pi;
  const Vector x{-minutes / path.unit}, y{0.5 * minutes / path.unit};
  EXPECT_NEAR(std::abs(field(path.pupil, x, y, Vector{0})[0]), pi, 1e-9);
}

TEST(Eye, BlueLightMakesItShortSighted) {
  EXPECT_NEAR(chromaticDefocus(0.4, 0.7), -2.1, 0.01);
  // So a myope is in focus for the red.
  const Eye eye{termsOf({-chromaticDefocus(0.62, 0.555), 0, 0}, 5), 5, 0.555, 0, 1};
  const ImagePath red = imagePathsOf(eye)[19];
  EXPECT_NEAR(red.unit, 0.62e-3 / 2.5 * 60 * 180 / pi, 1e-12);
  EXPECT_NEAR(std::abs(field(red.pupil, Vector{0}, Vector{0}, {&red.defocus, 1})[0]), pi, 1e-9);
}

TEST(Eye, TheStilesCrawfordEffectIsAGaussian) {
  const Pupil pupil = imagePathsOf({{}, 8, 0.555, 0.05})[0].pupil;
  const ComplexArray values = complexSum(pupil.terms, 0, Vector{0, 0.75}, Vector{0, 0});
  EXPECT_NEAR(std::norm(values[0]), 1, 1e-6);
  EXPECT_NEAR(std::norm(values[1]), std::pow(10, -0.05 * 9), 1e-6);
}

TEST(Eye, TheVisualStrehlRatioIsItsRadialIntegral) {
  for (const Eye& perfect : {Eye{{}, 3, 0.555, 0.05}, {{}, 1.5, 0.555, 0}, {{}, 8, 0.555, 0.2}})
    EXPECT_NEAR(visualStrehl(perfect, transferOf(perfect), idealMtfOf(perfect)), 1, 1e-3)
        << perfect.diameter;
  const Eye eye{termsOf({-0.2, 0, 0}, 4), 4, 0.555, 0, 4};
  std::vector<ImagePath> paths = imagePathsOf(eye), ideal = paths;
  for (ImagePath& path : ideal) path = {{}, 0, 0, path.unit, path.weight};
  const Rule rule = gaussLegendre(24, 0, visualCutOff);
  double seen = 0, best = 0;
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double f = 60 * rule.nodes[i];
    const double weight =
        rule.weights[i] * f * (0.0192 + 0.114 * f) * std::exp(-std::pow(0.114 * f, 1.1));
    seen += weight * transferByOverlap(paths, rule.nodes[i], 0).real();
    best += weight * transferByOverlap(ideal, rule.nodes[i], 0).real();
  }
  EXPECT_NEAR(visualStrehl(eye, transferOf(eye), idealMtfOf(eye)), seen / best, 1e-3);
}

}  // namespace
}  // namespace zernike
