#include "galerkin.hpp"

#include <cmath>

#include "numerics/factor.hpp"
#include "zernike/error.hpp"
#include "zernike/theory/connection.hpp"

namespace zernike::acoustics {

DiskSolution Galerkin::solve(const ComplexArray& moments, Trial trial, bool withCondition) const {
  const std::size_t terms = moments.size();
  // Trial function j is Σ weight · mode l over these pairs.
  std::vector<std::vector<std::pair<std::size_t, double>>> trials(terms);
  for (std::size_t j = 0; j < terms; ++j) {
    if (trial == Trial::zernike) {
      trials[j].emplace_back(j, 1);
      continue;
    }
    for (const double weight : fromPowers(0, int(j), alpha)) {
      trials[j].emplace_back(trials[j].size(), weight);
    }
  }
  std::vector<ComplexLu::Entries> rows(terms, ComplexLu::Entries(terms));
  ComplexLu::Entries right(terms);
  for (std::size_t i = 0; i < terms; ++i) {
    right[i] = moments[i];
    for (std::size_t j = 0; j < terms; ++j) {
      for (const auto& [l, weight] : trials[j]) rows[i][j] += matrix[i * size + l] * weight;
    }
  }
  const auto system = ComplexLu::of(std::move(rows));
  if (!system) fail(ErrorCode::noConvergence, {"the disk's equations are singular"});
  const ComplexLu::Entries found = system->solve(std::move(right));

  DiskSolution solution{alpha, ComplexArray(terms), ComplexArray(terms)};
  for (std::size_t j = 0; j < terms; ++j) {
    solution.trialCoefficients.set(j, found[j]);
    for (const auto& [l, weight] : trials[j]) {
      solution.coefficients.set(l, solution.coefficients[l] + weight * found[j]);
    }
  }
  if (withCondition) solution.condition = system->condition();
  return solution;
}

Complex Galerkin::form(const ComplexArray& c) const {
  Complex sum = 0;
  for (std::size_t i = 0; i < c.size(); ++i) {
    for (std::size_t j = 0; j < c.size(); ++j) {
      sum += (std::conj(c[i]) * c[j]).real() * matrix[i * size + j];
    }
  }
  return sum;
}

Vector checkedRadii() {
  Vector radii(32);
  for (std::size_t i = 0; i < radii.size(); ++i) radii[i] = std::sin(pi / 2 * i / radii.size());
  return radii;
}

double largestMagnitude(const ComplexArray& values) {
  double largest = 0;
  for (std::size_t i = 0; i < values.size(); ++i)
    largest = largerError(largest, std::abs(values[i]));
  return largest;
}

}  // namespace zernike::acoustics
