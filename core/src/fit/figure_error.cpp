#include "zernike/fit/figure_error.hpp"

#include <algorithm>
#include <cmath>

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
