#include "zernike/theory/connection.hpp"

#include <algorithm>
#include <cmath>

#include "checks.hpp"
#include "orthogonal.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/solve.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

void requireSystem(int m, double alpha, int count) {
  requireCount("count", count, 1, limits::profileTerms);
  requireWithin(limits::pupilOrder, "m", m);
  requireAlpha(alpha);
}

}  // namespace

Vector toClassical(const Mode& mode, int count) {
  requireMode(mode);
  requireCount("count", count, 0, limits::values);
  const double alpha = mode.alpha;
  const double m = std::abs(mode.m);
  const int p = mode.p();
  Vector coefficients(count);
  double factor = pochhammer(p + 1, alpha) / pochhammer(mode.n + 1, alpha);
  for (int k = p; k < count && factor != 0; ++k) {
    const double sum = m + k + p + 1;
    coefficients[k] = (m + 2 * k + 1) / (sum + alpha) * factor;
    factor *= (k - p - alpha) / (k - p + 1) * sum / (sum + alpha);
  }
  return coefficients;
}

Vector sumToClassical(int m, double alpha, Numbers coefficients, int count) {
  requireFamily(m, alpha, "coefficients", coefficients.size());
  requireFinite("coefficients", coefficients);
  requireCount("count", count, 0, limits::terms);
  Vector sum(count);
  for (int p = 0; p < std::min<int>(count, coefficients.size()); ++p) {
    if (coefficients[p] == 0) continue;
    addMultiple(sum, coefficients[p], toClassical({std::abs(m) + 2 * p, m, alpha}, count));
  }
  return sum;
}

Vector toPowers(const Mode& mode) {
  requireMode(mode);
  const double alpha = mode.alpha;
  const int p = mode.p();
  Vector coefficients(p + 1);
  coefficients[0] = p == 0 ? 1 : pochhammer(p + 1, alpha) * reciprocalGamma(alpha + 1);
  for (int r = 0; r < p; ++r) {
    const double ratio = (r - p) * (mode.q() + r + 1 + alpha) / ((r + 1 + alpha) * (r + 1));
    coefficients[r + 1] = coefficients[r] * ratio;
    if (!std::isfinite(coefficients[r + 1])) {
      fail(ErrorCode::limit, {"n = ", mode.n, " is too large at m = ", mode.m,
                              ": the coefficients of the powers must stay below 1e308"});
    }
  }
  return coefficients;
}

Vector fromPowers(int m, int k, double alpha) {
  requireAtLeast("k", k, 0);
  requireFamily(m, alpha, "k", k + 1.0);
  const double base = std::abs(m) + 1 + alpha;
  double factor = 1;
  for (int i = 0; i < k; ++i) factor *= (i + 1 + alpha) / (base + i);
  if (factor < 1e-300) {
    fail(ErrorCode::limit, {"m = ", m, " and k = ", k,
                            " are too large together: the coefficients must stay above 1e-300"});
  }
  Vector coefficients(k + 1);
  for (int l = 0; l <= k; ++l) {
    coefficients[l] = factor * (base + 2 * l) / (base + k + l);
    factor *= (l - k) * (base + l) / ((l + 1 + alpha) * (base + k + l));
  }
  return coefficients;
}

SystemConditions systemConditions(int m, double alpha, int count) {
  requireSystem(m, alpha, count);
  Vector norms(count);
  Matrix powers(count, count);  // column k: the k-th power in the orthonormal functions
  Matrix inverse(count, count);
  for (int k = 0; k < count; ++k) {
    const Mode mode{std::abs(m) + 2 * k, m, alpha};
    norms[k] = std::sqrt(normSquared(mode));
    const Vector d = fromPowers(m, k, alpha);
    const Vector e = toPowers(mode);
    for (int l = 0; l <= k; ++l) {
      powers(l, k) = d[l] * norms[l];
      inverse(l, k) = e[l] / norms[k];
    }
  }
  return {peakOf(norms) / *std::min_element(norms.begin(), norms.end()),
          conditionOfTriangle(powers, inverse)};
}

SystemConditions sampledConditions(int m, double alpha, int count) {
  requireSystem(m, alpha, count);
  const Rule rule = radialRule(count + std::abs(m) / 2 + 1, alpha);
  const Matrix zernike =
      transposed(weighted(radialRows(m, alpha, count, rule.nodes, EdgeFactor::none), rule.weights));
  Matrix powers = zernike;
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double edge = (1 - rule.nodes[i]) * (1 + rule.nodes[i]);
    for (int l = 1; l < count; ++l) powers(i, l) = powers(i, l - 1) * edge;
  }
  return {conditionNumber(zernike), conditionNumber(powers)};
}

}  // namespace zernike
