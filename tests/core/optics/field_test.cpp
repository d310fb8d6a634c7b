#include "zernike/optics/field.hpp"

#include <gtest/gtest.h>

#include "plain_sums.hpp"
#include "support/expect.hpp"
#include "support/reference.hpp"
#include "zernike/basis/fourier.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

using plain::randomWavefront;
using plain::Samples;
using namespace test;

const Vector zero{0};

/// Compares the grid's corners and a few points inside with a plain sum.
void expectField(const Pupil& pupil, const Samples& samples, const Vector& x, const Vector& y,
                 const Vector& defocus, double tolerance = 2e-11) {
  const ComplexArray values = field(pupil, x, y, defocus);
  ASSERT_EQ(values.size(), x.size() * y.size() * defocus.size());
  Random random(x.size());
  for (int trial = 0; trial < 6; ++trial) {
    const auto pick = [&](const Vector& from, int bit) -> std::size_t {
      const int last = static_cast<int>(from.size()) - 1;
      return trial < 4 ? (trial / bit % 2) * last : random.integer(0, last);
    };
    const std::size_t i = pick(x, 1);
    const std::size_t j = pick(y, 2);
    const std::size_t p = pick(defocus, 1);
    const Complex found = values[(p * y.size() + j) * x.size() + i];
    EXPECT_LT(std::abs(found - samples.field(x[i], y[j], defocus[p])), tolerance)
        << "at " << x[i] << ", " << y[j] << ", " << defocus[p];
  }
}

TEST(Field, AgreesWithTheReferenceCases) {
  checkCases("psf", "field", [](const Json& in) {
    const Json& at = in[1];
    return toJson(field(pupilFrom(in[0]), numbersFrom(at["x"]), numbersFrom(at["y"]),
                        at.contains("defocus") ? numbersFrom(at["defocus"]) : zero));
  });
  checkCases("optics", "intensity", [](const Json& in) -> Json {
    const Json& at = in[2];
    return intensity(pupilFrom(in[0]), opticsFrom(in[1]), numbersFrom(at["x"]),
                     numbersFrom(at["y"]), at.contains("z") ? numbersFrom(at["z"]) : zero);
  });
}

TEST(Field, ClearPupilGivesTheAiryPattern) {
  for (const double reach : {0.3, 8.0, 30.0}) {
    const Vector axis = linspace(-reach, reach, 71);
    const ComplexArray values = field({}, axis, axis, zero);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double r = std::hypot(axis[i % 71], axis[i / 71]);
      ASSERT_LT(std::abs(values[i] - 2 * pi * besselJOverPower(1, 1, 2 * pi * r)), 2e-12) << r;
    }
  }
}

TEST(Field, SingleModesMatchTheirClosedForm) {
  const Vector x = linspace(-29, 17, 40);
  const Vector y = linspace(21, -30, 37);
  for (const Mode& mode : {Mode{0, 0, -0.99}, Mode{7, -3, -0.5}, Mode{24, 10, 3.3}, Mode{60, 60, 0},
                           Mode{120, -2, 0.5}, Mode{200, 100, -0.7}, Mode{40, 4, 50}}) {
    const ComplexArray values = field({mode.alpha, {{mode.n, mode.m, {0, 1}}}}, x, y, zero);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Complex at{x[i % x.size()], y[i / x.size()]};
      const Complex expected = fourier(mode, Vector{std::abs(at)}, std::arg(at))[0] * Complex(0, 1);
      ASSERT_LT(std::abs(values[i] - expected), 5e-11) << mode.n << " " << mode.alpha << " " << at;
    }
  }
}

TEST(Field, SteepVorticesAreDarkNearTheAxis) {
  for (const int m : {1, 30, -72, 100, 152, -200}) {
    const ComplexArray values = field({0, {{0, 0, 1}, {std::abs(m), m, 1}}}, zero, zero, zero);
    EXPECT_LT(std::abs(values[0] - pi), 1e-12) << m;
  }
}

TEST(Field, AnnulusOnTheAxisIsElementaryAtAnyDefocus) {
  const Vector defocus = linspace(-2000, 1990, 50);
  for (const double hole : {0.0, 0.4, 0.999999}) {
    const ComplexArray values = field({.obscuration = hole}, zero, zero, defocus);
    for (std::size_t p = 0; p < defocus.size(); ++p) {
      const double f = defocus[p];
      const Complex expected =
          pi * (std::polar(1.0, f) - std::polar(1.0, f * hole * hole)) / Complex(0, f);
      EXPECT_LT(std::abs(values[p] - expected), 2e-12);
    }
  }
}

TEST(Field, TiltMovesThePeakToTheEdgeOfTheWindow) {
  // 2·value·x waves of tilt move the peak to x = -2·value.
  const Vector x = linspace(-12, 12, 49);
  const ComplexArray values = field({.aberrations = {{1, 1, 6}, {1, -1, -6}}}, x, x, zero);
  EXPECT_LT(std::abs(values[48 * 49] - pi), 5e-12);
}

TEST(Field, HoldsOverTheWholeStatedRange) {
  Random random(2);
  for (const double alpha : {-0.9, 0.0, 2.5}) {
    const Pupil pupil{alpha,
                      {{0, 0, 1}, {3, -1, {0.3, -0.2}}, {12, 8, {0, 0.4}}},
                      randomWavefront(random, 8, 1),
                      alpha == 0 ? 0 : random.uniform(0.1, 0.7)};
    expectField(pupil, Samples(pupil, 260, 800), linspace(-30, 30, 45), linspace(30, -28, 36),
                {-200, 13, 200});
  }
}

TEST(Field, EveryShapeOfGridGivesTheSameValues) {
  Random random(3);
  const Pupil pupil{0.5, {{0, 0, 1}, {1, 1, {0, 0.5}}}, randomWavefront(random, 5, 0.2), 0.2};
  const Samples samples(pupil, 60, 150);
  const std::vector<Vector> axes{{0},
                                 {-2.5},
                                 {1, -1, 1, 0.25, 3},
                                 linspace(-4, 4, 31),
                                 linspace(-4, 4, 33),
                                 linspace(5, 2, 40),
                                 linspace(0, 1e-3, 20)};
  for (const Vector& x : axes) {
    for (const Vector& y : axes) {
      expectField(pupil, samples, x, y, {1.5});
      if (x.size() == 1 || y.size() == 1) expectField(pupil, samples, x, y, linspace(-20, 9, 41));
    }
  }
  EXPECT_EQ(field(pupil, {}, zero, zero).size(), 0U);
}

TEST(Field, DenseGridsAgreeWithSparseOnesForEverySymmetry) {
  // A tilt puts the peak near the edge of the window, where gridding errs most.
  const std::vector<std::vector<RealTerm>> wavefronts{
      {{4, 0, 0.1}}, {{3, 1, 0.1}}, {{1, -1, 3.9}}, {{2, -2, 0.3}}, {{1, 1, 3}, {3, -3, 0.2}}};
  const Vector x = linspace(-8, 7, 67);
  Vector uneven = linspace(-2, 2, 401);
  for (double& y : uneven) y *= y * y;
  for (const auto& aberrations : wavefronts) {
    for (const Vector& y : {linspace(8, -8, 257), linspace(0.01, 0.02, 50), uneven}) {
      const Pupil pupil{.alpha = -0.5, .aberrations = aberrations};
      const ComplexArray dense = field(pupil, x, y, Vector{3});
      for (std::size_t i = 0; i < dense.size(); i += 211) {
        const Complex single = field(pupil, Vector{x[i % 67]}, Vector{y[i / 67]}, Vector{3})[0];
        ASSERT_LT(std::abs(dense[i] - single), 1e-11) << x[i % 67] << " " << y[i / 67];
      }
    }
  }
}

TEST(Field, FindsTheNodesForFaintHighOrdersAndThousandsOfTerms) {
  Random random(4);
  const Vector axis = linspace(-3, 3, 35);
  const Pupil faint{.aberrations = {{2, 2, 0.3}, {90, 0, 0.004}, {70, -64, 0.003}}};
  expectField(faint, Samples(faint, 220, 600), axis, axis, zero);
  const Pupil rough{.aberrations = randomWavefront(random, 30, 0.05)};
  expectField(rough, Samples(rough, 130, 420), axis, axis, zero);
}

TEST(Field, IgnoresWhatTheWavefrontDoesBehindTheObscuration) {
  // 1000·(1-ρ²)⁶ waves: a thousand at the centre, and less than one on the annulus.
  Pupil pupil{.obscuration = 0.85};
  const Rule rule = radialRule(10, 6);
  for (int n = 0; n <= 12; n += 2) {
    const double overlap = dot(rule.weights, radial({n, 0}, rule.nodes));
    pupil.aberrations.push_back({n, 0, 2000 * std::sqrt(n + 1.0) * overlap});
  }
  expectField(pupil, Samples(pupil, 40, 90), linspace(-3, 3, 40), {0, 2}, zero);
}

double plainIntensity(const Samples& samples, const Optics& optics, double x, double y, double z) {
  const double s = optics.na / optics.index;
  const double k = 2 * pi * optics.index / optics.wavelength;
  std::vector<std::array<Complex, 2>> states{{1, 0}, {0, 1}};
  if (optics.polarization == Polarization::x) states = {{1, 0}};
  if (optics.polarization == Polarization::y) states = {{0, 1}};
  if (optics.polarization == Polarization::circular) states = {{1, {0, 1}}};
  double sum = 0;
  for (const auto& state : states) {
    for (int axis = 0; axis < (optics.model == Model::vector ? 3 : 1); ++axis) {
      sum += std::norm(samples.integral([&](double u, double v) {
        const double rho = std::hypot(u, v);
        const double sine = s * rho;
        const double cosine =
            optics.model == Model::paraxial ? 1 - sine * sine / 2 : std::sqrt(1 - sine * sine);
        const Complex wave = std::polar(1.0, k * (z * cosine + s * (x * u + y * v)));
        if (optics.model != Model::vector) return wave;
        // The lens tilts the radial part of the field and leaves the azimuthal part.
        const Complex radial = (state[0] * u + state[1] * v) / rho;
        const Complex azimuthal = (state[1] * u - state[0] * v) / rho;
        const std::array parts{(radial * cosine * u - azimuthal * v) / rho,
                               (radial * cosine * v + azimuthal * u) / rho, -radial * sine};
        return wave * parts[axis] / std::sqrt(cosine);
      }));
    }
  }
  return sum;
}

TEST(Intensity, MatchesTheDebyeIntegralInEveryModel) {
  Random random(5);
  const Pupil pupil{-0.45, {{0, 0, 1}, {2, 2, {0.2, 0.3}}}, randomWavefront(random, 4, 0.1), 0.3};
  const Samples samples(pupil, 70, 90);
  const Samples clear({}, 70, 8);
  const Vector x = linspace(-0.5, 0.9, 21);
  const Vector y{-0.3};
  const Vector z{0.8};
  for (const Model model : {Model::paraxial, Model::scalar, Model::vector}) {
    for (const Polarization polarization :
         {Polarization::x, Polarization::y, Polarization::circular, Polarization::unpolarized}) {
      const Optics optics{0.5, 1.49, 1.518, model, polarization};
      const Vector values = intensity(pupil, optics, x, y, z);
      for (const int i : {0, 9}) {
        const double expected = plainIntensity(samples, optics, x[i], y[0], z[0]) /
                                plainIntensity(clear, optics, 0, 0, 0);
        EXPECT_NEAR(values[i], expected, 1e-11);
      }
    }
  }
}

TEST(Intensity, ConvergesAsTheApertureFillsTheHalfSpace) {
  // On the axis the scalar field is (2π/s²) ∫ c·exp(ikzc) dc.
  const Optics optics{0.5, 1 - 1e-12, 1, Model::scalar};
  const double kz = 2 * pi / 0.5 * 3;
  const auto primitive = [kz](double c) {
    return std::polar(1.0, kz * c) * Complex(1, -kz * c) / (kz * kz);
  };
  const double expected = std::norm(2.0 * (primitive(1) - primitive(std::sqrt(2e-12))));
  EXPECT_NEAR(intensity({}, optics, zero, zero, Vector{3})[0], expected, 1e-11);
  for (const double na : {1e-9, 0.3, 0.9999}) {
    EXPECT_NEAR(intensity({}, {0.5, na, 1, Model::vector}, zero, zero, zero)[0], 1, 1e-11) << na;
  }
}

TEST(Intensity, WavelengthsAddByEnergyAndShareOnePathError) {
  const Vector x{0.1, 0.7};
  const Vector z{0.4};
  const System white{{.aberrations = {{3, 1, 0.1}}}, {0.5, 0.6}, {{0.4, 1}, {0.8, 12}, {0.6, 0}}};
  const Vector blue = intensity({.aberrations = {{3, 1, 0.125}}}, {0.4, 0.6}, x, zero, z);
  const Vector red = intensity({.aberrations = {{3, 1, 0.0625}}}, {0.8, 0.6}, x, zero, z);
  const Vector sum = intensity(white, x, zero, z);
  for (int i = 0; i < 2; ++i) EXPECT_NEAR(sum[i], (blue[i] + 3 * red[i]) / 4, 1e-12);
}

TEST(Field, RefusesByName) {
  const auto invalid = ErrorCode::invalidArgument;
  expectError(invalid, "obscuration", [] { field({.obscuration = 1}, zero, zero, zero); });
  expectError(invalid, "alpha", [] { field({-1}, zero, zero, zero); });
  expectError(invalid, "y[0] must be a finite", [] { field({}, zero, Vector{NAN}, zero); });
  expectError(invalid, "na", [] { intensity({}, {0.5, 1, 1}, zero, zero, zero); });
  expectError(invalid, "spectrum", [] { intensity({{}, {}, {{0.5, 0}}}, zero, zero, zero); });
  expectError(ErrorCode::limit, "defocus", [] { field({}, zero, zero, Vector{1e12}); });
  expectError(ErrorCode::limit, "z gives is too large",
              [] { intensity({}, {}, zero, zero, Vector{1e9}); });
  expectError(ErrorCode::limit, "x", [] { field({}, Vector{501}, zero, zero); });
  expectError(ErrorCode::limit, "aberrations", [] {
    field({.aberrations = {{40, 2, 1e4}}}, zero, zero, zero);
  });
  const Vector wide = linspace(-500, 500, 4000);
  expectError(ErrorCode::limit, "together", [&] { field({}, wide, wide, Vector(5)); });
  expectError(ErrorCode::limit, "together", [&] { field({}, wide, wide, Vector(2)); });
}

}  // namespace
}  // namespace zernike
