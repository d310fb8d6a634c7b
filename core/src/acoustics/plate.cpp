#include "plate.hpp"

#include <algorithm>
#include <cmath>

#include "baffled_field.hpp"
#include "theory/projection.hpp"
#include "zernike/theory/ring.hpp"

namespace zernike::acoustics {
namespace {

constexpr double taperNepers = 26;  // by which the rest of the velocity fades before the edge
constexpr double longestTaper = 300;

// The terms that radiate or hold the target, which are not tapered.
int untaperedTerms(const DiskProblem& problem) {
  const double kb = problem.ka * problem.baffle;
  return int(kb / 2 + 5 * std::cbrt(kb) + 4) + int(problem.target.size());
}

// From the outermost jump to the edge.
double jumpGap(const DiskProblem& problem) {
  return std::acos(problem.baffle > 1 ? 1 / problem.baffle : problem.inner);
}

// It falls from 1 to 0 as the sum of the window exp(β sqrt(1-x²)), which is all but Kaiser's.
Vector taperOf(const DiskProblem& problem, int terms) {
  const int length = std::max(terms - untaperedTerms(problem), 0);
  const double beta = std::min(length * jumpGap(problem), 36.0);
  Vector taper(terms, 1);
  double sum = 0;
  for (int i = 0; i <= length; ++i) {
    const double x = (2 * i + 1.0) / (length + 1) - 1;
    sum += std::exp(beta * std::sqrt(1 - x * x));
    if (i < length) taper[terms - 1 - i] = sum;
  }
  for (int i = 0; i < length; ++i) taper[terms - 1 - i] /= sum;
  return taper;
}

Vector dividedBy(Numbers values, double divisor) {
  Vector quotients(values.begin(), values.end());
  for (double& value : quotients) value /= divisor;
  return quotients;
}

}  // namespace

int plateTerms(const DiskProblem& problem) {
  return untaperedTerms(problem) + int(std::min(taperNepers / jumpGap(problem), longestTaper)) + 4;
}

Plate::Plate(const DiskProblem& problem, int terms)
    : k_(problem.ka),
      radius_(problem.baffle),
      inner_(problem.inner),
      taper_(taperOf(problem, terms)),
      velocity_(annulusOf({1, 0, scaled(problem.target, {0, 1 / k_})}, inner_)),
      moments_(tapered(momentsOf(velocity_))),
      smooth_(smoothed(moments_)) {}

// For disks with α = 0. The integrand is a polynomial in σ = 1 - sqrt(1-x²).
ComplexArray Plate::momentsOf(const Source& source) const {
  const int terms = int(taper_.size());
  ComplexArray moments(terms);
  for (const SourceDisk& disk : source) {
    const double end = disk.radius / radius_;
    Rule rule = gaussLegendre(terms + int(disk.coefficients.size()) + 1, 0,
                              end * end / (1 + std::sqrt((1 - end) * (1 + end))));
    for (std::size_t i = 0; i < rule.size(); ++i) {
      const double sigma = rule.nodes[i];
      rule.weights[i] *= (1 - sigma) * (1 - sigma);
      rule.nodes[i] = std::sqrt(sigma * (2 - sigma));
    }
    const ComplexArray v = disk.polynomialAt(dividedBy(rule.nodes, end));
    const Vector re = radialMoments(0, 0.5, rule, v.re, terms);
    const Vector im = radialMoments(0, 0.5, rule, v.im, terms);
    for (int l = 0; l < terms; ++l) moments.set(l, moments[l] + Complex(re[l], im[l]));
  }
  return moments;
}

ComplexArray Plate::tapered(ComplexArray moments) const {
  for (std::size_t l = 0; l < moments.size(); ++l) moments.set(l, taper_[l] * moments[l]);
  return moments;
}

// The polynomial with these moments, in the classical functions.
SourceDisk Plate::smoothed(const ComplexArray& moments) const {
  const int terms = int(moments.size());
  SourceDisk series{radius_, 0.5, moments};
  for (int l = 0; l < terms; ++l) {
    series.coefficients.set(l, 2 / normSquared({2 * l, 0, 0.5}) * moments[l]);
  }
  const Rule rule = radialRule(terms, 0);
  return {radius_, 0, projected(0, rule, series.polynomialAt(rule.nodes), terms)};
}

Complex Plate::reactionOn(const DiskSolution& solution, const Source& test,
                          const ComplexArray& moments) const {
  Complex sum = 0;
  for (std::size_t l = 0; l < moments.size(); ++l) sum += solution.coefficients[l] * moments[l];
  return 2 * pi * radius_ * radius_ * sum + reaction(velocity_, test, k_, Waves::evanescent) -
         reaction({smooth_}, {smoothed(moments)}, k_, Waves::evanescent);
}

// In units of the plate's radius the gradient is -i·kb·v.
DiskSolution Plate::solve(const Galerkin& equations, Trial trial, bool withCondition) const {
  DiskSolution solution =
      equations.solve(scaled(moments_, {0, -k_ * radius_}), trial, withCondition);
  const Complex ofSeries =
      Complex(0, -2 * pi * radius_ / k_) * std::conj(equations.form(solution.coefficients));
  const Complex ofRest = reaction(velocity_, conjugated(velocity_), k_, Waves::evanescent) -
                         reaction({smooth_}, conjugated({smooth_}), k_, Waves::evanescent);
  solution.power = 2.0 * (ofSeries + Complex(0, ofRest.imag()));
  solution.volumeVelocity = flowOf(velocity_);
  solution.impedance = impedanceOf(solution.power, solution.volumeVelocity, inner_);
  return solution;
}

Complex Plate::force(const DiskSolution& solution, double inner, double outer,
                     RingRoute route) const {
  if (inner == outer) return 0;
  const Source ring = uniformRing(inner, outer);
  ComplexArray moments(taper_.size());
  if (route == RingRoute::quadrature) {
    moments = momentsOf(ring);
  } else {
    for (int l = 0; l < int(moments.size()); ++l) {
      moments.re[l] = ringIntegral({2 * l, 0, 0.5}, inner / radius_, outer / radius_);
    }
  }
  return 2.0 * reactionOn(solution, ring, tapered(moments));
}

ComplexArray Plate::pressure(const DiskSolution& solution, Numbers w, Numbers z) const {
  Source rest = velocity_;
  rest.push_back({radius_, 0, scaled(smooth_.coefficients, -1)});
  ComplexArray pressure = BaffledField(std::move(rest), k_).at(w, z);
  const ComplexArray ofSeries =
      joinedParts(kingField({0.5, solution.coefficients}, k_ * radius_, Kernel::dipole,
                            dividedBy(w, radius_), dividedBy(z, radius_)),
                  pressure.size());
  for (std::size_t i = 0; i < pressure.size(); ++i) pressure.set(i, pressure[i] + ofSeries[i]);
  return pressure;
}

// The two conditions in the plane: the velocity on the plate, and no pressure beyond it.
double Plate::errorOf(const DiskSolution& solution) const {
  const Vector x = checkedRadii();
  const double kb = k_ * radius_;
  ComplexArray mismatch = joinedParts(
      kingField({0.5, solution.coefficients}, kb, Kernel::dipoleSlope, x, Vector{0}), x.size());
  const ComplexArray wanted = smooth_.polynomialAt(x);
  for (std::size_t i = 0; i < x.size(); ++i) {
    mismatch.set(i, mismatch[i] / Complex(0, kb) - wanted[i]);
  }

  Vector w = linspace(inner_, 1, 9);
  const std::size_t onDisk = w.size();
  for (const double beyond : {0.0, 1e-5, 1e-4, 1e-3, 0.01, 0.1})
    w.push_back(radius_ * (1 + beyond));
  const ComplexArray p = pressure(solution, w, Vector{0});
  double on = 0;
  double off = 0;
  for (std::size_t i = 0; i < w.size(); ++i) {
    double& largest = i < onDisk ? on : off;
    largest = largerError(largest, std::abs(p[i]));
  }
  return largerError(largestMagnitude(mismatch) / largestMagnitude(velocity_[0].polynomialAt(x)),
                     off / on);
}

}  // namespace zernike::acoustics
