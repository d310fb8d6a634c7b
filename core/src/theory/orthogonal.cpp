#include "orthogonal.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "zernike/error.hpp"
#include "zernike/numerics/random.hpp"

namespace zernike {
namespace {

void scaleBy(std::span<double> values, double factor) {
  for (double& value : values) value *= factor;
}

}  // namespace

void addMultiple(std::span<double> y, double factor, Numbers x) {
  for (std::size_t i = 0; i < x.size(); ++i) y[i] += factor * x[i];
}

Matrix radialRows(int m, double alpha, int count, Numbers rho, EdgeFactor edge) {
  Matrix rows(count, rho.size());
  RadialSweep sweep(std::abs(m), alpha, rho, edge);
  for (int j = 0; j < count; ++j, sweep.advance()) addMultiple(rows.row(j), 1, sweep.values());
  return rows;
}

Matrix weighted(Matrix functions, Numbers weights) {
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const double root = std::sqrt(weights[i]);
    for (std::size_t j = 0; j < functions.rows(); ++j) functions(j, i) *= root;
  }
  return functions;
}

double normOf(Numbers values) {
  const double plain = std::sqrt(dot(values, values));
  if (plain > 1e-140 && plain < 1e140) return plain;
  double norm = 0;
  for (const double value : values) norm = std::hypot(norm, value);
  return norm;
}

double spectralNorm(const Matrix& a, double tolerance) {
  const Matrix back = transposed(a);
  Random random(1);
  Vector x(a.columns());
  for (double& value : x) value = random.normal();
  double norm = 0;
  for (int step = 0; step < 1000; ++step) {
    x = a * x;
    scaleBy(x, 1 / normOf(x));
    x = back * x;
    const double before = std::exchange(norm, normOf(x));
    if (step > 3 && !(norm - before > tolerance * norm)) break;
    scaleBy(x, 1 / norm);
  }
  return norm;
}

Orthonormal::Orthonormal(Matrix functions)
    : basis_(std::move(functions)), recipe_(basis_.rows(), basis_.rows()) {
  const std::size_t count = basis_.rows();
  if (count == 0) return;
  Matrix triangle(count, count);  // the unit functions in terms of the basis
  Vector norms(count);
  for (std::size_t j = 0; j < count; ++j) {
    const std::span<double> row = basis_.row(j);
    norms[j] = normOf(row);
    scaleBy(row, 1 / norms[j]);
    // The second pass removes what rounding left of the earlier functions.
    for (int pass = 0; pass < 2; ++pass) {
      for (std::size_t k = 0; k < j; ++k) {
        const double overlap = dot(row, basis_.row(k));
        addMultiple(row, -overlap, basis_.row(k));
        triangle(j, k) += overlap;
      }
    }
    const double rest = triangle(j, j) = normOf(row);
    if (!(rest > 1e-15)) {
      condition_ = std::numeric_limits<double>::infinity();
      return;
    }
    scaleBy(row, 1 / rest);
    recipe_(j, j) = 1 / rest;
    for (std::size_t k = 0; k < j; ++k) {
      addMultiple(recipe_.row(j), -triangle(j, k) / rest, recipe_.row(k).first(k + 1));
    }
  }
  condition_ = spectralNorm(triangle, 1e-3) * spectralNorm(recipe_, 1e-3);
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t k = 0; k <= j; ++k) recipe_(j, k) /= norms[k];
  }
}

Vector Orthonormal::weightsOf(Numbers components) const {
  Vector weights(components.size());
  for (std::size_t j = 0; j < components.size(); ++j) {
    addMultiple(weights, components[j], recipe_.row(j).first(j + 1));
  }
  return weights;
}

void requireConditioned(double condition, std::string_view what, std::string_view remedy) {
  if (condition <= worstCondition) return;
  const std::string size = std::isfinite(condition) ? roundedText(condition, 2) : "infinite";
  reject({what, " (the condition number is ", size, ", and at most ",
          roundedText(worstCondition, 1), " is allowed): ", remedy});
}

}  // namespace zernike
