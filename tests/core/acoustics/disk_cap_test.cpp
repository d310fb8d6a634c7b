#include "helpers.hpp"
#include "zernike/acoustics/cap.hpp"
#include "zernike/acoustics/disk.hpp"
#include "zernike/basis/radial.hpp"

namespace zernike::test {
namespace {

DiskProblem problemOf(double k, Wanted wanted, const Vector& shape = {1}) {
  DiskProblem problem{k, wanted, ComplexArray(shape.size())};
  for (std::size_t j = 0; j < shape.size(); ++j) {
    problem.target.set(j, wanted == Wanted::gradient ? -i * k * shape[j] : shape[j]);
  }
  return problem;
}

DiskSolution solved(const DiskProblem& problem, int terms = 0, Trial trial = Trial::zernike) {
  if (terms == 0) terms = diskTerms(problem);
  return solveDisk(problem, {&terms, 1}, trial)[0];
}

TEST(Disk, RigidDiskInFreeSpaceHasRayleighsLimit) {
  const double k = 1e-3;
  const DiskSolution disk = solved(problemOf(k, Wanted::gradient));
  const Complex limit(16 * std::pow(k, 4) / (27 * pi * pi), 8 * k / (3 * pi));
  EXPECT_NEAR(disk.force.real() / (pi * limit.real()), 1, 1e-5);
  EXPECT_NEAR(disk.force.imag() / (pi * limit.imag()), 1, 1e-5);
  EXPECT_NEAR(disk.impedance.real() / limit.real(), 1, 1e-5);
  EXPECT_NEAR(disk.impedance.imag() / limit.imag(), 1, 1e-5);
}

TEST(Disk, ResilientDiskInABaffleHasTheElectrostaticLimit) {
  const double k = 1e-5;
  const DiskSolution disk = solved(problemOf(k, Wanted::pressure));
  EXPECT_LT(relative(disk.coefficients[0] / (-i * k), 2.0 / (i * pi * k)), 1e-4);
  EXPECT_LT(std::abs(disk.coefficients[1]), 1e-9);
}

TEST(Disk, ShortWavesLeaveAsPlaneWaves) {
  EXPECT_LT(relative(diskImpedance(problemOf(200, Wanted::gradient)), 2), 0.01);
  EXPECT_LT(relative(diskImpedance(problemOf(200, Wanted::pressure)), 1), 0.01);
}

TEST(Disk, SolutionsMeetTheirTargets) {
  for (const Wanted wanted : {Wanted::gradient, Wanted::pressure}) {
    for (const double k : {0.01, 1.0, 7.0, 30.0, 200.0}) {
      EXPECT_LT(solved(problemOf(k, wanted, {1, -0.4, 0.2})).error, 1e-10) << k;
    }
  }
  EXPECT_GT(solved(problemOf(30, Wanted::pressure), 5).error, 0.01);
}

// Green's formula for a free disk, p = (1/2π) ∫∫ p₊ z (1 + ikr) exp(-ikr)/r³ dS, and the
// gradient at the disk by differences.
TEST(Disk, FreeFieldIsTheDipoleIntegralAndHasTheWantedGradient) {
  const double k = 6;
  const DiskProblem problem = problemOf(k, Wanted::gradient, {1, 0.5});
  const DiskSolution disk = solved(problem);
  const Rule rule = radialRule(60, 0.5);
  const Vector re = radialSum(0, 0.5, disk.coefficients.re, rule.nodes, EdgeFactor::none);
  const Vector im = radialSum(0, 0.5, disk.coefficients.im, rule.nodes, EdgeFactor::none);
  for (const double w : {0.3, 1.0, 2.5}) {
    const double z = 0.3;
    Complex sum = 0;
    for (std::size_t n = 0; n < rule.size(); ++n) {
      for (int step = 0; step < 160; ++step) {
        const double r = std::hypot(z, std::abs(w - std::polar(rule.nodes[n], pi * step / 80)));
        sum += rule.weights[n] / 160 * Complex(re[n], im[n]) * z * (1.0 + i * k * r) *
               std::exp(-i * k * r) / (r * r * r);
      }
    }
    EXPECT_LT(relative(diskPressure(problem, disk, Vector{w}, Vector{z})[0], sum), 1e-10) << w;
  }
  const ComplexArray p = diskPressure(problem, disk, Vector{0.5, 1, 1.5}, Vector{0, 1e-5, 2e-5});
  EXPECT_LT(relative((4.0 * p[3] - 3.0 * p[0] - p[6]) / 2e-5, -i * k * 0.75), 1e-6);
  EXPECT_LT(std::abs(p[1]) + std::abs(p[2]), 1e-12);
}

TEST(Disk, RingsAddUpAndMatchTheirIntegrals) {
  const DiskProblem problem = problemOf(4, Wanted::gradient, {1, 0.3});
  const DiskSolution disk = solved(problem);
  const DiskRings rings = diskRings(problem, disk, Vector{0, 0.3, 0.8, 1});
  EXPECT_LT(relative(rings.force[0] + rings.force[1] + rings.force[2], disk.force), 1e-13);
  const Rule rule = gaussLegendre(30, 0.3, 0.8);
  const ComplexArray p = diskPressure(problem, disk, rule.nodes, Vector{0});
  Complex force = 0;
  for (std::size_t n = 0; n < rule.size(); ++n)
    force += 4 * pi * rule.weights[n] * rule.nodes[n] * p[n];
  EXPECT_LT(relative(rings.force[1], force), 1e-11);

  const DiskProblem baffled = problemOf(4, Wanted::pressure);
  const DiskSolution resilient = solved(baffled);
  const DiskRings flow = diskRings(baffled, resilient, Vector{0, 0.5, 1});
  EXPECT_LT(relative(flow.force[0], pi / 4), 1e-14);
  EXPECT_LT(
      ofPeak(diskRings(baffled, resilient, Vector{0, 0.5, 1}, RingRoute::quadrature).volumeVelocity,
             flow.volumeVelocity),
      1e-13);
  // With p = 1, the power is the conjugate of the volume velocity.
  EXPECT_LT(relative(flow.volumeVelocity[0] + flow.volumeVelocity[1], std::conj(resilient.power)),
            1e-12);
}

TEST(Disk, PowersAgreeForFewTermsAndLoseDigitsForMany) {
  const DiskProblem problem = problemOf(30, Wanted::gradient);
  EXPECT_LT(ofPeak(solved(problem, 5, Trial::powers).coefficients, solved(problem, 5).coefficients),
            1e-12);
  const DiskSolution zernike = solved(problem, 36);
  const DiskSolution powers = solved(problem, 36, Trial::powers);
  EXPECT_LT(zernike.condition, 1e3);
  EXPECT_GT(powers.condition, 1e15);
  EXPECT_GT(powers.error, 1e4 * zernike.error);
}

TEST(Disk, RefusesBadArguments) {
  const DiskProblem problem = problemOf(1, Wanted::pressure);
  expectError(ErrorCode::invalidArgument, "terms", [&] { solved(problem, -1); });
  expectError(ErrorCode::limit, "terms", [] { solved(problemOf(900, Wanted::pressure)); });
  expectError(ErrorCode::invalidArgument, "target",
              [] { solved(problemOf(1, Wanted::pressure, {0})); });
  expectError(ErrorCode::invalidArgument, "edges", [&] {
    diskRings(problem, solved(problem), Vector{0.5, 0.2});
  });
}

TEST(Cap, WholeSpherePulsatesAndOscillates) {
  const Vector r{1, 1, 1.7, 40};
  const Vector theta{0.4, pi, 2, 1};
  for (const double k : {0.01, 3.0, 200.0}) {
    const ComplexArray pulsating = capPressure({}, {k, pi}, r, theta);
    const ComplexArray oscillating = capPressure({0, {0, -1}}, {k, pi}, r, theta);  // v = cos θ
    for (std::size_t n = 0; n < r.size(); ++n) {
      const Complex wave = i * k * std::exp(-i * k * (r[n] - 1)) / r[n];
      EXPECT_LT(relative(pulsating[n], wave / (1.0 + i * k)), 1e-12);
      EXPECT_LT(relative(oscillating[n], wave * (1 / r[n] + i * k) * std::cos(theta[n]) /
                                             (2 - k * k + 2.0 * i * k)),
                1e-12);
    }
    const FarField far = capFarField({}, {k, pi}, theta);
    EXPECT_NEAR(far.power / (4 * pi * k * k / (1 + k * k)), 1, 1e-12);
    EXPECT_NEAR(far.index, 0, 1e-11);
  }
}

TEST(Cap, SmallCapTendsToTheBaffledPiston) {
  const Profile profile{0.5, {1, 0.3}};
  for (const double angle : {0.03, 0.003}) {
    const double a = 2 * std::sin(angle / 2);
    const Cap cap{2 / a, angle};
    const Complex near = capPressure(profile, cap, Vector{1 + a}, Vector{a / 2})[0];
    EXPECT_LT(relative(near, pistonPressure(profile, 2, Vector{0.5}, Vector{1})[0]), angle);
    EXPECT_NEAR(
        capFarField(profile, cap, {}).power / (a * a * pistonLoads(profile, 2).power.real()), 1,
        angle);
  }
}

// ∂p/∂r = -ikv on the sphere, by one-sided differences.
TEST(Cap, PressureMeetsTheBoundaryCondition) {
  Random random(5);
  const double step = 2e-5;
  for (const double alpha : {-0.9, 0.0, 2.5}) {
    for (const double angle : {0.3, 2.0, pi}) {
      const Profile profile = randomProfile(random, alpha, 9);
      for (const double theta : {0.0, 0.7 * angle, std::min(1.4 * angle, 3.0)}) {
        const ComplexArray p =
            capPressure(profile, {7, angle}, Vector{1, 1 + step, 1 + 2 * step}, Vector(3, theta));
        const Vector rho{std::sin(theta / 2) / std::sin(angle / 2)};
        const double v = radialSum(0, alpha, profile.coefficients, rho)[0];
        EXPECT_LT(std::abs((4.0 * p[1] - 3.0 * p[0] - p[2]) / (2 * step) + 7.0 * i * v),
                  1e-4 * (1 + std::abs(v)))
            << alpha << " " << angle << " " << theta;
      }
    }
  }
}

TEST(Cap, PowerIsTheSameOnTheCapAndFarAway) {
  Random random(6);
  for (const double k : {0.01, 4.0, 200.0}) {
    for (const double angle : {0.01, 0.8, 3.1}) {
      const Profile profile = randomProfile(random, random.uniform(-0.9, 4), 120);
      const Cap cap{k, angle};
      const Rule rule = gaussLegendre(int(k) + 60);
      Vector theta = rule.nodes;
      for (double& value : theta) value = std::acos(value);
      const FarField far = capFarField(profile, cap, theta);
      const ComplexArray p = capPressure(profile, cap, Vector(theta.size(), 1e8), theta);
      double flux = 0;
      for (std::size_t n = 0; n < theta.size(); ++n) {
        flux += 2 * pi * rule.weights[n] * std::norm(1e8 * p[n]);
      }
      EXPECT_NEAR(flux / far.power, 1, 1e-7);
      EXPECT_NEAR(capSurfacePower(profile, cap) / far.power, 1, 1e-8) << k << " " << angle;
    }
  }
}

TEST(Cap, RefusesBadArguments) {
  const Vector one{1};
  expectError(ErrorCode::invalidArgument, "angle", [&] { capFarField({}, {1, 4}, one); });
  expectError(ErrorCode::invalidArgument, "r[0] must be at least 1",
              [&] { capPressure({}, {}, Vector{0.5}, one); });
  expectError(ErrorCode::invalidArgument, "theta", [&] { capPressure({}, {}, one, {}); });
  expectError(ErrorCode::limit, "rim", [&] { capPressure({}, {1, 1}, one, one); });
}

}  // namespace
}  // namespace zernike::test
