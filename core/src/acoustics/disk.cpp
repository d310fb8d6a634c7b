// With S the transform of the unknown, both problems read -∫ S(u) J₀(wu) μ^(2α) u du = target(w).
#include "zernike/acoustics/disk.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "king.hpp"
#include "numerics/factor.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/theory/connection.hpp"
#include "zernike/theory/ring.hpp"

namespace zernike {
namespace {

using namespace acoustics;
using Column = std::vector<Complex>;

constexpr int checkedRadii = 32;
constexpr double infinity = std::numeric_limits<double>::infinity();

void requireProblem(const DiskProblem& problem) {
  requireKa(problem.ka);
  const ComplexArray& target = problem.target;
  if (target.re.size() != target.im.size()) {
    reject({"target must have as many imaginary as real parts, ", target.re.size(), "; got ",
            target.im.size()});
  }
  requireWithin(limits::profileTerms, "the length of target", double(target.size()));
  requireFinite("target.re", target.re);
  requireFinite("target.im", target.im);
  requireBetween("the largest coefficient of target",
                 std::max(peakOf(target.re), peakOf(target.im)), 1e-50, 1e50);
}

bool isFree(const DiskProblem& problem) { return problem.wanted == Wanted::gradient; }
double alphaOf(const DiskProblem& problem) { return isFree(problem) ? 0.5 : -0.5; }

void requireSolution(const DiskProblem& problem, const DiskSolution& solution) {
  requireProblem(problem);
  const ComplexArray& found = solution.coefficients;
  if (solution.alpha != alphaOf(problem) || found.re.size() != found.im.size()) {
    reject({"solution must come from solveDisk on this problem, with alpha = ", alphaOf(problem),
            "; got alpha = ", solution.alpha});
  }
  requireWithin(limits::profileTerms, "the terms of the solution", double(found.size()));
}

ComplexArray targetAt(const DiskProblem& problem, Numbers rho) {
  ComplexArray values;
  values.re = radialSum(0, 0, problem.target.re, rho);
  values.im = radialSum(0, 0, problem.target.im, rho);
  return values;
}

Kernel kernelOf(const DiskProblem& problem) {
  return isFree(problem) ? Kernel::dipoleSlope : Kernel::monopole;
}

Spectra modesOf(const DiskProblem& problem, int count) {
  Spectra modes(alphaOf(problem));
  modes.addModes(0, count);
  return modes;
}

// Puts the solutions, of up to `count` terms, back into King's integral at points on the disk.
void measureErrors(const DiskProblem& problem, int count, std::span<DiskSolution> solutions) {
  Vector radii(checkedRadii);
  for (int i = 0; i < checkedRadii; ++i) radii[i] = std::sin(pi / 2 * i / checkedRadii);
  const ComplexArray fields =
      kingField(modesOf(problem, count), problem.ka, kernelOf(problem), radii, Vector{0});
  const ComplexArray wanted = targetAt(problem, radii);
  for (DiskSolution& solution : solutions) {
    double largest = 0;
    for (std::size_t i = 0; i < checkedRadii; ++i) {
      Complex difference = wanted[i];
      for (std::size_t l = 0; l < solution.coefficients.size(); ++l) {
        difference += solution.coefficients[l] * fields[l * checkedRadii + i];
      }
      solution.error = largerError(solution.error, std::abs(difference));
      largest = std::max(largest, std::abs(wanted[i]));
    }
    solution.error /= largest;
  }
}

// All that the solutions with up to `count` terms share.
class Galerkin {
 public:
  Galerkin(const DiskProblem& problem, int count, Trial trial) : problem_(problem), count_(count) {
    const double alpha = alphaOf(problem);
    const Spectra modes = modesOf(problem, count);
    matrix_ = scaled(kingProducts(modes, modes, problem.ka, kernelOf(problem)), -1);

    const Rule rule = radialRule((count + int(problem.target.size())) / 2 + 1, alpha);
    ComplexArray target = targetAt(problem, rule.nodes);
    for (std::size_t i = 0; i < rule.size(); ++i) target.set(i, rule.weights[i] * target[i]);
    RadialSweep sweep(0, alpha, rule.nodes, EdgeFactor::none);
    for (int l = 0; l < count; ++l, sweep.advance()) {
      moments_.emplace_back(dot(sweep.values(), target.re), dot(sweep.values(), target.im));
      trials_.push_back(trial == Trial::powers ? fromPowers(0, l, alpha) : Vector(l + 1));
      if (trial == Trial::zernike) trials_[l][l] = 1;
    }
  }

  DiskSolution solve(int terms) const {
    std::vector<Column> rows(terms, Column(terms));
    for (int i = 0; i < terms; ++i) {
      for (int j = 0; j < terms; ++j) {
        for (int l = 0; l <= j; ++l) rows[i][j] += matrix_[i * count_ + l] * trials_[j][l];
      }
    }
    const auto system = ComplexLu::of(std::move(rows));
    if (!system) fail(ErrorCode::noConvergence, {"the disk's equations are singular"});
    const Column found = system->solve({moments_.begin(), moments_.begin() + terms});

    DiskSolution solution{alphaOf(problem_), ComplexArray(terms), ComplexArray(terms)};
    for (int l = 0; l < terms; ++l) {
      Complex sum = 0;
      for (int j = l; j < terms; ++j) sum += trials_[j][l] * found[j];
      solution.coefficients.set(l, sum);
      solution.trialCoefficients.set(l, found[l]);
    }
    solution.condition = system->condition();
    addLoads(solution);
    return solution;
  }

 private:
  // The radiated part of the power is taken from the imaginary part of the matrix alone. At small
  // ka it would otherwise drown in the rounding of the reactive part.
  void addLoads(DiskSolution& solution) const {
    const ComplexArray& c = solution.coefficients;
    const double k = problem_.ka;
    Complex form = 0;  // ∫ unknown* · target ρ dρ
    for (std::size_t i = 0; i < c.size(); ++i) {
      for (std::size_t j = 0; j < c.size(); ++j) {
        form += (std::conj(c[i]) * c[j]).real() * matrix_[i * count_ + j];
      }
    }
    const Complex unknown = pi * c[0] / (solution.alpha + 1);
    const Complex target = pi * problem_.target[0];
    const bool free = isFree(problem_);
    solution.force = free ? 2.0 * unknown : target;
    solution.volumeVelocity = Complex(0, 1 / k) * (free ? target : unknown);
    solution.power = Complex(0, -2 * pi / k) * (free ? 2.0 * std::conj(form) : form);
    const double flow = std::norm(solution.volumeVelocity);
    solution.impedance = flow > 0 ? pi * solution.power / flow : Complex(infinity, infinity);
  }

  const DiskProblem& problem_;
  std::size_t count_;
  ComplexArray matrix_;  // [test function][mode]
  Column moments_;
  std::vector<Vector> trials_;  // each trial function in the modes
};

Complex ringSum(const ComplexArray& coefficients, double alpha, double inner, double outer,
                RingRoute route) {
  if (route == RingRoute::quadrature) {  // the integrand is a polynomial in τ = sqrt(1-ρ²)
    Rule rule = gaussLegendre(int(coefficients.size()) + 1, std::sqrt((1 - outer) * (1 + outer)),
                              std::sqrt((1 - inner) * (1 + inner)));
    for (std::size_t i = 0; i < rule.size(); ++i) {
      const double tau = rule.nodes[i];
      rule.weights[i] *= 2 * pi * std::pow(tau, 2 * alpha + 1);
      rule.nodes[i] = std::sqrt((1 - tau) * (1 + tau));
    }
    return {dot(rule.weights, radialSum(0, alpha, coefficients.re, rule.nodes, EdgeFactor::none)),
            dot(rule.weights, radialSum(0, alpha, coefficients.im, rule.nodes, EdgeFactor::none))};
  }
  Complex sum = 0;
  for (int l = 0; l < int(coefficients.size()); ++l) {
    sum += coefficients[l] * ringIntegral({2 * l, 0, alpha}, inner, outer);
  }
  return 2 * pi * sum;
}

}  // namespace

int diskTerms(const DiskProblem& problem) {
  requireProblem(problem);
  const double waves = problem.ka / 2 + 5 * std::cbrt(problem.ka) + 4;
  return int(waves) + int(problem.target.size());
}

std::vector<DiskSolution> solveDisk(const DiskProblem& problem, std::span<const int> terms,
                                    Trial trial) {
  requireProblem(problem);
  int most = 1;
  double work = 0;
  for (const int count : terms) {
    requireAtLeast("terms", count, 1);
    requireWithin(limits::profileTerms, "terms (which grow with ka)", count);
    most = std::max(most, count);
    work += 20 * std::pow(count, 3);
  }
  requireWithin(limits::work, "the list of terms", work);
  const Galerkin galerkin(problem, most, trial);
  std::vector<DiskSolution> solutions;
  solutions.reserve(terms.size());
  for (const int count : terms) solutions.push_back(galerkin.solve(count));
  measureErrors(problem, most, solutions);
  return solutions;
}

Complex diskImpedance(const DiskProblem& problem) {
  const int terms = diskTerms(problem);
  requireWithin(limits::profileTerms, "terms (which grow with ka)", terms);
  return Galerkin(problem, terms, Trial::zernike).solve(terms).impedance;
}

ComplexArray diskPressure(const DiskProblem& problem, const DiskSolution& solution, Numbers w,
                          Numbers z) {
  requireSolution(problem, solution);
  requireMap(w, z);
  Spectra parts(solution.alpha);
  parts.add(0, solution.coefficients.re);
  parts.add(0, solution.coefficients.im);
  const bool free = isFree(problem);
  const ComplexArray fields =
      kingField(parts, problem.ka, free ? Kernel::dipole : Kernel::monopole, w, z);
  ComplexArray pressure(w.size() * z.size());
  for (std::size_t i = 0; i < pressure.size(); ++i) {
    const Complex sum = fields[i] + Complex(0, 1) * fields[pressure.size() + i];
    pressure.set(i, free ? sum : -sum);
  }
  return pressure;
}

DiskRings diskRings(const DiskProblem& problem, const DiskSolution& solution, Numbers edges,
                    RingRoute route) {
  requireSolution(problem, solution);
  if (edges.size() < 2) reject({"edges must hold at least two radii; got ", edges.size()});
  requireWithin(limits::grid, "the number of edges", double(edges.size()));
  requireBetween("edges", edges[0], 0, 1);
  DiskRings rings{ComplexArray(edges.size() - 1), ComplexArray(edges.size() - 1)};
  const bool free = isFree(problem);
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    if (!(edges[i] <= edges[i + 1] && edges[i + 1] <= 1)) {
      reject({"edges must ascend and end at 1 or before; got ", edges[i + 1], " after ", edges[i]});
    }
    const Complex unknown =
        ringSum(solution.coefficients, solution.alpha, edges[i], edges[i + 1], route);
    const Complex target = ringSum(problem.target, 0, edges[i], edges[i + 1], route);
    rings.force.set(i, free ? 2.0 * unknown : target);
    rings.volumeVelocity.set(i, Complex(0, 1 / problem.ka) * (free ? target : unknown));
  }
  return rings;
}

}  // namespace zernike
