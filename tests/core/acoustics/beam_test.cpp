// Focused, annular and attenuated pistons, and the figures of their beams.
#include "zernike/acoustics/beam.hpp"

#include <algorithm>

#include "helpers.hpp"
#include "zernike/acoustics/measurement.hpp"
#include "zernike/acoustics/units.hpp"
#include "zernike/basis/radial.hpp"

namespace zernike::test {
namespace {

double leadOf(const Profile& profile, double rho) {
  return profile.focus ? std::hypot(*profile.focus, rho) - *profile.focus : 0;
}

// (1/2π) ∫∫ v · wave(r, lead)/r dS over the part that moves, with v the profile without its focus.
Complex overPiston(const Profile& profile, double w, double z, int nodes,
                   const std::function<Complex(double r, double lead)>& wave) {
  const Rule rule = radialRule(nodes, profile.alpha, profile.inner);
  const Vector v = radialSum(0, profile.alpha, profile.coefficients, rule.nodes, EdgeFactor::none);
  const int steps = w == 0 ? 1 : nodes;
  Complex sum = 0;
  for (std::size_t n = 0; n < rule.size(); ++n) {
    const double rho = rule.nodes[n];
    for (int step = 0; step < steps; ++step) {
      const double cosine = std::cos(pi * (step + 0.5) / steps);
      const double r = std::sqrt(z * z + w * w + rho * rho - 2 * w * rho * cosine);
      sum += rule.weights[n] * v[n] * wave(r, leadOf(profile, rho)) / (r * steps);
    }
  }
  return sum;
}

ComplexArray byRayleigh(const Profile& profile, double k, Numbers w, Numbers z, double beta) {
  ComplexArray pressure(w.size() * z.size());
  for (std::size_t n = 0; n < pressure.size(); ++n) {
    const auto wave = [&](double r, double lead) {
      return std::polar(std::exp(-beta * r), k * (lead - r));
    };
    const double height = z[n / w.size()];
    const int nodes = int(k + 14 / std::min(height, profile.focus.value_or(1))) + 20;
    pressure.set(n, i * k * overPiston(profile, w[n % w.size()], height, nodes, wave));
  }
  return pressure;
}

struct BeamCase {
  Profile profile;
  double ka;
  double attenuation;
};

const std::vector<BeamCase> beamCases{{{0, {1}, 3}, 50, 0},
                                      {{0, {1}, 0.5}, 120, 0.3},
                                      {{-0.5, {1, 0.3}, 0.2}, 7, 0},
                                      {{0, {1}, {}, 0.6}, 25, 0},
                                      {{0.5, {1, -0.4}, {}, 0.99}, 3, 0},
                                      {{-0.7, {1}, {}, 0.001}, 1e-6, 0},
                                      {{1.3, {1, 0.5, 0.2}, 1.5, 0.3}, 30, 0.05},
                                      {{12, {1, 0.1}, 1e6, 0.1}, 9, 1e-9},
                                      {{0, {1}}, 0.01, 10},
                                      {{0, {1}}, 40, 10}};

TEST(Beam, FieldsAgreeWithRayleighsIntegral) {
  const Vector w{0, 0.55, 1, 4.5};
  for (const auto& [profile, ka, beta] : beamCases) {
    for (const Vector& z : {Vector{0.2, 3}, Vector{5}}) {
      EXPECT_LT(
          ofPeak(pistonPressure(profile, ka, w, z, beta), byRayleigh(profile, ka, w, z, beta)),
          1e-9)
          << "ka " << ka << ", z " << z[0];
    }
    const Vector z{0, 0.3, 2, 50};
    EXPECT_LT(
        ofPeak(pistonAxialPressure(profile, ka, z), pistonPressure(profile, ka, Vector{0}, z)),
        1e-9)
        << "ka " << ka;
  }
}

TEST(Beam, RigidPistonsHaveTheirClosedForms) {
  for (const double k : {0.01, 3.0, 200.0, 1000.0}) {
    for (const double focus : {0.05, 0.7, 8.0, 1e3}) {
      const Complex got = pistonPressure({0, {1}, focus}, k, Vector{0}, Vector{focus})[0];
      const double lead = 1 / (std::hypot(focus, 1) + focus);
      EXPECT_LT(relative(got, i * k * std::exp(-i * k * focus) * lead), 1e-9) << k << " " << focus;
    }
    // An annulus in an absorbing medium, on the axis and in the baffle.
    const Complex kappa(k, -0.4);
    const auto wave = [&](double r) { return k / kappa * std::exp(-i * kappa * r); };
    for (const double z : {0.0, 0.4, 6.0}) {
      EXPECT_LT(relative(pistonPressure({0, {1}, {}, 0.5}, k, Vector{0}, Vector{z}, 0.4)[0],
                         wave(std::hypot(z, 0.5)) - wave(std::hypot(z, 1))),
                1e-9);
    }
    const Rule chords = gaussLegendre(int(k) + 30, 0, pi / 2);
    Complex atRim = 0;
    for (std::size_t n = 0; n < chords.size(); ++n) {
      atRim += chords.weights[n] / pi * (wave(0) - wave(2 * std::cos(chords.nodes[n])));
    }
    EXPECT_LT(relative(pistonPressure({}, k, Vector{1}, Vector{0}, 0.4)[0], atRim), 1e-9) << k;
  }
}

TEST(Beam, LoadsAgreeWithTheFarFieldAndTheSurfacePressure) {
  for (const auto& [profile, ka, beta] : beamCases) {
    const FarField far = pistonFarField(profile, ka, Vector{-0.3});
    // The power of the thinnest annulus is a millionth of that of either disk.
    EXPECT_NEAR(pistonLoads(profile, ka).power.real() / far.power, 1, 1e-8) << ka;
    const double r = 1e7;
    const Complex p =
        pistonPressure(profile, ka, Vector{r * std::sin(0.3)}, Vector{r * std::cos(0.3)})[0];
    EXPECT_LT(relative(p * r * std::exp(i * ka * r), far.amplitude[0]), 1e-4) << ka;
  }
  // The rule crowds towards both rims, where p is not smooth.
  const Profile ring{1, {1, 0.4}, 2, 0.5};
  const double k = 6;
  const Rule rule = gaussLegendre(120, 0, pi);
  Complex force = 0;
  Complex power = 0;
  Complex flow = 0;
  Vector w;
  for (const double angle : rule.nodes) w.push_back(0.75 - 0.25 * std::cos(angle));
  const ComplexArray p = pistonPressure(ring, k, w, Vector{0});
  const Vector v = radialSum(0, 1, ring.coefficients, w);
  for (std::size_t n = 0; n < w.size(); ++n) {
    const double area = 2 * pi * w[n] * 0.25 * std::sin(rule.nodes[n]) * rule.weights[n];
    const Complex velocity = v[n] * std::exp(i * k * leadOf(ring, w[n]));
    force += area * p[n];
    power += area * p[n] * std::conj(velocity);
    flow += area * velocity;
  }
  const Loads loads = pistonLoads(ring, k);
  EXPECT_LT(relative(loads.force, force), 1e-9);
  EXPECT_LT(relative(loads.power, power), 1e-9);
  EXPECT_LT(relative(radiationImpedance(ring, loads, k), 0.75 * pi * power / std::norm(flow)),
            1e-9);
}

TEST(Beam, TheImpulseResponseOfAnAnnulusIsADifferenceOfArcs) {
  const auto arc = [](double radius, double w, double s) {
    return std::acos(std::clamp((s * s + w * w - radius * radius) / (2 * s * w), -1.0, 1.0)) / pi;
  };
  for (const double w : {0.1, 0.7, 2.0}) {
    const Vector s = linspace(0.013, 3.2, 40);
    Vector wanted;
    for (const double radius : s) wanted.push_back(arc(1, w, radius) - arc(0.4, w, radius));
    EXPECT_LT(largestDifference(pistonImpulseResponse({0, {1}, {}, 0.4}, w, 0, s), wanted), 1e-12);
  }
}

TEST(Beam, WhatCannotTakeAFocusOrAHoleRefusesItByName) {
  for (const auto& refusal :
       {std::pair{"focus", Profile{0, {1}, 2}}, {"inner", {0, {1}, {}, 0.5}}}) {
    const auto refused = [&](const std::function<void(const Profile&)>& run) {
      expectError(ErrorCode::invalidArgument, refusal.first, [&] { run(refusal.second); });
    };
    refused([](const Profile& one) { pistonLoadsSeries(one, 1); });
    refused([](const Profile& one) { capPressure(one, {}, Vector{2}, Vector{0}); });
    refused([](const Profile& one) { capFarField(one, {}, {}); });
    refused([](const Profile& one) { capBeamwidth(one, {}, 3); });
    refused([](const Profile& one) { capSurfacePower(one, {}); });
    refused([](const Profile& one) { equalAreaFarField(one, {}, {}); });
    refused([](const Profile& one) { meanOf(one); });
    refused([](const Profile& one) { termsOf(one); });
  }
  const auto invalid = [](const char* name, const std::function<void()>& run) {
    expectError(ErrorCode::invalidArgument, name, run);
  };
  invalid("focus", [] { pistonImpulseResponse({0, {1}, 2}, 0, 1, Vector{1.1}); });
  invalid("focus", [] { radiationImpedance({0, {1}, 2}, {}); });
  for (const double bad : {0.0, -2.0, double(NAN)}) {
    invalid("focus", [&] { pistonLoads({0, {1}, bad}, 1); });
  }
  invalid("inner", [] { pistonLoads({0, {1}, {}, 1}, 1); });
  invalid("attenuation", [] { pistonPressure({}, 1, Vector{0}, Vector{1}, -1); });
  invalid("cycles", [] { pistonBurst({}, {10, 0.5}, 0, 1, Vector{1}); });
  expectError(ErrorCode::limit, "ka", [] { pistonBurst({}, {900, 2}, 0, 1, Vector{1}); });
  expectError(ErrorCode::limit, "t", [] { pistonBurst({}, {10, 2}, 0, 1, Vector{1e5}); });
}

TEST(Beam, WidthsAreWhereTheFarFieldHasFallen) {
  for (const double ka : {2.3, 10.0, 1000.0}) {
    for (const double drop : {3.0, 6.0}) {
      const double x = ka * std::sin(pistonBeamwidth({}, ka, drop).value_or(NAN) / 2);
      EXPECT_NEAR(20 * std::log10(2 * besselJ(1, x) / x), -drop, 1e-8);
    }
  }
  // So deep a fall is found only in the first null, and not among the far side lobes.
  EXPECT_NEAR(200 * std::sin(pistonBeamwidth({}, 200, 80).value_or(NAN) / 2), 3.8317, 1e-3);
  EXPECT_FALSE(pistonBeamwidth({}, 1.6, 3));
  EXPECT_FALSE(pistonBeamwidth({0, {0, 1}}, 10, 3));
  EXPECT_FALSE(capBeamwidth({}, {5, pi}, 3));
  // The velocity 1 + cos θ is a monopole and a dipole; at large ka both radiate as they move.
  EXPECT_NEAR(capBeamwidth({1, {1}}, {1000, pi}, 6).value_or(NAN),
              2 * std::acos(2 * std::pow(10, -0.3) - 1), 1e-5);
}

TEST(Beam, TheFocalZoneOfAFlatPistonHasAClosedForm) {
  for (const double k : {12.0, 51.0, 600.0}) {
    const auto where = [&](double phase) { return (k * k - phase * phase) / (2 * k * phase); };
    const double fall = 2 * std::asin(std::pow(10, -0.3));
    const FocalZone zone = pistonFocalZone({}, k).value_or(FocalZone{});
    EXPECT_NEAR(zone.distance / (nearFieldDistance(k) - pi / (2 * k)), 1, 1e-6);
    EXPECT_NEAR(zone.gain, 2, 1e-10);
    EXPECT_NEAR(zone.from / where(2 * pi - fall), 1, 1e-9);
    EXPECT_NEAR(zone.to / where(fall), 1, 1e-9);
  }
  EXPECT_FALSE(pistonFocalZone({}, 2));
}

TEST(Beam, TheFocalZoneOfAFocusedPistonIsThatOfRayleighsIntegral) {
  const Profile lens{0, {1}, 3, 0.2};
  const FocalZone zone = pistonFocalZone(lens, 80, 0.1).value_or(FocalZone{});
  const auto size = [&](double w, double z) {
    return std::abs(byRayleigh(lens, 80, Vector{w}, Vector{z}, 0.1)[0]) / zone.gain;
  };
  ASSERT_TRUE(zone.from < zone.distance && zone.distance < 3 && 3 < zone.to && zone.from > 1);
  EXPECT_NEAR(size(0, zone.distance), 1, 1e-9);
  for (const double step : {-1e-3, 1e-3}) EXPECT_LT(size(0, zone.distance + step), 1);
  for (const double edge :
       {size(0, zone.from), size(0, zone.to), size(zone.width / 2, zone.distance)}) {
    EXPECT_NEAR(edge, std::pow(10, -0.3), 1e-8);
  }
}

TEST(Burst, IsRayleighsIntegralInTime) {
  for (const auto& [profile, burst, w, z] : {std::tuple{Profile{}, Burst{30, 1}, 0.0, 0.5},
                                             {{0.5, {1, 0.3}, 2, 0.3}, {12, 2.5}, 0.7, 1.5}}) {
    const Vector t = linspace(z - 1, z + 1.5, 9);
    const double variance = std::pow(burst.cycles * pi / burst.ka, 2) / std::log(4);
    const double k = burst.ka;
    Vector wanted;
    for (const double time : t) {
      const auto acceleration = [&](double r, double lead) {
        const double s = time - r + lead;
        return -std::exp(-s * s / (2 * variance)) *
               (s / variance * std::cos(k * s) + k * std::sin(k * s));
      };
      wanted.push_back(overPiston(profile, w, z, 70, acceleration).real());
    }
    EXPECT_LT(largestDifference(pistonBurst(profile, burst, w, z, t).re, wanted),
              1e-9 * peakOf(wanted));
  }
}

// A Gaussian spectrum times exp(-βk r/ka) is the Gaussian pulse at a complex time.
TEST(Burst, LosesItsHighFrequenciesFirst) {
  const Burst burst{40, 3, 0.5};
  const double variance = std::pow(3 * pi / 40, 2) / std::log(4);
  const Complex slowness(1, -0.5 / 40);
  const Vector t = linspace(5, 7, 21);
  ComplexArray wanted(t.size());
  for (std::size_t n = 0; n < t.size(); ++n) {
    const auto from = [&](double r) {
      const Complex s = t[n] - slowness * r;
      return std::exp(40.0 * i * s - s * s / (2 * variance)) / slowness;
    };
    wanted.set(n, from(6) - from(std::sqrt(37)));
  }
  EXPECT_LT(ofPeak(pistonBurst({}, burst, 0, 6, t), wanted), 1e-8);
}

TEST(Beam, TissueTakesHalfADecibelInACentimetreAtAMegahertz) {
  const AcousticUnits si = acousticUnits(softTissue, 0.01, 1);
  const double nepers = 1e6 / si.frequency * softTissueAttenuation / si.attenuation;
  EXPECT_NEAR(20 * std::log10(std::exp(-nepers)), -0.5, 1e-14);
}

TEST(Response, IsWrittenAsFrequencyLevelAndPhase) {
  ComplexArray p(2);
  p.set(0, {0, 20});
  p.set(1, {1, -1e-12});
  EXPECT_EQ(writeResponse(Vector{20, 2.5e6}, p, 2, "one\ntwo"),
            "* one\r\n* two\r\n20 20 90\r\n2500000 -6.0206 0\r\n");
  expectError(ErrorCode::invalidArgument, "frequency", [&] {
    writeResponse(Vector{2, 1}, p, 1, "");
  });
}

}  // namespace
}  // namespace zernike::test
