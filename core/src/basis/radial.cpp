#include "zernike/basis/radial.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/jacobi_step.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

// ρ^m underflows while P overflows from about n = 1500, so a value carries its own exponent.
constexpr int shift = 256;
constexpr double small = 0x1p-256;
constexpr double large = 0x1p256;

bool nearCentre(double rho) { return rho * rho < 0.5; }

double edgeAt(double rho, double alpha, EdgeFactor edge) {
  if (edge == EdgeFactor::none) return 1;
  if (rho > 1) return 0;
  if (alpha == 0) return 1;
  return std::pow((1 - rho) * (1 + rho), edge == EdgeFactor::tango ? alpha / 2 : alpha);
}

/// Lifts a value that is about to underflow.
void lift(double& value, int& exponent) {
  while (value != 0 && value < small) {
    value *= large;
    exponent -= shift;
  }
}

void requireRadii(Numbers rho, double steps) {
  requireAtLeast("rho", rho, 0);
  requireWithin(limits::work, "the degree n times the length of rho", 8 * steps * rho.size());
}

}  // namespace

RadialSweep::RadialSweep(int m, double alpha, Numbers rho, EdgeFactor edge)
    : alpha_(alpha),
      rho_(rho.begin(), rho.end()),
      distance_(rho.size()),
      edge_(rho.size()),
      power_(rho.size(), 1),
      powerExponent_(rho.size()),
      factor_(rho.size()),
      result_(rho.size()) {
  for (std::size_t i = 0; i < rho.size(); ++i) {
    edge_[i] = edgeAt(rho[i], alpha, edge);
    if (edge_[i] == 0) rho_[i] = 1;  // outside the disk the polynomial could overflow
    const double at = rho_[i];
    distance_[i] = nearCentre(at) ? at * at : (1 - at) * (1 + at);
    if (i > 0 && nearCentre(at) != nearCentre(rho_[i - 1])) runs_.push_back(i);
  }
  if (!rho.empty()) runs_.push_back(rho.size());
  restart(m);
}

void RadialSweep::restart(int m) {
  m = std::abs(m);
  if (m < m_) {
    std::fill(power_.begin(), power_.end(), 1.0);
    std::fill(powerExponent_.begin(), powerExponent_.end(), 0);
    m_ = 0;
  }
  for (; m_ < m; ++m_) {
    for (std::size_t i = 0; i < rho_.size(); ++i) {
      power_[i] *= rho_[i];
      lift(power_[i], powerExponent_[i]);
    }
  }
  step_ = 0;
  value_ = power_;
  exponent_ = powerExponent_;
  difference_.assign(rho_.size(), 0);
  scaled_ = false;
  for (std::size_t i = 0; i < rho_.size(); ++i) {
    factor_[i] = exponent_[i] == 0 ? edge_[i] : std::ldexp(edge_[i], exponent_[i]);
    scaled_ = scaled_ || exponent_[i] != 0;
  }
}

void RadialSweep::rescale() {
  for (std::size_t i = 0; i < value_.size(); ++i) {
    if (exponent_[i] == 0 || std::abs(value_[i]) < 1) continue;
    value_[i] *= small;
    difference_[i] *= small;
    exponent_[i] += shift;
    factor_[i] = std::ldexp(edge_[i], exponent_[i]);
  }
}

void RadialSweep::advance() {
  // Near the centre P_p^(α,m)(2ρ²-1) = (-1)^p P_p^(m,α)(1-2ρ²) puts the nearer end at x = 1.
  const JacobiStep outer(step_, alpha_, m_);
  const JacobiStep inner(step_, m_, alpha_);
  double* __restrict value = value_.data();
  double* __restrict difference = difference_.data();
  const double* __restrict distance = distance_.data();
  std::size_t first = 0;
  for (const std::size_t end : runs_) {
    const bool central = nearCentre(rho_[first]);
    const double carry = central ? -inner.carry : outer.carry;
    const double pull = central ? -inner.pull : outer.pull;
    const double growth = central ? -inner.growth : outer.growth;
    for (std::size_t i = first; i < end; ++i) {
      difference[i] = carry * difference[i] - pull * distance[i] * value[i];
      value[i] = growth * value[i] + difference[i];
    }
    first = end;
  }
  if (++step_ % 8 == 0 && scaled_) rescale();
}

Numbers RadialSweep::values() {
  const std::size_t size = result_.size();
  double* __restrict result = result_.data();
  const double* __restrict value = value_.data();
  const double* __restrict factor = factor_.data();
  for (std::size_t i = 0; i < size; ++i) result[i] = value[i] * factor[i];
  return result_;
}

Vector radial(const Mode& mode, Numbers rho, EdgeFactor edge) {
  requireMode(mode);
  requireRadii(rho, mode.n);
  Vector result(rho.size());
  constexpr std::size_t block = 1024;  // the sweep's arrays stay in the cache
  for (std::size_t first = 0; first < rho.size(); first += block) {
    RadialSweep sweep(mode.m, mode.alpha, rho.subspan(first, std::min(block, rho.size() - first)),
                      edge);
    for (int k = 0; k < mode.p(); ++k) sweep.advance();
    const Numbers values = sweep.values();
    std::copy(values.begin(), values.end(), result.begin() + first);
  }
  return result;
}

Vector radialSum(int m, double alpha, Numbers coefficients, Numbers rho, EdgeFactor edge) {
  requireMode({std::abs(m), m, alpha});
  requireWithin(limits::order, "the degree n of the sum",
                std::abs(m) + 2.0 * coefficients.size() - 2);
  requireFinite("coefficients", coefficients);
  requireRadii(rho, std::abs(m) + 2.0 * coefficients.size());
  // The edge factor comes last: where it is infinite, the terms would cancel to NaN.
  Vector inside(rho.begin(), rho.end());
  if (edge != EdgeFactor::none) {
    for (double& at : inside) at = std::min(at, 1.0);
  }
  RadialSweep sweep(m, alpha, inside, EdgeFactor::none);
  Vector sum(rho.size());
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    if (j > 0) sweep.advance();
    if (coefficients[j] == 0) continue;
    const Numbers values = sweep.values();
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += coefficients[j] * values[i];
  }
  for (std::size_t i = 0; i < sum.size(); ++i) {
    if (sum[i] != 0) sum[i] *= edgeAt(rho[i], alpha, edge);
  }
  return sum;
}

namespace {

/// How many modes with m ≥ 0 have a degree below n.
std::size_t rowsBefore(std::size_t n) { return (n + 1) * (n + 1) / 4; }

}  // namespace

std::size_t radialTableRows(int maxOrder, double alpha, Numbers rho) {
  requireAtLeast("maxOrder", maxOrder, 0);
  requireWithin(limits::order, "maxOrder", maxOrder);
  requireAlpha(alpha);
  requireAtLeast("rho", rho, 0);
  const std::size_t rows = rowsBefore(maxOrder + 1);
  requireWithin(limits::values, "the table for this maxOrder and rho", 1.0 * rows * rho.size());
  requireWithin(limits::memory, "the length of rho", 96.0 * rho.size());
  return rows;
}

void forEachRadial(int maxOrder, double alpha, Numbers rho,
                   const std::function<void(std::size_t, Numbers)>& take) {
  radialTableRows(maxOrder, alpha, rho);
  if (rho.empty()) return;
  RadialSweep sweep(0, alpha, rho);
  for (int m = 0; m <= maxOrder; ++m) {
    sweep.restart(m);
    for (int n = m; n <= maxOrder; n += 2) {
      if (n > m) sweep.advance();
      take(rowsBefore(n) + m / 2, sweep.values());
    }
  }
}

Vector radialTable(int maxOrder, double alpha, Numbers rho) {
  Vector table(radialTableRows(maxOrder, alpha, rho) * rho.size());
  forEachRadial(maxOrder, alpha, rho, [&](std::size_t row, Numbers values) {
    std::copy(values.begin(), values.end(), table.begin() + row * values.size());
  });
  return table;
}

}  // namespace zernike
