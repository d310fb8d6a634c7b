// The disk and the ring in a finite open baffle.
#include "helpers.hpp"
#include "zernike/acoustics/disk.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/theory/ring.hpp"

namespace zernike::test {
namespace {

DiskProblem rigidIn(double baffle, double ka, double inner = 0) {
  DiskProblem problem{ka, Wanted::gradient, ComplexArray(1), baffle, inner};
  problem.target.im[0] = -ka;
  return problem;
}

DiskSolution solvedInFull(const DiskProblem& problem, int more = 0) {
  const int terms = diskTerms(problem) + more;
  return solveDisk(problem, {&terms, 1})[0];
}

// The whole plate as a free disk of radius 1, whose velocity is the plain series of the step.
DiskProblem asFreeDisk(const DiskProblem& problem, int terms) {
  const double b = problem.baffle;
  Vector series;
  for (int l = 0; l < terms; ++l) {
    const Mode mode{2 * l, 0, 0.5};
    series.push_back(2 * ringIntegral(mode, problem.inner / b, 1 / b) / normSquared(mode));
  }
  const Rule rule = radialRule(terms, 0);
  Vector weighted = radialSum(0, 0.5, series, rule.nodes, EdgeFactor::none);
  for (int n = 0; n < terms; ++n) weighted[n] *= rule.weights[n];
  DiskProblem disk{problem.ka * b, Wanted::gradient, ComplexArray(terms)};
  for (int j = 0; j < terms; ++j) {
    disk.target.im[j] = -disk.ka * (4 * j + 2) * dot(weighted, radial({2 * j, 0, 0}, rule.nodes));
  }
  return disk;
}

TEST(OpenBaffle, SlowRadiatesTheKnownPowerAtLowFrequency) {
  for (const double b : {1.001, 1.2, 3.0, 40.0}) {
    const double ka = 1e-4 / b;
    const double wanted =
        16 * std::pow(ka, 4) * std::pow(b * b * b - std::pow(b * b - 1, 1.5), 2) / (27 * pi);
    const DiskSolution solution = solvedInFull(rigidIn(b, ka));
    EXPECT_NEAR(solution.power.real() / wanted, 1, 1e-7) << b;
    EXPECT_NEAR(solution.force.real() / wanted, 1, 1e-7) << b;
  }
}

TEST(OpenBaffle, SlowRunsFromTheFreeDiskToTheBaffledPiston) {
  const double ka = 2.5;
  const DiskSolution free = solvedInFull(rigidIn(1, ka));
  EXPECT_LT(relative(solvedInFull(rigidIn(1 + 1e-10, ka)).impedance, free.impedance), 1e-8);
  const Complex bothFaces = 2.0 * pistonLoads({}, ka).force / pi;
  for (const double b : {5.0, 50.0}) {
    EXPECT_LT(relative(diskImpedance(rigidIn(b, ka)), bothFaces), 0.3 / b) << b;
  }
}

TEST(OpenBaffle, SlowAgreesWithThePlainSeries) {
  for (const DiskProblem& problem : {rigidIn(2, 3), rigidIn(1.3, 8, 0.6), rigidIn(1, 2, 0.5)}) {
    const double b = problem.baffle;
    SCOPED_TRACE(b);
    const DiskSolution solution = solvedInFull(problem);
    EXPECT_LT(solution.error, 1e-9);
    const DiskProblem disk = asFreeDisk(problem, 90);
    const DiskSolution plain = solvedInFull(disk);
    // Its field and its radiated power converge fast, its reactance only as 1/L².
    EXPECT_LT(ofPeak(diskPressure(problem, solution, Vector{0, b, 3 * b}, Vector{b / 2, 5 * b}),
                     diskPressure(disk, plain, Vector{0, 1, 3}, Vector{0.5, 5})),
              1e-9);
    EXPECT_NEAR(solution.power.real() / (b * b * plain.power.real()), 1, 1e-10);
    const double coarse = solvedInFull(asFreeDisk(problem, 45)).power.imag();
    EXPECT_NEAR(solution.power.imag() / (b * b * (4 * plain.power.imag() - coarse) / 3), 1, 1e-4);
  }
}

TEST(OpenBaffle, MeetsItsBoundaryConditionsAndBalancesItsPower) {
  DiskProblem problem = rigidIn(1.8, 4, 0.3);
  problem.target = ComplexArray(2);
  problem.target.set(0, {1, -4});
  problem.target.set(1, {0.5, 2});
  const DiskSolution solution = solvedInFull(problem);
  const Vector w{0.1, 0.5, 0.9, 1.4, 2.2};
  const double h = 1e-4;
  const ComplexArray p = diskPressure(problem, solution, w, Vector{0, h, 2 * h});
  for (std::size_t n = 0; n < 4; ++n) {
    const bool moves = w[n] > 0.3 && w[n] < 1;
    const Complex wanted =
        moves ? problem.target[0] + problem.target[1] * (2 * w[n] * w[n] - 1) : 0;
    EXPECT_LT(std::abs((4.0 * p[5 + n] - 3.0 * p[n] - p[10 + n]) / (2 * h) - wanted), 1e-5) << w[n];
  }
  EXPECT_LT(std::abs(p[4]), 1e-9);

  // The rule crowds towards both jumps.
  const Rule rule = gaussLegendre(100, 0, pi);
  Vector radii;
  for (const double angle : rule.nodes) radii.push_back(0.65 - 0.35 * std::cos(angle));
  const ComplexArray surface = diskUnknown(problem, solution, radii);
  Complex force = 0;
  Complex power = 0;
  for (std::size_t n = 0; n < radii.size(); ++n) {
    const double area = 4 * pi * radii[n] * 0.35 * std::sin(rule.nodes[n]) * rule.weights[n];
    const Complex gradient = problem.target[0] + problem.target[1] * (2 * radii[n] * radii[n] - 1);
    force += area * surface[n];
    power += area * surface[n] * std::conj(i * gradient / 4.0);
  }
  EXPECT_LT(relative(solution.force, force), 1e-9);
  EXPECT_LT(relative(solution.power, power), 1e-9);
  for (const RingRoute route : {RingRoute::theorem, RingRoute::quadrature}) {
    const DiskRings rings = diskRings(problem, solution, Vector{0, 0.3, 0.7, 1}, route);
    EXPECT_LT(relative(rings.force[1] + rings.force[2], force), 1e-9);
    EXPECT_EQ(rings.volumeVelocity[0], 0.0);
    EXPECT_LT(relative(rings.volumeVelocity[1] + rings.volumeVelocity[2], solution.volumeVelocity),
              1e-13);
  }
}

TEST(OpenBaffle, FarFieldIsTheLimitOfTheField) {
  DiskProblem resilient{2, Wanted::pressure, ComplexArray(1)};
  resilient.target.re[0] = 1;
  for (const DiskProblem& problem : {rigidIn(1, 2), rigidIn(2.5, 2, 0.4), resilient}) {
    const DiskSolution solution = solvedInFull(problem);
    const FarField far = diskFarField(problem, solution, Vector{0.6});
    EXPECT_NEAR(far.power / solution.power.real(), 1, 1e-11);
    const auto scaledAt = [&](double r) {
      return r * std::exp(2.0 * i * r) *
             diskPressure(problem, solution, Vector{r * std::sin(0.6)},
                          Vector{r * std::cos(0.6)})[0];
    };
    EXPECT_LT(relative(2.0 * scaledAt(800) - scaledAt(400), far.amplitude[0]), 1e-3);
  }
}

TEST(OpenBaffle, ItsErrorBoundsThatOfAShortSeries) {
  const DiskProblem problem = rigidIn(1.1, 3);
  const DiskSolution full = solvedInFull(problem);
  const Vector w{0, 0.9, 1, 1.05};
  for (const int fewer : {-30, -50, -60}) {
    const DiskSolution rough = solvedInFull(problem, fewer);
    const double error = ofPeak(diskUnknown(problem, rough, w), diskUnknown(problem, full, w));
    EXPECT_LT(error, rough.error) << fewer;
    EXPECT_GT(error, 1e-4 * rough.error) << fewer;
  }
}

TEST(OpenBaffle, RefusesWhatItCannotSolve) {
  expectError(ErrorCode::invalidArgument, "baffle", [] { diskTerms(rigidIn(0.9, 1)); });
  expectError(ErrorCode::invalidArgument, "inner", [] { diskTerms(rigidIn(2, 1, 1)); });
  expectError(ErrorCode::limit, "baffle", [] { diskTerms(rigidIn(200, 6)); });
  DiskProblem resilient = rigidIn(2, 1);
  resilient.wanted = Wanted::pressure;
  expectError(ErrorCode::invalidArgument, "baffle", [&] { diskTerms(resilient); });
}

}  // namespace
}  // namespace zernike::test
