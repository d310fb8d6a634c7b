#include "zernike/acoustics/piston.hpp"

#include "helpers.hpp"
#include "support/reference.hpp"
#include "zernike/acoustics/holography.hpp"
#include "zernike/basis/radial.hpp"

#include <algorithm>

namespace zernike::test {
namespace {

Profile profileFrom(const Json& json) { return {json["alpha"], numbersFrom(json["coefficients"])}; }

// Struve's H_0 and H_1 from their Poisson integrals.
double struve(int order, double x) {
  const Rule rule = gaussLegendre(int(x) + 30, 0, pi / 2);
  double sum = 0;
  for (std::size_t n = 0; n < rule.size(); ++n) {
    const double angle = rule.nodes[n];
    sum += rule.weights[n] * std::sin(x * std::cos(angle)) * std::pow(std::sin(angle), 2 * order);
  }
  return 2 / pi * std::pow(x, order) * sum;
}

// p = ik ∫ h(t) exp(-ikt) dt, on panels that shrink towards the instants where h has a corner.
Complex fromImpulseResponse(const Profile& profile, double k, double w, double z) {
  const Vector corners{z, std::hypot(z, 1 - w), std::hypot(z, 1 + w)};
  Complex sum = 0;
  for (int part = 0; part < 2; ++part) {
    const double half = (corners[part + 1] - corners[part]) / 2;
    for (int level = 0; level < 27 && half > 0; ++level) {
      const double outer = half * std::pow(3, -level);
      const Rule rule = gaussLegendre(12 + int((k + 10) * outer), outer / 3, outer);
      for (std::size_t n = 0; n < rule.size(); ++n) {
        const Vector t{corners[part] + rule.nodes[n], corners[part + 1] - rule.nodes[n]};
        const Vector h = pistonImpulseResponse(profile, w, z, t);
        sum += rule.weights[n] * (h[0] * std::exp(-i * k * t[0]) + h[1] * std::exp(-i * k * t[1]));
      }
    }
  }
  return i * k * sum;
}

TEST(Piston, MatchesTheReferenceCases) {
  checkCases("acoustics", "pistonLoads", [](const Json& args) {
    const Loads loads = pistonLoads(profileFrom(args[0]), args[1]);
    return Json{{"edgePressure", toJson(loads.edgePressure)},
                {"force", toJson(loads.force)},
                {"power", toJson(loads.power)}};
  });
  checkCases("acoustics", "pistonPressure", [](const Json& args) {
    const Json& at = args[1];
    return toJson(
        pistonPressure(profileFrom(args[0]), at["ka"], numbersFrom(at["w"]), numbersFrom(at["z"])));
  });
  checkCases("acoustics", "pistonImpulseResponse", [](const Json& args) {
    const Json& at = args[1];
    return Json(
        pistonImpulseResponse(profileFrom(args[0]), at["w"], at["z"], numbersFrom(at["t"])));
  });
}

TEST(Piston, RigidLoadsAreTheBesselAndStruveForms) {
  for (const double k : logspace(0.01, 1000, 26)) {
    const Loads loads = pistonLoads({}, k);
    const Complex impedance(1 - besselJ(1, 2 * k) / k, struve(1, 2 * k) / k);
    EXPECT_LT(relative(loads.force, pi * impedance), 1e-11) << k;
    EXPECT_LT(relative(radiationImpedance({}, loads), impedance), 1e-11) << k;
    EXPECT_LT(relative(loads.edgePressure, Complex(1 - besselJ(0, 2 * k), struve(0, 2 * k)) / 2.0),
              1e-11)
        << k;
  }
}

TEST(Piston, RigidAxialPressureIsTwoWaves) {
  const Vector z{0, 1e-9, 0.01, 0.7, 4, 4.001, 300};
  for (const double k : {1e-6, 0.01, 2 * pi, 47.0, 200.0}) {
    ComplexArray wanted(z.size());
    for (std::size_t n = 0; n < z.size(); ++n) {
      const double lag = k / (std::hypot(z[n], 1) + z[n]);
      wanted.set(n, 2.0 * i * std::sin(lag / 2) * std::exp(-i * (k * z[n] + lag / 2)));
    }
    EXPECT_LT(ofPeak(pistonPressure({}, k, Vector{0}, z), wanted), 1e-11) << k;
    EXPECT_LT(ofPeak(pistonAxialPressure({}, k, z), wanted), 1e-11) << k;
  }
}

TEST(Piston, Theorem71AgreesWithKingsIntegralOnTheAxis) {
  Random random(1);
  const Vector z{0, 1e-4, 0.03, 0.5, 3, 20};
  for (const double alpha : {-0.99, -0.5, 0.3, 2.0, 7.7, 50.0}) {
    for (const int terms : {1, 6, 40}) {
      for (const double k : {0.01, 9.0, 200.0}) {
        const Profile profile = randomProfile(random, alpha, terms);
        EXPECT_LT(
            ofPeak(pistonAxialPressure(profile, k, z), pistonPressure(profile, k, Vector{0}, z)),
            1e-10)
            << alpha << " " << terms << " " << k;
      }
    }
  }
}

TEST(Piston, FieldIsRayleighsIntegral) {
  Random random(2);
  const Points points{{0, 1e-7, 0.02, 0.6, 0.99, 1, 1.01, 2, 4, 4.1, 30}, Vector(11)};
  for (int trial = 0; trial < 24; ++trial) {
    const Profile profile =
        randomProfile(random, random.uniform(-0.99, 3), random.integer(1, trial < 4 ? 60 : 8));
    const double k = 0.01 * std::pow(2e4, trial % 6 / 5.0);
    const double z = std::exp(random.uniform(-3, 3));
    EXPECT_LT(ofPeak(pistonPressure(profile, k, points.x, Vector{z}),
                     rayleighPressure(termsOf(profile), profile.alpha, k, points, z)),
              1e-10)
        << trial;
  }
}

TEST(Piston, FieldAtTheBaffleAndRimIsTheTransformOfTheImpulseResponse) {
  const Vector w{0.4, 1 - 1e-6, 1, 1.001};
  const Vector z{0, 1e-3};
  for (const auto& [alpha, k] : {std::pair{-0.3, 3.0}, {0.5, 200.0}, {0.0, 0.01}}) {
    const Profile profile{alpha, {1, -0.5, 0.3}};
    ComplexArray wanted(w.size() * z.size());
    for (std::size_t n = 0; n < wanted.size(); ++n) {
      wanted.set(n, fromImpulseResponse(profile, k, w[n % w.size()], z[n / w.size()]));
    }
    EXPECT_LT(ofPeak(pistonPressure(profile, k, w, z), wanted), 1e-8) << alpha;
  }
}

// The potential of a charged conducting disk is constant on it and an arc sine beside it.
TEST(Piston, EdgeSingularProfileHasTheElectrostaticLimit) {
  const Vector w{0, 0.9, 1 - 1e-14, 1, 1 + 1e-12, 1.5, 9};
  const ComplexArray p = pistonPressure({-0.5, {1}}, 1e-6, w, Vector{0});
  for (std::size_t n = 0; n < w.size(); ++n) {
    const double wanted = std::atan2(1, std::sqrt(std::max((w[n] - 1) * (w[n] + 1), 0.0)));
    EXPECT_NEAR(p.im[n] / 1e-6, wanted, 1e-11) << w[n];
  }
}

TEST(Piston, PowerEqualsTheFarFieldIntegral) {
  Random random(3);
  for (const double alpha : {-0.95, -0.5, 0.0, 1.3, 20.0}) {
    for (const double k : {0.01, 1.0, 20.0, 200.0}) {
      const Profile profile = randomProfile(random, alpha, 12);
      EXPECT_NEAR(pistonFarField(profile, k, {}).power / pistonLoads(profile, k).power.real(), 1,
                  1e-11)
          << alpha << " " << k;
    }
  }
}

TEST(Piston, FarFieldIsTheLimitOfTheField) {
  const Profile profile{0.5, {1, 0.4}};
  const double r = 1e7;
  const Complex far = pistonFarField(profile, 8, Vector{-0.3}).amplitude[0];
  const Complex p =
      pistonPressure(profile, 8, Vector{r * std::sin(0.3)}, Vector{r * std::cos(0.3)})[0];
  EXPECT_LT(relative(p * r * std::exp(8.0 * i * r), far), 1e-5);
  for (const double k : {0.1, 5.0, 200.0}) {
    EXPECT_NEAR(pistonFarField({}, k, {}).index,
                10 * std::log10(k * k / (1 - besselJ(1, 2 * k) / k)), 1e-9);
  }
}

TEST(Piston, SeriesAgreesWithinTheErrorItReports) {
  Random random(4);
  for (const double alpha : {-0.999, -0.5, 0.0, 0.7, 4.0, 50.0}) {
    for (const double k : {0.01, 1.0, 4.0, 10.0, 16.0}) {
      const Profile profile = randomProfile(random, alpha, 7);
      const Loads loads = pistonLoads(profile, k);
      const SeriesLoads series = pistonLoadsSeries(profile, k);
      const double size =
          std::max({std::abs(loads.edgePressure), std::abs(loads.force), std::abs(loads.power)});
      const double bound = (series.error + 1e-12) * size;
      EXPECT_LT(std::abs(series.loads.edgePressure - loads.edgePressure), bound)
          << alpha << " " << k;
      EXPECT_LT(std::abs(series.loads.force - loads.force), bound) << alpha << " " << k;
      EXPECT_LT(std::abs(series.loads.power - loads.power), bound) << alpha << " " << k;
      if (k <= 1) {
        EXPECT_LT(series.error, 1e-11) << alpha;
      }
    }
  }
  EXPECT_GT(pistonLoadsSeries({}, 20).error, 1e-3);
  expectError(ErrorCode::noConvergence, "ka", [] { pistonLoadsSeries({}, 30); });
}

TEST(Piston, RigidImpulseResponseIsTheShareOfTheCircleOnTheDisk) {
  for (const double w : {1e-3, 0.5, 1.0, 2.5}) {
    const Vector t = linspace(0.013, 3.9, 60);
    const Vector h = pistonImpulseResponse({}, w, 0, t);
    for (std::size_t n = 0; n < t.size(); ++n) {
      const double cosine = (w * w + t[n] * t[n] - 1) / (2 * w * t[n]);
      EXPECT_NEAR(h[n], std::acos(std::clamp(cosine, -1.0, 1.0)) / pi, 1e-13);
    }
  }
}

TEST(Piston, ImpulseResponseReportsWhereItDiverges) {
  const Vector touching{0.5, 1.5};
  EXPECT_EQ(pistonImpulseResponse({-0.7, {-1}}, 0.5, 0, touching), Vector(2, -HUGE_VAL));
  EXPECT_EQ(pistonImpulseResponse({-0.5, {1}}, 0.5, 0, touching)[0], HUGE_VAL);
  EXPECT_EQ(pistonImpulseResponse({-0.2, {1}}, 0, 0, Vector{1})[0], HUGE_VAL);
  // On the touching circle 1-ρ² = sin²φ, whose powers have a mean that is a beta function.
  EXPECT_NEAR(pistonImpulseResponse({-0.4, {1}}, 0.5, 0, touching)[0],
              std::tgamma(0.1) / std::tgamma(0.6) / std::sqrt(pi), 1e-12);
  // For α = -1/2 it is an elliptic integral, with a logarithm at the instant of touching.
  const double s = 0.5 - 0x1p-40;
  const double high = 1 - (0.5 - s) * (0.5 - s);
  EXPECT_NEAR(pistonImpulseResponse({-0.5, {1}}, 0.5, 0, Vector{s})[0],
              2 / pi * std::log(4 * std::sqrt(high / 0x1p-39)), 1e-9);
}

TEST(Piston, GaussianProfileIsExpandedToRounding) {
  const Vector rho = linspace(0, 0.999, 40);
  for (const double width : {0.05, 0.4, 30.0}) {
    for (const double alpha : {-0.9, 0.0, 2.0}) {
      const Vector v = radialSum(0, alpha, gaussianProfile(width, alpha).coefficients, rho);
      for (std::size_t n = 0; n < rho.size(); ++n) {
        EXPECT_NEAR(v[n] / std::pow(1 - rho[n] * rho[n], alpha),
                    std::exp(-std::pow(rho[n] / width, 2)), 1e-10);
      }
    }
  }
}

TEST(Piston, RefusesBadArguments) {
  const Vector one{1};
  expectError(ErrorCode::invalidArgument, "ka", [] { pistonLoads({}, 0); });
  expectError(ErrorCode::limit, "ka", [] { pistonLoads({}, 1e4); });
  expectError(ErrorCode::invalidArgument, "alpha", [] { pistonLoads({-1, {1}}, 1); });
  expectError(ErrorCode::invalidArgument, "coefficients", [] { pistonLoads({0, {}}, 1); });
  expectError(ErrorCode::invalidArgument, "coefficients", [] { pistonLoads({0, {NAN}}, 1); });
  expectError(ErrorCode::invalidArgument, "z", [&] { pistonPressure({}, 1, one, Vector{-1}); });
  expectError(ErrorCode::invalidArgument, "angles", [] { pistonFarField({}, 1, Vector{2}); });
  expectError(ErrorCode::limit, "ka",
              [] { pistonPressure({}, 1000, linspace(0, 4, 4000), linspace(0, 4, 4000)); });
  EXPECT_EQ(pistonPressure({}, 1, {}, one).size(), 0);
  EXPECT_TRUE(std::isinf(radiationImpedance({0, {0, 1}}, pistonLoads({0, {0, 1}}, 1)).real()));
}

}  // namespace
}  // namespace zernike::test
