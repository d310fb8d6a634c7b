#include "projection.hpp"

#include <cmath>

#include "zernike/numerics/matrix.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {

std::vector<ComplexTerm> projectOnDisk(const std::function<ComplexArray(const Points&)>& smooth,
                                       int maxOrder, double alpha) {
  const Rule rule = radialRule(maxOrder / 2 + 1, alpha);
  const std::size_t rings = rule.size();
  const int spokes = 2 * maxOrder + 1;
  ComplexArray turn(spokes);
  Points points;
  for (int s = 0; s < spokes; ++s) {
    turn.set(s, std::polar(1.0, 2 * pi * s / spokes));
    for (const double rho : rule.nodes) {
      points.x.push_back(rho * turn.re[s]);
      points.y.push_back(rho * turn.im[s]);
    }
  }
  const ComplexArray values = smooth(points);

  // Rows 2m and 2m + 1: the means of the values times cos(mθ) and sin(mθ), on each ring.
  Matrix harmonics(2 * maxOrder + 2, spokes);
  for (int m = 0; m <= maxOrder; ++m) {
    for (int s = 0; s < spokes; ++s) {
      harmonics(2 * m, s) = turn.re[m * s % spokes] / spokes;
      harmonics(2 * m + 1, s) = turn.im[m * s % spokes] / spokes;
    }
  }
  const auto weightedMeans = [&](const Vector& part) {
    Matrix means(harmonics.rows(), rings);
    multiply(means.rows(), spokes, rings, {harmonics.data(), harmonics.columns()},
             {part.data(), rings}, {means.data(), rings});
    for (std::size_t row = 0; row < means.rows(); ++row) {
      for (std::size_t i = 0; i < rings; ++i) means(row, i) *= rule.weights[i];
    }
    return means;
  };
  const Matrix re = weightedMeans(values.re);
  const Matrix im = weightedMeans(values.im);

  std::vector<ComplexTerm> terms(placeOf(maxOrder, maxOrder) + 1);
  RadialSweep sweep(0, alpha, rule.nodes, EdgeFactor::none);
  for (int m = 0; m <= maxOrder; ++m) {
    sweep.restart(m);
    for (int n = m; n <= maxOrder; n += 2, sweep.advance()) {
      const Numbers polynomial = sweep.values();
      const double scale = 2 / normSquared({n, m, alpha});
      const Complex even(dot(polynomial, re.row(2 * m)), dot(polynomial, im.row(2 * m)));
      const Complex odd(dot(polynomial, im.row(2 * m + 1)), -dot(polynomial, re.row(2 * m + 1)));
      terms[placeOf(n, m)] = {n, m, scale * (even + odd)};
      terms[placeOf(n, -m)] = {n, -m, scale * (even - odd)};
    }
  }
  return terms;
}

Vector radialMoments(int m, double alpha, const Rule& rule, Numbers values, int count) {
  Vector weighted = rule.weights;
  for (std::size_t i = 0; i < rule.size(); ++i) weighted[i] *= values[i];
  Vector moments(count);
  RadialSweep sweep(std::abs(m), alpha, rule.nodes, EdgeFactor::none);
  for (int j = 0; j < count; ++j, sweep.advance()) moments[j] = dot(weighted, sweep.values());
  return moments;
}

Vector radialCoefficients(int m, double alpha, const Rule& rule, Numbers values, int count) {
  Vector coefficients = radialMoments(m, alpha, rule, values, count);
  for (int j = 0; j < count; ++j)
    coefficients[j] = 2 * coefficients[j] / normSquared({std::abs(m) + 2 * j, m, alpha});
  return coefficients;
}

}  // namespace zernike
