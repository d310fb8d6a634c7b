#include "zernike/basis/annular.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {
namespace {

/// What turns ∫ f ρ dρ into the mean over the annulus of f cos²(mθ).
double meanFactor(int m, double obscuration) {
  return (m == 0 ? 2 : 1) / ((1 - obscuration) * (1 + obscuration));
}

/// The procedure of Stieltjes, on a Gauss rule that is exact for all its products.
AnnularBasis::Recurrence recurrenceOn(const Rule& rule, int m, int steps, double factor) {
  AnnularBasis::Recurrence result;
  Vector now(rule.size());
  Vector before(rule.size());
  for (std::size_t i = 0; i < rule.size(); ++i) {
    now[i] = std::sqrt(factor * rule.weights[i]) * std::pow(rule.nodes[i], m);
  }
  for (int p = 0; p <= steps; ++p) {
    const double norm = std::sqrt(dot(now, now));
    if (p == 0) result.first = 1 / norm;
    double centre = 0;
    for (std::size_t i = 0; i < rule.size(); ++i) {
      now[i] /= norm;
      centre += rule.nodes[i] * rule.nodes[i] * now[i] * now[i];
    }
    result.a.push_back(centre);
    result.b.push_back(p == 0 ? 0 : norm);
    for (std::size_t i = 0; i < rule.size(); ++i) {
      before[i] = (rule.nodes[i] * rule.nodes[i] - centre) * now[i] - result.b[p] * before[i];
    }
    now.swap(before);
  }
  return result;
}

int highestOrder(std::span<const RealTerm> terms) {
  int order = 0;
  for (const RealTerm& term : terms) order = std::max(order, term.n);
  return order;
}

/// The radial polynomial of the terms of one signed m; empty if there are none.
Vector radialPart(const AnnularBasis& basis, std::span<const RealTerm> terms, int m, Numbers rho) {
  Vector sum;
  Matrix table;
  for (const RealTerm& term : terms) {
    if (term.m != m) continue;
    if (sum.empty()) table = basis.polynomials(std::abs(m), rho);
    sum.resize(rho.size());
    const Numbers row = table.row((term.n - std::abs(m)) / 2);
    for (std::size_t i = 0; i < rho.size(); ++i) sum[i] += term.value * row[i];
  }
  return sum;
}

/// The coefficients, in `basis`, of the radial function that has `values` at the nodes of `rule`.
std::vector<RealTerm> project(const AnnularBasis& basis, int m, double obscuration,
                              const Rule& rule, Vector values) {
  const double factor = meanFactor(m, obscuration);
  for (std::size_t i = 0; i < rule.size(); ++i) values[i] *= factor * rule.weights[i];
  std::vector<RealTerm> terms;
  for (const double value : basis.polynomials(std::abs(m), rule.nodes) * values) {
    terms.push_back({std::abs(m) + 2 * static_cast<int>(terms.size()), m, value});
  }
  return terms;
}

/// Annular terms of one m as circle terms. These grow fast with the order and then cancel on the
/// annulus, so orders that would cost more than five digits are left out and added to `lost`.
std::vector<RealTerm> acrossTheHole(const AnnularBasis& annular, const AnnularBasis& circle,
                                    const Rule& disk, std::vector<RealTerm> terms, double& lost) {
  const int m = terms[0].m;
  double power = 0;
  for (const RealTerm& term : terms) power += term.value * term.value;
  for (;; terms.pop_back()) {
    const double last = terms.back().value * terms.back().value;
    if (terms.size() > 1 && last <= 1e-26 * power) continue;  // rounding error
    const Vector values = radialPart(annular, terms, m, disk.nodes);
    if (terms.size() == 1 || peakOf(values) <= 1e5 * std::sqrt(power)) {
      std::vector<RealTerm> result = project(circle, m, 0, disk, values);
      result.resize(terms.size());
      return result;
    }
    lost += last;
  }
}

}  // namespace

void requireObscuration(double obscuration) {
  if (!(obscuration >= 0 && obscuration < 1)) {
    reject({"obscuration must be at least 0 and below 1; got ", obscuration});
  }
}

AnnularBasis::AnnularBasis(int maxOrder, double alpha, double obscuration) {
  requireAtLeast("maxOrder", maxOrder, 0);
  requireWithin(limits::pupilOrder, "maxOrder", maxOrder);
  requireAlpha(alpha);
  requireObscuration(obscuration);
  const Rule rule = radialRule(maxOrder + 2, alpha, obscuration);
  for (int m = 0; m <= maxOrder; ++m) {
    recurrences_.push_back(recurrenceOn(rule, m, (maxOrder - m) / 2, meanFactor(m, obscuration)));
  }
}

Matrix AnnularBasis::polynomials(int m, Numbers rho) const {
  requireBetween("m", m, 0, maxOrder());
  const auto& [first, a, b] = recurrences_[m];
  Matrix table(a.size(), rho.size());
  for (std::size_t i = 0; i < rho.size(); ++i) {
    table(0, i) = first;
    for (int power = 0; power < m; ++power) table(0, i) *= rho[i];
  }
  for (std::size_t p = 0; p + 1 < a.size(); ++p) {
    const Numbers before = table.row(p == 0 ? 0 : p - 1);
    for (std::size_t i = 0; i < rho.size(); ++i) {
      table(p + 1, i) = ((rho[i] * rho[i] - a[p]) * table(p, i) - b[p] * before[i]) / b[p + 1];
    }
  }
  return table;
}

Vector annularSum(std::span<const RealTerm> terms, double alpha, double obscuration, Numbers x,
                  Numbers y) {
  requireTerms("terms", terms);
  requireFinite("x", x);
  requireFinite("y", y);
  if (x.size() != y.size()) reject({"y must be as long as x, ", x.size(), "; got ", y.size()});
  const AnnularBasis basis(highestOrder(terms), alpha, obscuration);
  const int order = basis.maxOrder();
  requireWithin(limits::work, "the points times the terms",
                4.0 * x.size() * (order + 1) * (order + 2) + 1.0 * x.size() * terms.size());
  Vector sum(x.size());
  constexpr std::size_t batch = 2048;
  for (std::size_t start = 0; start < x.size(); start += batch) {
    const std::size_t count = std::min(batch, x.size() - start);
    Vector rho(count);
    ComplexArray unit(count);
    ComplexArray turn(count);  // exp(imθ)
    for (std::size_t i = 0; i < count; ++i) {
      rho[i] = std::sqrt(x[start + i] * x[start + i] + y[start + i] * y[start + i]);
      if (rho[i] > 0) unit.set(i, {x[start + i] / rho[i], y[start + i] / rho[i]});
      turn.re[i] = 1;
    }
    for (int m = 0; m <= order; ++m) {
      const Vector cosine = radialPart(basis, terms, m, rho);
      const Vector sine = m > 0 ? radialPart(basis, terms, -m, rho) : Vector();
      for (std::size_t i = 0; i < count; ++i) {
        if (!cosine.empty()) sum[start + i] += cosine[i] * turn.re[i];
        if (!sine.empty()) sum[start + i] += sine[i] * turn.im[i];
        turn.set(i, {turn.re[i] * unit.re[i] - turn.im[i] * unit.im[i],
                     turn.re[i] * unit.im[i] + turn.im[i] * unit.re[i]});
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      double& value = sum[start + i];
      if (rho[i] < obscuration || rho[i] > 1) value = 0;
      if (alpha != 0 && value != 0) value *= std::pow((1 - rho[i]) * (1 + rho[i]), alpha);
    }
  }
  return sum;
}

CircleTerms toCircleTerms(std::span<const RealTerm> terms, double alpha, double obscuration,
                          int maxOrder) {
  requireTerms("terms", terms);
  const AnnularBasis given(highestOrder(terms), alpha, obscuration);
  if (alpha <= -0.5) reject({"alpha must be above -0.5 for the sum to have an RMS; got ", alpha});
  const AnnularBasis annular(maxOrder, 0, obscuration);
  const AnnularBasis circle(maxOrder, 0, 0);
  const int nodes = std::max(given.maxOrder(), maxOrder) / 2 + 2;
  const Rule once = radialRule(nodes, alpha, obscuration);
  // With the edge factor squared. Only the rule of α itself is known to be within the limits.
  Rule twice =
      radialRule(nodes + (alpha > 1 ? static_cast<int>(alpha) : 0),
                 alpha > 1 ? 2 * alpha - 2 * std::floor(alpha / 2) : 2 * alpha, obscuration);
  for (std::size_t i = 0; alpha > 1 && i < twice.size(); ++i) {
    twice.weights[i] *= std::pow(1 - twice.nodes[i] * twice.nodes[i], 2 * std::floor(alpha / 2));
  }
  const Rule disk = radialRule(nodes, 0);

  CircleTerms result;
  double total = 0;
  double lost = 0;
  for (int m = -given.maxOrder(); m <= given.maxOrder(); ++m) {
    const Vector part = radialPart(given, terms, m, twice.nodes);
    if (part.empty()) continue;
    double power = 0;
    for (std::size_t i = 0; i < part.size(); ++i) power += twice.weights[i] * part[i] * part[i];
    power *= meanFactor(m, obscuration);
    total += power;
    if (std::abs(m) > maxOrder) {
      lost += power;
      continue;
    }
    std::vector<RealTerm> nearest =
        project(annular, m, obscuration, once, radialPart(given, terms, m, once.nodes));
    double left = power;
    for (const RealTerm& term : nearest) left -= term.value * term.value;
    if (left > 1e-13 * power) lost += left;  // less is the rounding of the difference
    if (obscuration > 0) nearest = acrossTheHole(annular, circle, disk, nearest, lost);
    result.terms.insert(result.terms.end(), nearest.begin(), nearest.end());
  }
  result.rms = std::sqrt(total);
  result.lostRms = std::sqrt(lost);
  return result;
}

}  // namespace zernike
