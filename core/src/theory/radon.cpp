#include "zernike/theory/radon.hpp"

#include <cmath>

#include "checks.hpp"
#include "orthogonal.hpp"
#include "projection.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

/// `value` times the edge factor of a chord. A zero stays one where that factor is infinite.
double withEdge(double value, double alpha, double tau) {
  if (std::abs(tau) > 1 || value == 0) return 0;
  return value * std::pow((1 - tau) * (1 + tau), alpha + 0.5);
}

/// C_n^{α+1}(τ) / C_n^{α+1}(1) for n = 0, 1, ..; it stays within [-1, 1].
void gegenbauers(double alpha, double tau, std::span<double> out) {
  const double x = std::abs(tau) > 1 ? 0 : tau;
  double before = 0;
  double now = 1;
  for (std::size_t n = 0; n < out.size(); ++n) {
    out[n] = now;
    now = x * now + n / (n + 2 * (alpha + 1)) * (x * now - before);
    before = out[n];
  }
}

void requireOffsets(Numbers tau, int order) {
  requireFinite("tau", tau);
  requireWithin(limits::work, "n and the length of tau", 20.0 * order * tau.size());
}

}  // namespace

double radonScale(const Mode& mode) {
  requireMode(mode);
  return std::sqrt(pi) * pochhammer(mode.p() + 1, mode.alpha) * reciprocalGamma(mode.alpha + 1.5);
}

Vector radon(const Mode& mode, Numbers tau) {
  const double scale = radonScale(mode);
  requireOffsets(tau, mode.n);
  Vector polynomials(mode.n + 1);
  Vector values(tau.size());
  for (std::size_t i = 0; i < tau.size(); ++i) {
    gegenbauers(mode.alpha, tau[i], polynomials);
    values[i] = withEdge(scale * polynomials.back(), mode.alpha, tau[i]);
  }
  return values;
}

Matrix radonProfiles(int maxOrder, double alpha, Numbers tau) {
  requireCount("maxOrder", maxOrder, 0, limits::order);
  requireAlpha(alpha);
  requireOffsets(tau, maxOrder);
  requireWithin(limits::values, "maxOrder times the length of tau", (maxOrder + 1.0) * tau.size());
  Matrix profiles(maxOrder + 1, tau.size());
  Vector polynomials(maxOrder + 1);
  for (std::size_t i = 0; i < tau.size(); ++i) {
    gegenbauers(alpha, tau[i], polynomials);
    const double edge = withEdge(1, alpha, tau[i]);
    for (int n = 0; n <= maxOrder; ++n) profiles(n, i) = edge * polynomials[n];
  }
  return profiles;
}

Vector radonOfSum(std::span<const RealTerm> terms, double alpha, Numbers tau, Numbers angles) {
  requireTerms("terms", terms);
  requireAlpha(alpha);
  requireFinite("angles", angles);
  const int order = highestOrder(terms);
  requireOffsets(tau, order);
  requireWithin(limits::grid, "the length of angles", angles.size());
  requireWithin(limits::values, "the lengths of tau and angles", 1.0 * tau.size() * angles.size());

  Matrix amplitudes(2 * order + 1, order + 1);  // [m + order][n]
  for (const RealTerm& term : terms) {
    const Mode mode{term.n, term.m, alpha};
    amplitudes(term.m + order, term.n) += term.value * realScale(mode) * radonScale(mode);
  }
  Matrix harmonics(angles.size(), 2 * order + 1);
  for (std::size_t a = 0; a < angles.size(); ++a) {
    for (int m = -order; m <= order; ++m) harmonics(a, m + order) = realHarmonic(m, angles[a]);
  }
  const Matrix weights = harmonics * amplitudes;  // [angle][n]

  Vector values(angles.size() * tau.size());
  Vector polynomials(order + 1);
  for (std::size_t i = 0; i < tau.size(); ++i) {
    gegenbauers(alpha, tau[i], polynomials);
    const double edge = withEdge(1, alpha, tau[i]);
    const Vector column = weights * polynomials;
    for (std::size_t a = 0; a < angles.size(); ++a) {
      values[a * tau.size() + i] = column[a] == 0 ? 0 : edge * column[a];
    }
  }
  return values;
}

Vector radonByChords(std::span<const RealTerm> terms, double alpha, Numbers tau, double angle) {
  requireTerms("terms", terms);
  requireAlpha(alpha);
  requireFinite("angle", angle);
  requireFinite("tau", tau);
  const Rule rule = gaussJacobi(highestOrder(terms) / 2 + 1, alpha, alpha);
  requireWithin(limits::memory, "the degree and the length of tau",
                200.0 * rule.size() * tau.size());
  Points points;
  for (const double offset : tau) {
    const double inside = std::abs(offset) > 1 ? 0 : offset;
    const double half = std::sqrt((1 - inside) * (1 + inside));
    for (const double t : rule.nodes) {
      const Complex point = Complex(inside, half * t) * std::polar(1.0, angle);
      points.x.push_back(point.real());
      points.y.push_back(point.imag());
    }
  }
  const Vector polynomial = realSum(terms, alpha, points.x, points.y, EdgeFactor::none);
  Vector values(tau.size());
  for (std::size_t i = 0; i < tau.size(); ++i) {
    const Numbers chord = Numbers(polynomial).subspan(i * rule.size(), rule.size());
    values[i] = withEdge(dot(chord, rule.weights), alpha, tau[i]);
  }
  return values;
}

}  // namespace zernike
