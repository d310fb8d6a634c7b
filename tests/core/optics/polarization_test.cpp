// Polarization, vortices, instruments and the direction of z.
#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::test {
namespace {

Optics waterLens(Polarization polarization) {
  return {0.52, 1.2, 1.333, Model::vector, polarization};
}

Vector onPatch(const System& system) {
  return intensity(system, Vector{0, 0.13, -0.4}, Vector{0, -0.21}, Vector{0, 0.35});
}

double onAxis(const System& system, double z = 0) {
  return intensity(system, Vector{0}, Vector{0}, Vector{z})[0];
}

TEST(Polarization, AQuarterWavePlateMakesLinearLightCircular) {
  const std::vector<RealTerm> coma{{3, 1, 0.1}, {2, -2, 0.07}};
  const Pupil retarded{.aberrations = coma, .vortex = 1, .birefringence = {{}, {{0, 0, 0.25}}}};
  const Vector circular =
      onPatch({{.aberrations = coma, .vortex = 1}, waterLens(Polarization::circular)});
  EXPECT_LT(largestDifference(onPatch({retarded, waterLens(Polarization::x)}), circular), 1e-11);
  Optics jones = waterLens(Polarization::jones);
  jones.jones = {{0, 3}, -3};
  EXPECT_LT(largestDifference(onPatch({{.aberrations = coma, .vortex = 1}, jones}), circular),
            1e-11);
}

TEST(Polarization, StraightBirefringenceIsHalfAWavefrontForEitherAxis) {
  const Pupil retarded{.birefringence = {{{4, 2, 0.6}, {3, -1, 0.4}}, {}}};
  for (const double sign : {1.0, -1.0}) {
    const Optics optics = waterLens(sign > 0 ? Polarization::x : Polarization::y);
    const Pupil aberrated{.aberrations = {{4, 2, 0.3 * sign}, {3, -1, 0.2 * sign}}};
    EXPECT_LT(largestDifference(onPatch({retarded, optics}), onPatch({aberrated, optics})), 1e-10);
    EXPECT_NEAR(mtf({retarded, optics}, Vector{1.1}, 0.6, 0.2)[0],
                mtf({aberrated, optics}, Vector{1.1}, 0.6, 0.2)[0], 1e-8);
  }
}

TEST(Polarization, OnlyOneHandOfADoughnutIsDark) {
  EXPECT_LT(onAxis({{.vortex = 1}, waterLens(Polarization::circular)}), 1e-24);
  // In the other, the field on the axis is that of radial polarization.
  const double radial = onAxis({{}, waterLens(Polarization::radial)});
  EXPECT_GT(radial, 0.1);
  EXPECT_NEAR(onAxis({{.vortex = -1}, waterLens(Polarization::circular)}), radial / 2, 1e-11);
  EXPECT_LT(onAxis({{}, waterLens(Polarization::azimuthal)}), 1e-24);
}

TEST(Polarization, AThinRadialAnnulusGivesTheNarrowestSpot) {
  const System needle{{.obscuration = 0.99999},
                      {1, 0.999999, 1, Model::vector, Polarization::radial}};
  EXPECT_NEAR(brightestSpot(needle, 0, 0.5).widthX.value_or(NAN), 0.3585, 1e-4);
}

TEST(Polarization, AVortexIsAHankelTransformOfItsOrder) {
  for (const int charge : {1, -2, 7}) {
    for (const double alpha : {-0.9, 0.5}) {
      const Rule rule = gaussJacobi(60, alpha, 0);
      Complex expected;
      for (std::size_t i = 0; i < rule.size(); ++i) {
        const double rho = (1 + rule.nodes[i]) / 2;
        expected += rule.weights[i] * std::pow((1 + rho) / 2, alpha) * pi * rho *
                    besselJ(std::abs(charge), 2 * pi * 2.5 * rho);
      }
      expected *= powerOfI(std::abs(charge)) * std::polar(1.0, charge * std::atan2(2.0, -1.5));
      const Complex found =
          field({.alpha = alpha, .vortex = charge}, Vector{-1.5}, Vector{2}, Vector{0})[0];
      EXPECT_LT(std::abs(found - expected), 1e-10) << charge << " " << alpha;
    }
  }
}

TEST(Polarization, ThreeDipolesAtRightAnglesAddUpToTheIntensity) {
  System system{
      {.aberrations = {{3, 1, 0.1}}}, waterLens(Polarization::unpolarized), {}, Sample{1.1, 0.05}};
  const Vector whole = onPatch(system);
  Vector sum(whole.size());
  for (const Direction& dipole : {Direction{1, 2, 2}, Direction{2, 1, -2}, Direction{4, -4, 2}}) {
    system.optics.dipole = dipole;
    const Vector part = onPatch(system);
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += part[i];
  }
  EXPECT_LT(largestDifference(sum, whole), 1e-11);
}

TEST(Polarization, AScalarModelRefusesWhatItWouldIgnore) {
  const Optics scalar{0.5, 0.5, 1, Model::scalar};
  System radial{{}, scalar}, dipole = radial, dark{{}, waterLens(Polarization::jones)};
  radial.optics.polarization = Polarization::radial;
  dipole.optics.dipole = {0, 0, 1};
  dark.optics.jones = {0, 0};
  for (const System& system : {radial, dipole, System{{.birefringence = {{{0, 0, 0.1}}}}, scalar}})
    expectError(ErrorCode::invalidArgument, "vector", [&] { onAxis(system); });
  expectError(ErrorCode::invalidArgument, "polarization", [&] { onAxis(dark); });
}

System confocal(double pinhole) {
  System system{{.aberrations = {{3, 1, 0.08}, {4, 0, 0.05}}}, waterLens(Polarization::x)};
  system.optics.instrument = Instrument::confocal;
  system.optics.pinhole = pinhole;
  return system;
}

/// The same path, in waves of 0.488 µm.
Vector excitationOnPatch() {
  const double ratio = 0.52 / 0.488;
  return onPatch({{.aberrations = {{3, 1, 0.08 * ratio}, {4, 0, 0.05 * ratio}}},
                  {0.488, 1.2, 1.333, Model::vector, Polarization::x}});
}

TEST(Instruments, AClosedPinholeMultipliesTheTwoImages) {
  Vector product = excitationOnPatch();
  const Vector emission = onPatch({confocal(0).pupil, waterLens(Polarization::unpolarized)});
  for (std::size_t i = 0; i < product.size(); ++i) product[i] *= emission[i];
  EXPECT_LT(largestDifference(onPatch(confocal(0)), product), 1e-11);
  EXPECT_LT(largestDifference(onPatch(confocal(1e-4)), product), 1e-7);
}

TEST(Instruments, AnOpenPinholeLeavesTheExcitation) {
  EXPECT_GT(largestDifference(onPatch(confocal(1)), excitationOnPatch()), 0.05);
  EXPECT_LT(largestDifference(onPatch(confocal(15)), excitationOnPatch()), 1e-3);
}

TEST(Instruments, APinholePassesTheEncircledEnergy) {
  // Off the axis, the pinhole sees what it would on the axis with a tilt.
  const double x = 0.13, y = -0.21, z = 0.35, perLength = 1.2 / 0.52;
  for (const double pinhole : {0.5, 1.0, 4.0}) {
    const Vector radius{0.61 * pinhole / perLength};
    System emission{confocal(0).pupil, waterLens(Polarization::unpolarized)};
    emission.pupil.aberrations.push_back({1, 1, x * perLength / 2});
    emission.pupil.aberrations.push_back({1, -1, y * perLength / 2});
    const double passed = encircledEnergy(emission, radius, z)[0] /
                          encircledEnergy({{}, emission.optics}, radius, 0)[0];
    EXPECT_NEAR(onPatch(confocal(pinhole))[10], excitationOnPatch()[10] * passed, 1e-10) << pinhole;
  }
}

TEST(Instruments, TwoPhotonsSquareTheAiryPattern) {
  System system;
  system.optics.instrument = Instrument::twoPhoton;
  EXPECT_NEAR(intensity(system, Vector{0.3}, Vector{0}, Vector{0})[0],
              std::pow(besselJ(1, 0.6 * pi) / (0.3 * pi), 4), 1e-12);
  EXPECT_EQ(nyquistSteps(system).across, 0.125);
  expectError(ErrorCode::invalidArgument, "widefield", [&] { mtf(system, Vector{1}, 0, 0); });
}

/// Spherical wavelets from a reference sphere of 50 mm, on which the wavefront is ahead by W.
double huygensSum(const std::vector<RealTerm>& advance, double x, double y, double z) {
  constexpr double radius = 5e4, na = 0.1, k = 2 * pi / 0.5;
  const Rule rule = radialRule(40, 0);
  Complex sum;
  for (std::size_t i = 0; i < rule.size(); ++i) {
    for (int j = 0; j < 64; ++j) {
      const Complex at = std::polar(rule.nodes[i], pi * j / 32), place = radius * na * at;
      const double waves = realSum(advance, 0, Vector{at.real()}, Vector{at.imag()})[0];
      const double way = std::sqrt(std::norm(Complex(x, y) - place) +
                                   std::pow(z + std::sqrt(radius * radius - std::norm(place)), 2));
      sum += std::polar(rule.weights[i] / 32, k * (way - radius) - 2 * pi * waves);
    }
  }
  return std::norm(sum);
}

TEST(Convention, AnAdvanceFocusesWhereHuygensWaveletsMeet) {
  const Optics optics{0.5, 0.1, 1, Model::scalar};
  const Pupil focused{.aberrations = {{2, 0, 0.2}}, .convention = PhaseConvention::advance};
  EXPECT_NEAR(onAxis({focused, optics}, -69), 1, 1e-3);
  EXPECT_NEAR(onAxis({{.aberrations = focused.aberrations}, optics}, 69), 1, 1e-3);
  const Pupil mixed{
      .aberrations = {{2, 0, 0.1}, {1, 1, 0.2}, {3, -1, 0.1}, {2, -2, 0.1}, {4, 0, 0.05}},
      .convention = PhaseConvention::advance};
  for (const double z : {-50.0, 0.0, 50.0}) {
    for (const double x : {-2.5, 1.0})
      EXPECT_NEAR(intensity({mixed, optics}, Vector{x}, Vector{1.2}, Vector{z})[0],
                  huygensSum(mixed.aberrations, x, 1.2, z), 2e-3);
  }
}

TEST(Convention, TheOtherOneMirrorsZForAnyPupil) {
  Pupil pupil{
      0.5, {{0, 0, 1}, {3, 1, {0.2, 0.4}}, {2, -2, {0, 0.3}}}, {{3, -1, 0.1}, {2, 2, 0.1}}, 0.2, 1};
  const Vector x{0.4, -0.9}, y{0.3};
  const Vector delayed = intensity({pupil}, x, y, Vector{0.7});
  pupil.convention = PhaseConvention::advance;
  EXPECT_LT(largestDifference(intensity({pupil}, x, y, Vector{-0.7}), delayed), 1e-11);
  EXPECT_GT(largestDifference(intensity({pupil}, x, y, Vector{0.7}), delayed), 1e-3);
}

}  // namespace
}  // namespace zernike::test
