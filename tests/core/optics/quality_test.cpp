#include "zernike/optics/quality.hpp"

#include <gtest/gtest.h>

#include "plain_sums.hpp"
#include "support/expect.hpp"
#include "support/reference.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/optics/field.hpp"

namespace zernike {
namespace {

using plain::randomWavefront;
using plain::Samples;
using namespace test;

double square(double x) { return x * x; }

TEST(Quality, AgreesWithTheReferenceCases) {
  checkCases("optics", "strehl", [](const Json& in) -> Json { return strehl(pupilFrom(in[0])); });
  checkCases("optics", "encircledEnergy", [](const Json& in) -> Json {
    return encircledEnergy(pupilFrom(in[0]), numbersFrom(in[1]));
  });
  checkCases("optics", "mtf", [](const Json& in) -> Json {
    return mtf(pupilFrom(in[0]), numbersFrom(in[1]), in[2].get<double>());
  });
}

TEST(Strehl, DefocusGivesASinc) {
  const double phase = 2 * pi * std::sqrt(3.0) * 0.1;
  EXPECT_NEAR(strehl({.aberrations = {{2, 0, 0.1}}}), square(std::sin(phase) / phase), 1e-13);
  EXPECT_NEAR(strehl({}, 1, {}).value, square(2 / pi), 1e-13);
}

TEST(Strehl, IsOneForAnyPositiveAmplitude) {
  for (const double alpha : {-0.999, -0.5, 0.3, 50.0}) {
    for (const double hole : {0.0, 0.5, 0.99}) {
      const Pupil pupil{alpha, {{0, 0, {0, 1}}, {1, 1, {0, 0.2}}, {1, -1, {0, 0.2}}}, {}, hole};
      const double ratio = strehl(pupil);
      EXPECT_NEAR(ratio, 1, 1e-11) << alpha << " " << hole;
      // The ratio is capped at 1, so a second case must pin it from above.
      const Pupil tilted{alpha, pupil.terms, {{1, 1, 0.1}}, hole};
      const Samples samples(tilted, 30, 40);
      EXPECT_NEAR(strehl(tilted), std::norm(samples.field(0, 0, 0) / samples.field(-0.2, 0, 0)),
                  1e-11);
    }
  }
}

TEST(Strehl, IntegratesAcrossANodalRing) {
  // With t = 1-ρ², the term (2, 0) is t^α (α + 1 - (α + 2)t).
  for (const double alpha : {-0.9, -0.49, 0.0, 1.7}) {
    const double constant = alpha + 1.25;
    const auto primitive = [=](double t) {
      return constant * std::pow(t, alpha + 1) / (alpha + 1) - std::pow(t, alpha + 2);
    };
    const double end = primitive(1 - 0.04);
    const double expected = square(end / (2 * primitive(constant / (alpha + 2)) - end));
    EXPECT_NEAR(strehl({alpha, {{0, 0, 0.25}, {2, 0, 1}}, {}, 0.2}), expected, 1e-11) << alpha;
  }
}

TEST(Strehl, IntegratesAcrossANodalLineAndAVortex) {
  // ∫|a + x| over the disk, with x turned by one radian.
  const double a = 0.37;
  const double h = std::sqrt(1 - a * a);
  const double line = 2 * a * (std::asin(a) + a * h) + 4 * h * h * h / 3;
  const Complex turn = std::polar(0.5, 1.0);
  EXPECT_NEAR(strehl({0, {{0, 0, a}, {1, 1, turn}, {1, -1, conj(turn)}}}), square(pi * a / line),
              1e-11);

  // ∫|z - a| in polar coordinates about the zero.
  double vortex = 0;
  for (int j = 0; j < 64; ++j) {
    const double angle = 2 * pi * j / 64;
    vortex +=
        std::pow(std::sqrt(1 - square(a * std::sin(angle))) - a * std::cos(angle), 3) / 3 * pi / 32;
  }
  EXPECT_NEAR(strehl({0, {{0, 0, {0, -a}}, {1, 1, 1}}}), square(pi * a / vortex), 1e-11);
}

TEST(Strehl, SaysHowFarALittleEffortGets) {
  const Pupil pupil{0.5, {{0, 0, 0.3}, {6, 2, 1}, {6, -2, 1}, {3, 1, 0.4}, {3, -1, 0.4}}};
  const auto quick = strehl({pupil}, 0, {1e-10, 1e4});
  EXPECT_GT(quick.error, 1e-8);
  EXPECT_NEAR(quick.value, strehl(pupil), quick.error);
}

TEST(EncircledEnergy, ClearPupilFollowsRayleigh) {
  const Vector radii{0, 1e-4, 0.61, 3.3, 40};
  const Vector shares = encircledEnergy(Pupil{}, radii);
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const double x = 2 * pi * radii[i];
    EXPECT_NEAR(shares[i], 1 - square(besselJ(0, x)) - square(besselJ(1, x)), 1e-12);
  }
}

TEST(EncircledEnergy, MatchesTheIntegralOfTheIntensity) {
  Random random(6);
  const Pupil pupil{
      -0.49, {{0, 0, 1}, {3, -1, {0.3, 0.5}}}, randomWavefront(random, 5, 0.15), 0.35};
  const Samples samples(pupil, 30, 80);
  const Pupil squared{2 * pupil.alpha, {{0, 0, 1}}, {}, pupil.obscuration};
  const Complex energy = Samples(squared, 10, 20).integral([&](double u, double v) {
    return std::norm(plain::pupilAt(pupil, {{u}, {v}}, EdgeFactor::none)[0]);
  });
  const double radius = 1.3;
  const Complex inside = Samples({}, 14, 40).integral([&](double u, double v) {
    return square(radius) * std::norm(samples.field(radius * u, radius * v, -pi * 0.4));
  });
  EXPECT_NEAR(encircledEnergy({pupil}, Vector{radius, 4}, 0.4)[0], (inside / energy).real(), 1e-11);
}

TEST(EncircledEnergy, ASoftEdgeKeepsAllOfItInEveryModel) {
  for (const Model model : {Model::scalar, Model::vector}) {
    const System system{{2, {{0, 0, 1}, {2, 2, 0.5}}, {{3, 1, 0.1}}},
                        {0.5, 1.3, 1.5, model, Polarization::circular},
                        {{0.45, 1}, {0.6, 2}}};
    const double share = encircledEnergy(system, Vector{6}, 0.3)[0];
    EXPECT_NEAR(share, 1, 1e-7);
    EXPECT_LT(share, 1);
  }
}

/// The area common to disks of radii a and b whose centres are d apart.
double lens(double a, double b, double d) {
  if (d >= a + b) return 0;
  if (d <= std::abs(a - b)) return pi * square(std::min(a, b));
  const auto segment = [d](double r, double other) {
    const double angle = std::acos((d * d + r * r - other * other) / (2 * d * r));
    return r * r * (angle - std::sin(2 * angle) / 2);
  };
  return segment(a, b) + segment(b, a);
}

TEST(Mtf, AnnulusIsASumOfLenses) {
  const Vector frequencies = linspace(0, 2.1, 43);
  for (const double hole : {0.0, 0.1, 1.0 / 3, 0.6, 0.97}) {
    const Vector values = mtf({.obscuration = hole}, frequencies, 0.7);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double d = frequencies[i];
      const double area = lens(1, 1, d) - 2 * lens(1, hole, d) + lens(hole, hole, d);
      EXPECT_NEAR(values[i], area / (pi * (1 - hole * hole)), 1e-10) << hole << " " << d;
    }
  }
}

TEST(Mtf, MatchesAGegenbauerRuleOnTheOverlap) {
  Random random(7);
  for (const double alpha : {-0.499, -0.3, 1.5}) {
    const Pupil pupil{alpha, {{0, 0, 1}, {1, 1, {0.3, 0.4}}}, randomWavefront(random, 5, 0.2)};
    const double energy = pi / (2 * alpha + 1) * (1 + 0.25 / (2 * alpha + 2));
    const Complex turn = std::polar(1.0, 2.2);
    const Rule across = gaussJacobi(130, 2 * alpha + 1, 2 * alpha + 1);
    const Rule along = gaussJacobi(70, alpha, alpha);
    for (const double shift : {0.1, 0.45, 0.93}) {
      const double top = std::sqrt(1 - shift * shift);
      std::array<Points, 2> points;
      Vector weights;
      for (std::size_t i = 0; i < across.size(); ++i) {
        const double y = top * across.nodes[i];
        const double sum = std::sqrt(1 - y * y) + shift;
        for (std::size_t j = 0; j < along.size(); ++j) {
          const double x = (sum - 2 * shift) * along.nodes[j];
          weights.push_back(across.weights[i] * along.weights[j] * top *
                            std::pow(top * top / sum, 2 * alpha + 1) *
                            std::pow(sum * sum - x * x, alpha));
          for (int side = 0; side < 2; ++side) {
            const Complex z = Complex(side == 0 ? x + shift : x - shift, y) * turn;
            points[side].x.push_back(z.real());
            points[side].y.push_back(z.imag());
          }
        }
      }
      const auto a = plain::pupilAt(pupil, points[0], EdgeFactor::none);
      const auto b = plain::pupilAt(pupil, points[1], EdgeFactor::none);
      Complex overlap;
      for (std::size_t i = 0; i < a.size(); ++i) overlap += weights[i] * a[i] * conj(b[i]);
      EXPECT_NEAR(mtf(pupil, Vector{2 * shift}, 2.2)[0], std::abs(overlap) / energy, 1e-10);
    }
  }
}

TEST(Mtf, IsContinuousAtZeroFrequency) {
  for (const double alpha : {-0.3, 0.0, 2.0}) {
    const Pupil pupil{alpha, {{0, 0, 1}, {2, -2, {0, 0.4}}}, {{4, 0, 0.2}}, 0.3};
    const Vector values = mtf(pupil, Vector{0, 1e-30, 1e-3});
    EXPECT_EQ(values[0], 1);
    EXPECT_NEAR(values[1], 1, 1e-9);
    EXPECT_LT(values[2], 1);
  }
}

TEST(Mtf, IsTheTransformOfThePsfInPolarizedWhiteLight) {
  // The PSF is band-limited and, for a soft edge, compact: a plain sum transforms it.
  const System system{{6, {{0, 0, 1}, {1, -1, 0.3}}, {{3, 1, 0.08}, {2, -2, 0.05}}},
                      {0.5, 1.3, 1.5, Model::vector, Polarization::x},
                      {{0.48, 1}, {0.55, 2}}};
  const Vector axis = linspace(-5, 5, 121);
  const Vector psf = intensity(system, axis, axis, Vector{0.2});
  const double angle = 0.6;
  const Vector frequencies{0.7, 2.1};
  const Vector values = mtf(system, frequencies, angle, 0.2);
  for (std::size_t k = 0; k < 2; ++k) {
    Complex sum;
    double total = 0;
    for (std::size_t i = 0; i < psf.size(); ++i) {
      const double along = axis[i % 121] * std::cos(angle) + axis[i / 121] * std::sin(angle);
      sum += std::polar(psf[i], 2 * pi * frequencies[k] * along);
      total += psf[i];
    }
    EXPECT_NEAR(values[k], std::abs(sum) / total, 1e-8);
  }
}

TEST(Spot, AiryWidthsAreKnownWhereverThePeakIs) {
  // 2·J₁(x)/x = 1/√2 at x = 1.61633994831, and sin(x)/x at x = 1.39155737825.
  const System tilted{{.aberrations = {{1, 1, 0.31}, {1, -1, -0.77}}}};
  const Spot spot = brightestSpot(tilted, 0, 3);
  EXPECT_NEAR(spot.x, -0.62, 1e-6);
  EXPECT_NEAR(spot.y, 1.54, 1e-6);
  EXPECT_NEAR(spot.peak, 1, 1e-7);
  EXPECT_NEAR(spot.widthX.value_or(0), 1.61633994831 / pi, 1e-7);
  EXPECT_NEAR(spot.widthY.value_or(0), 1.61633994831 / pi, 1e-7);
  EXPECT_NEAR(axialWidth(tilted, -0.62, 1.54, 0.3, 4).value_or(0), 4 * 1.39155737825 / pi, 1e-7);
  EXPECT_FALSE(brightestSpot({}, 0, 0.1).widthX);
  EXPECT_FALSE(axialWidth({}, 0, 0, 0, 0.3));
}

TEST(Quality, RefusesByName) {
  const auto invalid = ErrorCode::invalidArgument;
  expectError(invalid, "infinite energy", [] { encircledEnergy({-0.5}, Vector{1}); });
  expectError(invalid, "infinite energy", [] { mtf({-0.5}, Vector{1}); });
  expectError(invalid, "radii", [] { encircledEnergy({}, Vector{-1}); });
  expectError(invalid, "frequencies", [] { mtf({}, Vector{-1}); });
  expectError(invalid, "terms", [] { strehl({0, {}}); });
  expectError(invalid, "terms", [] { mtf({0, {{1, 1, 1}, {1, 1, -1}}}, Vector{1}); });
  expectError(ErrorCode::limit, "radii", [] { encircledEnergy({}, Vector{1e4}); });
}

}  // namespace
}  // namespace zernike
