// Layers, against Bessel integrals over waves from characteristic matrices (Abelès, 1950).
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/expect.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/optics/focus.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::test {
namespace {

constexpr Complex imaginaryUnit{0, 1};
constexpr Optics oilLens{0.52, 1.4, 1.518, Model::vector, Polarization::x};

Complex axialIndex(Complex index, double beta) {
  const Complex w = std::sqrt(index * index - beta * beta);
  return w == 0.0 ? 1e-12 : w.imag() < 0 ? -w : w;
}

/// The field along the interfaces and that along z at ζ, for a unit wave from the medium `above`.
std::array<Complex, 2> inFilms(const Sample& sample, double above, double beta, double k,
                               double position, bool p) {
  const auto admittance = [&](Complex n) {
    return p ? n * n / axialIndex(n, beta) : axialIndex(n, beta);
  };
  const Complex last(sample.index, sample.extinction);
  std::array<Complex, 2> fields{1, admittance(last)};
  const auto climb = [&](std::array<Complex, 2> from, Complex n, double height) {
    const Complex phase = k * axialIndex(n, beta) * height, y = admittance(n);
    return std::array{std::cos(phase) * from[0] - imaginaryUnit * std::sin(phase) * from[1] / y,
                      std::cos(phase) * from[1] - imaginaryUnit * std::sin(phase) * from[0] * y};
  };
  const Complex onwards =
      std::exp(imaginaryUnit * k * axialIndex(last, beta) * std::max(position, 0.0));
  std::array<Complex, 2> there{onwards, -beta * fields[1] * onwards / (last * last)};
  for (auto film = sample.films.rbegin(); film != sample.films.rend(); ++film) {
    const Complex n(film->index, film->extinction);
    if (position < 0) {
      there = climb(fields, n, std::min(-position, film->thickness));
      there[1] *= -beta / (n * n);
    }
    position += film->thickness;
    fields = climb(fields, n, film->thickness);
  }
  const Complex incident = (fields[0] + fields[1] / admittance(above)) / 2.0;
  return {there[0] / incident, there[1] / incident};
}

/// What becomes of an s wave, and of a p wave along the radius and along z.
std::array<Complex, 3> wavesAt(const Optics& optics, const Sample& sample, double beta, double z) {
  const double k = 2 * pi / optics.wavelength;
  const double position = sample.depth + (sample.scan == Scan::point ? z : 0);
  const Complex own = axialIndex(optics.index, beta);
  Complex path = -own * (position - z - sample.top()), s = 1, p = own / optics.index;
  double above = optics.index;
  for (const Plate& plate : sample.plates) {
    const Complex a = axialIndex(above, beta), b = axialIndex(plate.index, beta);
    path += plate.thickness * (b - own) -
            plate.designThickness.value_or(plate.thickness) *
                (axialIndex(plate.designIndex.value_or(plate.index), beta) - own);
    s *= 2.0 / (1.0 + b / a);
    p *= 2.0 / (1.0 + std::pow(plate.index / above, 2) * a / b);
    above = plate.index;
  }
  const Complex phase = std::exp(imaginaryUnit * k * path);
  if (optics.model == Model::scalar)
    return {phase * std::exp(imaginaryUnit * k *
                             axialIndex({sample.index, sample.extinction}, beta) * position)};
  const auto [radial, axial] = inFilms(sample, above, beta, k, position, true);
  const Complex gain = phase / std::sqrt(own / optics.index);
  return {gain * s * inFilms(sample, above, beta, k, position, false)[0], gain * p * radial,
          gain * p * axial};
}

/// Σ|E|² of x-polarized light, by the tanh-sinh rule between the critical angles.
double besselIntegrals(const System& system, double x, double y, double z, int density) {
  const Optics& optics = system.optics;
  const Sample sample = system.sample.value_or(Sample{optics.index});
  Vector ends{system.pupil.obscuration, 1,
              std::clamp(sample.index / optics.na, system.pupil.obscuration, 1.0)};
  for (const Plate& plate : sample.plates) ends.push_back(std::min(plate.index / optics.na, 1.0));
  std::sort(ends.begin(), ends.end());
  std::array<Complex, 3> sums{};
  for (std::size_t piece = 1; piece < ends.size(); ++piece) {
    const double width = ends[piece] - ends[piece - 1];
    for (int j = -6 * density; width > 0 && j <= 6 * density; ++j) {
      const double t = 1.0 * j / density, below = 1 / (1 + std::exp(2 * std::sinh(t)));
      const double gap = 1 - ends[piece] + width * below, rho = 1 - gap;
      const double weight = 2 * std::cosh(t) * below * (1 - below) * width / density * rho *
                            std::pow(gap * (2 - gap), system.pupil.alpha);
      if (!(weight > 1e-20)) continue;
      const auto [s, p, axial] = wavesAt(optics, sample, optics.na * rho, z);
      std::array<double, 3> bessel{};
      besselJSequence(0, 2 * pi * std::hypot(x, y) * rho * optics.na / optics.wavelength, bessel);
      sums[0] += weight * (s + p) * bessel[0];
      sums[1] += weight * 2 * axial * bessel[1];
      sums[2] += weight * (optics.model == Model::scalar ? 0 : p - s) * bessel[2];
    }
  }
  const double angle = std::atan2(y, x);
  return std::norm(sums[0] - sums[2] * std::cos(2 * angle)) +
         std::norm(sums[2] * std::sin(2 * angle)) + std::norm(sums[1] * std::cos(angle));
}

void expectBesselIntegrals(const System& system, const Vector& z, int density = 200) {
  const Vector x{0, 0.23, -1.1}, y{0.17};
  const double clear = besselIntegrals({{}, system.optics}, 0, 0, 0, 100);
  Vector expected;
  for (const double plane : z) {
    for (const double across : x)
      expected.push_back(besselIntegrals(system, across, y[0], plane, density) / clear);
  }
  EXPECT_GT(peakOf(expected), 1e-5);
  EXPECT_LT(largestDifference(intensity(system, x, y, z), expected), 1e-9);
}

TEST(Layers, OneInterfaceGivesTheBesselIntegralsForAnyEdge) {
  for (const Model model : {Model::scalar, Model::vector}) {
    Optics optics = oilLens;
    optics.model = model;
    for (const double alpha : {-0.7, 0.0, 1.3}) {
      SCOPED_TRACE(alpha);
      expectBesselIntegrals({{alpha}, optics, {}, Sample{1.333, 3}}, {0.4, -0.7, -3});
      expectBesselIntegrals(
          {{alpha, {{0, 0, 1}}, {}, 0.4}, optics, {}, Sample{1.333, 0.02, Scan::stage}},
          {-0.5, 0.1});
    }
  }
}

TEST(Layers, ACriticalAngleMayLieAtTheRimOrBesideIt) {
  for (const double index : {1.4, 1.4 - 1e-7, 1.4 + 1e-5})
    expectBesselIntegrals({{0.3}, oilLens, {}, Sample{index, 2, Scan::stage}}, {-0.3});
}

TEST(Layers, SlowAPointMayLie200MicrometresDeep) {
  expectBesselIntegrals({{}, oilLens, {}, Sample{1.333, 200, Scan::stage}}, {-31}, 3000);
}

TEST(Layers, PlatesAreComparedWithTheirDesign) {
  const std::vector<Plate> plates{{1.515, 130, 1.518}, {1.523, 180, {}, 170}};
  expectBesselIntegrals({{}, oilLens, {}, Sample{1.38, 1, Scan::stage, plates}}, {0, 0.6});
  // An air gap frustrates the reflection of the outer rays.
  expectBesselIntegrals({{}, oilLens, {}, Sample{1.5, 0.1, Scan::point, {{1, 0.05, {}, 0}}}},
                        {0, 0.2});
}

TEST(Layers, FilmsHoldStandingWavesAndResonances) {
  const Sample resist{0.88, -0.1, Scan::point, {}, {{1.7, 0.15, 0.02}, {1.8, 0.03, 0.35}}, 2.76};
  expectBesselIntegrals({{0.5}, {0.193, 1.35, 1.44, Model::vector, Polarization::x}, {}, resist},
                        {-0.08, 0, 0.085, 0.1, 0.105});
  const Sample plasmon{1, 0.02, Scan::point, {}, {{0.06, 0.055, 4.2}}};
  expectBesselIntegrals({{}, {0.633, 1.4, 1.518, Model::vector, Polarization::x}, {}, plasmon},
                        {0, 0.1}, 2000);
}

TEST(Layers, FocalShiftsAreThePublishedOnes) {
  // Loginov et al., Optica 11, 553 (2024): the stage travel at NA 1.4, from oil into water.
  for (const auto& [depth, travel] : {std::pair{5.0, 6.22}, {10.0, 12.21}, {20.0, 24.01}}) {
    const System system{{}, {0.52, 1.4, 1.52, Model::vector}, {}, Sample{1.33, depth, Scan::stage}};
    EXPECT_NEAR((depth - bestFocus(system)) / travel, 1, 0.02) << depth;
  }
}

TEST(Layers, NoPlaneIsBrighterThanTheBestFocus) {
  const Optics dry{0.52, 0.9, 1, Model::scalar};
  for (const System& system :
       {System{{}, dry, {}, Sample{1.333, 40, Scan::point, {{1.523, 200, {}, 170}}}},
        System{{.aberrations = {{2, 0, 0.8}}}, dry},
        System{{}, oilLens, {}, Sample{1.333, 60, Scan::stage}}}) {
    const Vector axis{0};
    const double best = intensity(system, axis, axis, Vector{bestFocus(system)})[0];
    EXPECT_NEAR(best / peakOf(intensity(system, axis, axis, linspace(-30, 50, 4001))), 1.001,
                0.0011);
  }
}

TEST(Layers, AMetalIsBrightestAtItsSurface) {
  EXPECT_NEAR(bestFocus({{}, oilLens, {}, Sample{.index = 0.2, .depth = 10, .extinction = 4}}), -10,
              1e-9);
}

TEST(Layers, RaysAndZernikeTermsFollowTheThirdOrderTheoryOfAPlate) {
  // A plate of thickness t in air moves the focus by t(1 - 1/n), and delays by t(n² - 1)NA⁴ρ⁴/8n³.
  const double n = 1.5, t = 100, na = 0.02, shift = t * (1 - 1 / n);
  const System system{
      {}, {0.5, na, 1, Model::scalar}, {}, Sample{1, 50, Scan::point, {{n, t, {}, 0}}}};
  const Ray ray = traceRay(system, 1, 0, 10, 50 + shift);
  EXPECT_NEAR(ray.across.back() / ray.across.front(), 0, 1e-4);
  const double spherical =
      t * (n * n - 1) * std::pow(na, 4) / (8 * n * n * n) / 0.5 / (6 * std::sqrt(5));
  EXPECT_NEAR(equivalentAberrations(system, shift, 4)[1].value / spherical, 1, 2e-3);
  EXPECT_TRUE(traceRay({{}, oilLens, {}, Sample{1.333, 1}}, 1, 0, 1, 1).reflected);
}

TEST(Layers, EncircledEnergyAndTransferFunctionAreThoseOfTheIntensity) {
  // A soft edge and a deep sample leave little light past 14 λ/NA, and the grid holds every
  // frequency.
  const System system{
      {2}, {1, 1, 1.2, Model::vector, Polarization::circular}, {}, Sample{0.98, 0.3}};
  const Vector line = linspace(-14, 14, 281), z{0.1};
  const Vector light = intensity(system, line, line, z);
  Complex total, wave;
  for (std::size_t i = 0; i < light.size(); ++i) {
    total += light[i];
    wave += std::polar(light[i], 2 * pi * 0.7 * line[i % line.size()]);
  }
  EXPECT_NEAR(mtf(system, Vector{0.7}, 0, z[0])[0], std::abs(wave / total), 1e-6);
  const Vector radii = linspace(0, 0.8, 401), ray = intensity(system, radii, Vector{0}, z);
  double within = 0;
  for (std::size_t i = 1; i < radii.size(); ++i)
    within += (i == 400 ? 1 : 2 + 2 * (i % 2)) * 2 * pi * radii[i] * ray[i] * 0.002 / 3;
  EXPECT_NEAR(encircledEnergy(system, Vector{0.8}, z[0])[0], within / (0.01 * total.real()), 1e-6);
}

TEST(Layers, WhatCannotBeIsRefusedByName) {
  const auto refuses = [](const char* words, Model model, const Sample& sample, double z = 0) {
    Optics optics = oilLens;
    optics.model = model;
    expectError(ErrorCode::invalidArgument, words, [&] {
      intensity({{}, optics, {}, sample}, Vector{0}, Vector{0}, Vector{z});
    });
  };
  refuses("paraxial", Model::paraxial, {});
  refuses("vector", Model::scalar, {.films = {{1.5, 0.1}}});
  refuses("depth", Model::vector, {1.333, -0.01});
  refuses("above the sample", Model::vector, {1.333, 1}, -1.01);
  refuses("thickness", Model::vector, {.plates = {{1.5, -1}}});
  refuses("designIndex", Model::vector, {.plates = {{1.333, 10}}});
  refuses("extinction", Model::vector, {.extinction = -1});
  refuses("index", Model::vector, {NAN});
}

}  // namespace
}  // namespace zernike::test
