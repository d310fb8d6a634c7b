// With S the transform of the unknown, both problems read -∫ S(u) J₀(wu) μ^(2α) u du = target(w).
#include "zernike/acoustics/disk.hpp"

#include <algorithm>
#include <cmath>

#include "baffled_field.hpp"
#include "plate.hpp"
#include "theory/projection.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/theory/ring.hpp"

namespace zernike {
namespace {

using namespace acoustics;

bool isFree(const DiskProblem& problem) { return problem.wanted == Wanted::gradient; }
double alphaOf(const DiskProblem& problem) { return isFree(problem) ? 0.5 : -0.5; }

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
  requireAtLeast("baffle", problem.baffle, 1);
  requireInner(problem.inner);
  if (hasRigidPart(problem) && !isFree(problem)) {
    reject({problem.inner > 0 ? "inner" : "baffle",
            " goes with a wanted gradient; a wanted pressure is for a disk in an infinite baffle"});
  }
  requireWithin(limits::ka, "ka times baffle", problem.ka * problem.baffle);
}

void requireDiskTerms(const DiskProblem& problem, std::string_view name, int terms) {
  requireAtLeast(name, terms, 1);
  if (!hasRigidPart(problem)) return requireWithin(limits::profileTerms, name, terms);
  if (terms <= mostPlateTerms) return;
  fail(ErrorCode::limit, {name, " must be at most ", mostPlateTerms, "; got ", terms});
}

void requireSolution(const DiskProblem& problem, const DiskSolution& solution) {
  requireProblem(problem);
  const ComplexArray& found = solution.coefficients;
  if (solution.alpha != alphaOf(problem) || found.re.size() != found.im.size()) {
    reject({"solution must come from solveDisk on this problem, with alpha = ", alphaOf(problem),
            "; got alpha = ", solution.alpha});
  }
  requireDiskTerms(problem, "the terms of the solution", int(found.size()));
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
  const Vector radii = checkedRadii();
  const ComplexArray fields =
      kingField(modesOf(problem, count), problem.ka, kernelOf(problem), radii, Vector{0});
  const ComplexArray wanted = targetAt(problem, radii);
  for (DiskSolution& solution : solutions) {
    for (std::size_t i = 0; i < radii.size(); ++i) {
      Complex difference = wanted[i];
      for (std::size_t l = 0; l < solution.coefficients.size(); ++l) {
        difference += solution.coefficients[l] * fields[l * radii.size() + i];
      }
      solution.error = largerError(solution.error, std::abs(difference));
    }
    solution.error /= largestMagnitude(wanted);
  }
}

Galerkin equationsOf(const DiskProblem& problem, int count) {
  if (hasRigidPart(problem)) return plateEquations(problem.ka * problem.baffle, count);
  const Spectra modes = modesOf(problem, count);
  return {alphaOf(problem), std::size_t(count),
          scaled(kingProducts(modes, modes, problem.ka, kernelOf(problem)), -1)};
}

// For a disk that moves as a whole; without its error.
DiskSolution solveWhole(const DiskProblem& problem, const Galerkin& equations, int terms,
                        Trial trial, bool withCondition) {
  const double alpha = equations.alpha;
  const Rule rule = radialRule(int(equations.size + problem.target.size()) / 2 + 1, alpha);
  const ComplexArray wanted = targetAt(problem, rule.nodes);
  ComplexArray moments;
  moments.re = radialMoments(0, alpha, rule, wanted.re, terms);
  moments.im = radialMoments(0, alpha, rule, wanted.im, terms);
  DiskSolution solution = equations.solve(moments, trial, withCondition);

  const double k = problem.ka;
  const Complex form = equations.form(solution.coefficients);
  const Complex unknown = pi * solution.coefficients[0] / (alpha + 1);
  const Complex target = pi * problem.target[0];
  const bool free = isFree(problem);
  solution.force = free ? 2.0 * unknown : target;
  solution.volumeVelocity = Complex(0, 1 / k) * (free ? target : unknown);
  solution.power = Complex(0, -2 * pi / k) * (free ? 2.0 * std::conj(form) : form);
  solution.impedance = impedanceOf(solution.power, solution.volumeVelocity, 0);
  return solution;
}

Plate plateOf(const DiskProblem& problem, const DiskSolution& solution) {
  return {problem, int(solution.coefficients.size())};
}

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
  if (hasRigidPart(problem)) return plateTerms(problem);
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
    requireDiskTerms(problem, "terms (which grow with ka)", count);
    most = std::max(most, count);
    work += 20 * std::pow(count, 3);
  }
  requireWithin(limits::work, "the list of terms", work);
  const Galerkin equations = equationsOf(problem, most);
  std::vector<DiskSolution> solutions;
  solutions.reserve(terms.size());
  for (const int count : terms) {
    if (!hasRigidPart(problem)) {
      solutions.push_back(solveWhole(problem, equations, count, trial, true));
      continue;
    }
    const Plate plate(problem, count);
    DiskSolution& solution = solutions.emplace_back(plate.solve(equations, trial, true));
    if (!std::isfinite(std::abs(solution.power))) {
      fail(ErrorCode::noConvergence,
           {"trial must be zernike here: with ", count, " terms the powers have no digit left"});
    }
    solution.force = plate.force(solution, problem.inner, 1, RingRoute::theorem);
    solution.error = plate.errorOf(solution);
  }
  if (!hasRigidPart(problem)) measureErrors(problem, most, solutions);
  return solutions;
}

Complex diskImpedance(const DiskProblem& problem) {
  const int terms = diskTerms(problem);
  requireDiskTerms(problem, "terms (which grow with ka)", terms);
  const Galerkin equations = equationsOf(problem, terms);
  return hasRigidPart(problem)
             ? Plate(problem, terms).solve(equations, Trial::zernike, false).impedance
             : solveWhole(problem, equations, terms, Trial::zernike, false).impedance;
}

ComplexArray diskPressure(const DiskProblem& problem, const DiskSolution& solution, Numbers w,
                          Numbers z) {
  requireSolution(problem, solution);
  requireMap(w, z);
  if (hasRigidPart(problem)) return plateOf(problem, solution).pressure(solution, w, z);
  const bool free = isFree(problem);
  const ComplexArray fields = kingField({solution.alpha, solution.coefficients}, problem.ka,
                                        free ? Kernel::dipole : Kernel::monopole, w, z);
  return scaled(joinedParts(fields, w.size() * z.size()), free ? 1 : -1);
}

ComplexArray diskUnknown(const DiskProblem& problem, const DiskSolution& solution, Numbers w) {
  if (hasRigidPart(problem)) return diskPressure(problem, solution, w, Vector{0});
  requireSolution(problem, solution);
  ComplexArray values;
  values.re = radialSum(0, solution.alpha, solution.coefficients.re, w);
  values.im = radialSum(0, solution.alpha, solution.coefficients.im, w);
  return isFree(problem) ? values : scaled(values, {0, 1 / problem.ka});
}

// A pressure on the plate radiates as that velocity would in a baffle, times cos θ.
FarField diskFarField(const DiskProblem& problem, const DiskSolution& solution, Numbers angles) {
  requireSolution(problem, solution);
  const bool free = isFree(problem);
  const double widest = free ? pi : pi / 2;
  for (const double angle : angles) requireBetween("angles", angle, -widest, widest);
  const FarAmplitude baffled({{problem.baffle, solution.alpha, solution.coefficients}}, problem.ka);
  const auto amplitude = [&](double angle) {
    return baffled(angle) * (free ? std::cos(angle) : Complex(0, 1 / problem.ka));
  };
  return farFieldOf(amplitude, problem.ka * problem.baffle, angles, free ? 2 : 1);
}

DiskRings diskRings(const DiskProblem& problem, const DiskSolution& solution, Numbers edges,
                    RingRoute route) {
  requireSolution(problem, solution);
  if (edges.size() < 2) reject({"edges must hold at least two radii; got ", edges.size()});
  requireWithin(limits::grid, "the number of edges", double(edges.size()));
  requireBetween("edges", edges[0], 0, 1);
  DiskRings rings{ComplexArray(edges.size() - 1), ComplexArray(edges.size() - 1)};
  const bool free = isFree(problem);
  std::optional<Plate> plate;
  if (hasRigidPart(problem)) {
    plate = plateOf(problem, solution);
    requireWithin(limits::work, "the number of edges",
                  double(edges.size()) * (1e7 + 20 * std::pow(solution.coefficients.size(), 3)));
  }
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    if (!(edges[i] <= edges[i + 1] && edges[i + 1] <= 1)) {
      reject({"edges must ascend and end at 1 or before; got ", edges[i + 1], " after ", edges[i]});
    }
    const auto moving = [&](double radius) { return std::max(radius, problem.inner); };
    const Complex target =
        ringSum(problem.target, 0, moving(edges[i]), moving(edges[i + 1]), route);
    if (plate) {
      rings.force.set(i, plate->force(solution, edges[i], edges[i + 1], route));
      rings.volumeVelocity.set(i, Complex(0, 1 / problem.ka) * target);
      continue;
    }
    const Complex unknown =
        ringSum(solution.coefficients, solution.alpha, edges[i], edges[i + 1], route);
    rings.force.set(i, free ? 2.0 * unknown : target);
    rings.volumeVelocity.set(i, Complex(0, 1 / problem.ka) * (free ? target : unknown));
  }
  return rings;
}

}  // namespace zernike
