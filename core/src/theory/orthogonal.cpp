#include "orthogonal.hpp"

#include <cmath>
#include <utility>

#include "zernike/error.hpp"

namespace zernike {
namespace {

void scaleBy(std::span<double> values, double factor) {
  for (double& value : values) value *= factor;
}

}  // namespace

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

Orthonormal::Orthonormal(Matrix functions, double harmless) : basis_(std::move(functions)) {
  const std::size_t count = basis_.rows();
  if (count == 0) return;
  Vector norms(count);
  for (std::size_t j = 0; j < count; ++j) {
    norms[j] = normOf(basis_.row(j));
    scaleBy(basis_.row(j), 1 / norms[j]);
  }
  const auto orthonormalize = [&] {
    Matrix r = triangleOf(basis_);
    for (std::size_t j = 0; j < count; ++j) scaleBy(basis_.row(j), 1 / r(j, j));
    return r;
  };
  // The second pass removes what rounding left of the earlier functions.
  const Matrix first = orthonormalize();
  const Matrix triangle = orthonormalize() * first;  // the unit functions in terms of the basis
  const Matrix inverse = inverseOfTriangle(triangle, count);
  condition_ = std::sqrt(count) * normOf({inverse.data(), count * count});  // Frobenius norms
  if (!(condition_ < harmless)) condition_ = conditionOfTriangle(triangle, inverse, 1e-3);
  recipe_ = transposed(inverse);
  for (std::size_t j = 0; j < count; ++j) {
    if (!(triangle(j, j) > 1e-15)) condition_ = HUGE_VAL;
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
  if (isConditioned(condition)) return;
  const std::string size = std::isfinite(condition) ? roundedText(condition, 2) : "infinite";
  reject({what, " (the condition number is ", size, ", and at most ",
          roundedText(worstCondition, 1), " is allowed): ", remedy});
}

}  // namespace zernike
