#include "zernike/theory/scaling.hpp"

#include <algorithm>
#include <cmath>

#include "checks.hpp"
#include "projection.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/theory/expansion.hpp"

namespace zernike {
namespace {

constexpr double mostEpsilon = 0.99999;  // the series (76) takes about 20 / (1 - ε) terms

void requireScaling(const Mode& mode, double epsilon, int count) {
  requireMode(mode);
  requireAtLeast("epsilon", epsilon, 0);
  requireCount("count", count, 0, limits::values);
  if (mode.alpha == 0) return;
  if (epsilon >= 1) reject({"epsilon must be below 1 unless alpha is 0; got ", epsilon});
  if (epsilon > mostEpsilon) {
    fail(ErrorCode::limit,
         {"epsilon may be at most ", mostEpsilon, " unless alpha is 0; got ", epsilon});
  }
}

// Write G_μ = (-1)^((n-μ)/2) 2^α (p+1)_α I_{nμ}. Then (73) is C_{nn'} = G_{n'} - G_{n'+2}.

/// G_{n+2j} for j ≥ 1 from (76). Euler's transformation leaves a series of positive terms.
double hypergeometricTerm(const Mode& mode, double epsilon, int j) {
  const double factor = pochhammer(mode.p() + 1, mode.alpha) * reciprocalGamma(mode.alpha + 1 - j) /
                        pochhammer(mode.n + j + 1, j) * std::pow(epsilon, mode.n + 2 * j);
  if (factor == 0) return 0;
  const double a = mode.n + j + 1 + mode.alpha;
  const double c = mode.n + 2 * j + 1;
  const double edge = (1 - epsilon) * (1 + epsilon);
  double term = std::pow(edge, mode.alpha);
  double sum = 0;
  for (int k = 0; term > 1e-17 * edge * sum; ++k) {
    sum += term;
    term *= (a + k) * (j + k) / ((c + k) * (k + 1)) * epsilon * epsilon;
  }
  return (j % 2 == 0 ? factor : -factor) * sum;
}

/// Fills tail[j] = G_{n+2j} past `known`. Bessel's equation under the integral (74) gives
///   (1-ε²) G_μ = a (G_{μ-2} - G_μ) - b (G_μ - G_{μ+2}),
/// of which G is the fastest falling solution: its ratios come from a continued fraction.
void continueTail(const Mode& mode, double epsilon, int known, std::span<double> tail) {
  if (tail[known] == 0) return;
  const double n = mode.n;
  const double shift = 2 * mode.alpha + 2;
  const double decay = 2 * std::acosh(1 / epsilon);  // of log G for each step, in the end
  const int last = static_cast<int>(std::min(tail.size() - 1.0, known + 1500 / decay));
  double drop = 1;  // 1 - G_{μ+2} / G_μ
  for (int j = last + 8 + static_cast<int>(20 / decay); j > known; --j) {
    const double mu = n + 2.0 * j;
    const double common = epsilon * epsilon / (4 * mu);
    const double a = common * (mu - n - shift) * (mu + n) / (mu - 1);
    const double b = common * (mu - n) * (mu + n + shift) / (mu + 1);
    const double d = (1 - epsilon) * (1 + epsilon) + b * drop;
    drop = d / (d + a);
    if (j <= last) tail[j] = a / (d + a);
  }
  for (int j = known + 1; j <= last; ++j) tail[j] *= tail[j - 1];
}

void requireSimilarity(const Similarity& by) {
  requirePositive("scale", by.scale);
  requireFinite("shift", Vector{by.shiftX, by.shiftY});
  requireFinite("rotation", by.rotation);
}

}  // namespace

Vector scaled(const Mode& mode, double epsilon, int count) {
  requireScaling(mode, epsilon, count);
  const int p = mode.p();
  const double alpha = mode.alpha;
  Vector g(count + 1);
  RadialSweep sweep(0, alpha, Vector{epsilon}, alpha == 0 ? EdgeFactor::none : EdgeFactor::janssen);
  for (int k = 0; k <= std::min(p, count); ++k) {
    sweep.restart(std::abs(mode.m) + 2 * k);
    for (int step = k; step < p; ++step) sweep.advance();
    g[k] = pochhammer(p + 1, alpha) / pochhammer(p - k + 1, alpha) * sweep.values()[0];  // (75)
  }
  if (count > p && alpha != 0) {
    // Up to j = α + 1 the signs alternate, and the continued fraction would cancel.
    const int known = std::min(count - p, static_cast<int>(alpha + 2));
    for (int j = 1; j <= known; ++j) g[p + j] = hypergeometricTerm(mode, epsilon, j);
    continueTail(mode, epsilon, known, std::span(g).subspan(p));
  }
  for (int k = 0; k < count; ++k) {
    g[k] -= g[k + 1];
    if (!std::isfinite(g[k])) {
      fail(ErrorCode::limit, {"epsilon = ", epsilon, " and n = ", mode.n,
                              " are too large together: the coefficients must stay below 1e308"});
    }
  }
  g.pop_back();
  return g;
}

Vector scaledByQuadrature(const Mode& mode, double epsilon, int count) {
  requireScaling(mode, epsilon, count);
  const bool polynomial = mode.alpha == 0;
  const auto stretched = [&](Numbers rho) {
    Vector at(rho.begin(), rho.end());
    for (double& value : at) value *= epsilon;
    return radial(mode, at, polynomial ? EdgeFactor::none : EdgeFactor::janssen);
  };
  // The branch point at ρ = 1/ε sets how fast polynomials converge.
  const double extra = polynomial ? 0 : 2 * mode.alpha + 4 + 40 / std::acosh(1 / epsilon);
  return projectRadial({stretched, 0, mode.n + static_cast<int>(extra)}, mode.m, 0, count);
}

Vector sumUnder(std::span<const RealTerm> terms, const Similarity& by, Numbers x, Numbers y) {
  requireSimilarity(by);
  requireSameLength("y", y.size(), "x", x.size());
  const Complex factor = std::polar(by.scale, by.rotation);
  ComplexArray moved(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    moved.set(i, Complex(by.shiftX, by.shiftY) + factor * Complex(x[i], y[i]));
  }
  return realSum(terms, 0, moved.re, moved.im, EdgeFactor::none);
}

std::vector<RealTerm> transform(std::span<const RealTerm> terms, const Similarity& by) {
  requireTerms("terms", terms);
  requireSimilarity(by);
  if (terms.empty()) return {};
  const int order = highestOrder(terms);
  const auto moved = [&](const Points& at) {
    ComplexArray values(at.x.size());
    values.re = sumUnder(terms, by, at.x, at.y);
    return values;
  };
  std::vector<RealTerm> result;
  double largest = 0;
  // The sum stays a polynomial of the same degree, so the projection is exact.
  for (const ComplexTerm& term : projectOnDisk(moved, order, 0)) {
    const double part = term.m < 0 ? term.value.imag() : term.value.real();
    const double value = (term.m == 0 ? 1 : 2) * part / realScale({term.n, term.m});
    if (!std::isfinite(value)) {
      fail(ErrorCode::limit, {"scale, shift and the degree ", order,
                              " are too large together: the coefficients must stay below 1e308"});
    }
    largest = std::max(largest, std::abs(value));
    result.push_back({term.n, term.m, value});
  }
  for (RealTerm& term : result) {
    if (std::abs(term.value) < 4e-16 * (order + 4) * largest) term.value = 0;
  }
  return result;
}

}  // namespace zernike
