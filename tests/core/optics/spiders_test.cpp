#include <gtest/gtest.h>

#include "plain_sums.hpp"
#include "support/expect.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {
namespace {

using Integrand = std::function<Complex(Complex value, double u, double v)>;

/// ∫∫ g(P, u, v) dA by Gauss rules on the open arcs, in a radius that crowds where an arc opens.
Complex overOpenArcs(const Pupil& pupil, const Integrand& g) {
  const auto [count, width, angle] = pupil.spiders;
  const double hub = count < 2 ? 0 : width / 2 / std::sin(pi / count);
  Vector ends{std::max(pupil.obscuration, hub), 1};
  if (ends[0] < width / 2) ends.insert(ends.begin() + 1, width / 2);
  const Rule out = gaussLegendre(70, 0, 1), around = gaussLegendre(20 + 80 / count);
  Points at;
  Vector areas;
  for (std::size_t piece = 1; piece < ends.size(); ++piece) {
    const double span = ends[piece] - ends[piece - 1];
    for (std::size_t r = 0; r < out.size(); ++r) {
      const double rho = ends[piece - 1] + span * out.nodes[r] * out.nodes[r];
      const double half = pi / count - std::asin(std::min(width / 2 / rho, 1.0));
      for (std::size_t j = 0; j < count * around.size(); ++j) {
        const std::size_t arc = j / around.size(), node = j % around.size();
        const double theta = angle + (2.0 * arc + 1) * pi / count + half * around.nodes[node];
        at.x.push_back(rho * std::cos(theta));
        at.y.push_back(rho * std::sin(theta));
        areas.push_back(2 * span * out.nodes[r] * out.weights[r] * rho * half *
                        around.weights[node]);
      }
    }
  }
  const std::vector<Complex> values = plain::pupilAt(pupil, at, EdgeFactor::janssen);
  Complex sum;
  for (std::size_t i = 0; i < values.size(); ++i) sum += areas[i] * g(values[i], at.x[i], at.y[i]);
  return sum;
}

std::vector<Pupil> spiderPupils() {
  Random random(5);
  std::vector<Pupil> pupils;
  for (const int count : {1, 2, 3, 4, 6}) {
    for (const double obscuration : {0.0, 0.3}) {
      Pupil& pupil = pupils.emplace_back(Pupil{count == 3 ? 1.0 : 0.0});
      if (count % 2 == 1) pupil.terms.push_back({1, 1, {0.2, 0.3}});
      pupil.aberrations = plain::randomWavefront(random, 4, 0.1);
      pupil.obscuration = obscuration;
      pupil.spiders = {count, random.uniform(0.01, 0.15), count == 4 ? 0 : random.uniform(-3, 3)};
    }
  }
  return pupils;
}

TEST(Spiders, FieldAndStrehlRatioAreTheIntegralsOverTheOpenArcs) {
  const Vector x{0, 1.3, -4}, y{2.2}, defocus{7};
  for (const Pupil& pupil : spiderPupils()) {
    SCOPED_TRACE(concat({pupil.spiders.count, " vanes, ", pupil.obscuration}));
    const ComplexArray found = field(pupil, x, y, defocus);
    for (std::size_t i = 0; i < x.size(); ++i) {
      const Complex expected = overOpenArcs(pupil, [&](Complex value, double u, double v) {
        return value *
               std::polar(1.0, defocus[0] * (u * u + v * v) + 2 * pi * (x[i] * u + y[0] * v));
      });
      EXPECT_LT(std::abs(found[i] - expected), 1e-10);
    }
    const Complex sum = overOpenArcs(pupil, [](Complex value, double, double) { return value; });
    const Complex mass =
        overOpenArcs(pupil, [](Complex value, double, double) { return std::abs(value); });
    EXPECT_NEAR(strehl(pupil), std::norm(sum / mass), 1e-9);
  }
}

TEST(Spiders, EncircledEnergyIsTheIntegralOfTheIntensity) {
  const Pupil pupil = spiderPupils()[5];
  const Rule radii = gaussLegendre(16, 0, 1.2);
  constexpr int spokes = 40;
  double sum = 0;
  for (std::size_t r = 0; r < radii.size(); ++r) {
    Vector x, y;
    for (int j = 0; j < spokes; ++j) {
      x.push_back(radii.nodes[r] * std::cos(2 * pi * j / spokes));
      y.push_back(radii.nodes[r] * std::sin(2 * pi * j / spokes));
    }
    const ComplexArray values = field(pupil, x, y, Vector{0});
    for (int j = 0; j < spokes; ++j)
      sum +=
          std::norm(values[j * spokes + j]) * 2 * pi / spokes * radii.nodes[r] * radii.weights[r];
  }
  const Complex energy =
      overOpenArcs(pupil, [](Complex value, double, double) { return std::norm(value); });
  EXPECT_NEAR(encircledEnergy(pupil, Vector{1.2})[0], sum / energy.real(), 1e-9);
}

TEST(Spiders, MtfOfABarIsTheAreaOfTwoLensesLessTheirStrips) {
  // Shifted along the bar, the overlap loses one strip of the lens.
  constexpr double half = 0.05, shift = 0.35;
  const auto strip = [](double y) { return 2 * (y * std::sqrt(1 - y * y) + std::asin(y)); };
  const double lens = 2 * (std::acos(shift) - shift * std::sqrt(1 - shift * shift));
  const double expected = (lens - strip(half) + 4 * half * shift) / (pi - strip(half));
  for (const double angle : {0.0, 0.7}) {
    const Pupil pupil{.spiders = {2, 2 * half, angle}};
    EXPECT_NEAR(mtf(pupil, Vector{2 * shift}, angle)[0], expected, 1e-9);
  }
}

TEST(Spiders, BothConventionsGiveOneImageInFocus) {
  Pupil pupil = spiderPupils()[1];
  const Vector x{0.7}, y{-1.1}, z{0};
  const double delayed = intensity({pupil}, x, y, z)[0];
  pupil.convention = PhaseConvention::advance;
  EXPECT_NEAR(intensity({pupil}, x, y, z)[0], delayed, 1e-11);
}

TEST(Spiders, BadOnesAreNamed) {
  for (const Spiders spiders : {Spiders{-1, 0.1}, {4, -0.1}, {4, 0.1, NAN}, {16, 0.5}})
    test::expectError(ErrorCode::invalidArgument, "spiders", [&] { strehl({.spiders = spiders}); });
}

}  // namespace
}  // namespace zernike
