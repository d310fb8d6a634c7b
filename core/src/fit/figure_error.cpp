#include "zernike/fit/figure_error.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/factor.hpp"
#include "zernike/basis/annular.hpp"

namespace zernike {

Vector alignmentSurface(const SurfaceMap& map, const FitOptions& options, const MapFit& fit,
                        const Alignment& alignment) {
  requireMap(map);
  const AnnularBasis basis(2, options.alpha, options.obscuration);
  const auto& [first, a, b] = basis.recurrence(0);
  double constant = 0;
  double slopeX = 0;
  double slopeY = 0;
  double curvature = 0;
  for (const RealTerm& term : fit.terms) {
    if (!alignment.covers(term)) continue;
    if (term.n == 0) constant += term.value * first;
    if (term.n == 1) (term.m > 0 ? slopeX : slopeY) = term.value * basis.recurrence(1).first;
    if (term.n == 2) curvature = term.value * first / b[1];
  }
  constant -= curvature * a[0];
  const auto [centreX, centreY, radius] = fit.circle;
  Vector values(map.values.size());
  for (int row = 0; row < map.height; ++row) {
    const double dy = (centreY - row) * map.aspect;
    for (int column = 0; column < map.width; ++column) {
      const double dx = column - centreX;
      const double square = dx * dx + dy * dy;
      const double depth = (radius * radius - square) / (radius * radius);  // 1 - ρ²
      const double edge = options.alpha == 0 ? 1 : depth > 0 ? std::pow(depth, options.alpha) : 0;
      values[row * map.width + column] =
          edge * (constant + (slopeX * dx + slopeY * dy + curvature * square / radius) / radius);
    }
  }
  return values;
}

Vector surfaceOfTerms(const SurfaceMap& map, const FitOptions& options, const MapFit& fit) {
  constexpr Alignment all{true, true, true};
  Vector values = alignmentSurface(map, options, fit, all);
  std::vector<RealTerm> rest = fit.terms;
  std::erase_if(rest, [&](const RealTerm& term) { return all.covers(term); });
  if (rest.empty()) return values;
  // A sample that the fit counts as on a rim must not fall off it by rounding.
  const auto [centreX, centreY, radius] = fit.circle;
  Vector x, y;
  for (int row = 0; row < map.height; ++row) {
    for (int column = 0; column < map.width; ++column) {
      const Complex point(column - centreX, (centreY - row) * map.aspect);
      const double rho = std::sqrt(std::norm(point)) / radius;
      const double inward = rho > (1 + options.obscuration) / 2 ? 1 - 1e-14 : 1 + 1e-14;
      x.push_back(point.real() / radius * inward);
      y.push_back(point.imag() / radius * inward);
    }
    if (x.size() < 65536 && row + 1 < map.height) continue;
    const Vector sums = annularSum(rest, options.alpha, options.obscuration, x, y);
    addMultiple(
        std::span(values).subspan((row + 1) * static_cast<std::size_t>(map.width) - sums.size()), 1,
        sums);
    x.clear();
    y.clear();
  }
  return values;
}

Spread spreadOf(Numbers values) {
  double count = 0;
  double sum = 0;
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (const double value : values) {
    if (std::isnan(value)) continue;
    ++count;
    sum += value;
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  if (count == 0) return {};
  const double mean = sum / count;
  double squares = 0;
  for (const double value : values) {
    if (!std::isnan(value)) squares += (value - mean) * (value - mean);
  }
  return {highest - lowest, std::sqrt(squares / count)};
}

}  // namespace zernike
