#include "zernike/fit/slope_fit.hpp"

#include <cmath>
#include <utility>

#include "numerics/factor.hpp"
#include "numerics/spectrum.hpp"
#include "zernike/basis/annular.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

/// ∂/∂x + i ∂/∂y of a mode at `point` = x + iy. The mode is f(ρ²) times Re or Im of point^|m|.
Complex gradientOf(const AnnularBasis& basis, const Mode& mode, double alpha, Complex point) {
  const int m = std::abs(mode.m);
  const double t = std::norm(point);
  const auto& [first, a, b] = basis.recurrence(m);
  double q = first, slope = 0, before = 0, slopeBefore = 0;
  for (int p = 0; p < (mode.n - m) / 2; ++p) {
    slopeBefore = std::exchange(slope, (q + (t - a[p]) * slope - b[p] * slopeBefore) / b[p + 1]);
    before = std::exchange(q, ((t - a[p]) * q - b[p] * before) / b[p + 1]);
  }
  if (alpha != 0) {
    const double edge = std::pow(1 - t, alpha);
    slope = edge * (slope - alpha * q / (1 - t));
    q *= edge;
  }
  Complex lower = 1;  // point^(m-1)
  for (int k = 1; k < m; ++k) lower *= point;
  const Complex power = m == 0 ? 1 : lower * point;
  const Complex derivative = 1.0 * m * std::conj(lower) * (mode.m < 0 ? Complex(0, 1) : 1);
  return 2 * slope * (mode.m < 0 ? power.imag() : power.real()) * point + q * derivative;
}

}  // namespace

MapFit fitSlopes(const Slopes& slopes, const FitOptions& options) {
  requireAtLeast("maxOrder", options.maxOrder, 1);
  requireWithin(limits::fitOrder, "maxOrder", options.maxOrder);
  requireAlpha(options.alpha);
  requireObscuration(options.obscuration);
  for (const Vector* part : {&slopes.x, &slopes.y, &slopes.alongX, &slopes.alongY}) {
    if (part->size() != slopes.x.size()) reject({"slopes must have four arrays of one length"});
    requireFinite("slopes", *part);
  }
  MapFit fit;
  fit.circle = options.circle ? *options.circle : enclosingCircle(slopes.x, slopes.y);
  requireFinite("circle", Vector{fit.circle.x, fit.circle.y});
  requirePositive("circle.radius", fit.circle.radius);

  std::vector<Mode> modes = modesUpTo(options.maxOrder);
  std::erase_if(modes, [&](const Mode& mode) {
    return (mode.n == 0 && options.alpha == 0) || (options.includes && !options.includes(mode));
  });
  // With α ≠ 0 the gradient on the rim is infinite, or has to be found as a limit.
  const double outer = options.alpha == 0 ? 1 + 1e-9 : 1 - 1e-9;
  const auto pointAt = [&](std::size_t i) {
    return Complex(slopes.x[i] - fit.circle.x, slopes.y[i] - fit.circle.y) / fit.circle.radius;
  };
  std::vector<std::size_t> used;
  for (std::size_t i = 0; i < slopes.x.size(); ++i) {
    const double rho = std::abs(pointAt(i));
    if (rho >= options.obscuration && rho <= outer) used.push_back(i);
  }
  const std::size_t size = modes.size();
  if (size == 0 || 2 * used.size() < size) {
    reject({"maxOrder ", options.maxOrder, " needs at least ", (size + 1) / 2,
            " points in the circle; there are ", used.size()});
  }
  requireWithin(limits::memory, "the memory for maxOrder on these slopes",
                32.0 * used.size() * size);
  requireWithin(limits::work, "the work of maxOrder on these slopes",
                4.0 * used.size() * size * size);

  const AnnularBasis basis(options.maxOrder, options.alpha, options.obscuration);
  Matrix gradients(2 * used.size(), size);
  Vector measured;
  for (const std::size_t i : used) {
    for (std::size_t j = 0; j < size; ++j) {
      const Complex gradient = gradientOf(basis, modes[j], options.alpha, pointAt(i));
      gradients(measured.size(), j) = gradient.real();
      gradients(measured.size() + 1, j) = gradient.imag();
    }
    measured.push_back(slopes.alongX[i] * fit.circle.radius);
    measured.push_back(slopes.alongY[i] * fit.circle.radius);
  }
  const Matrix triangle = triangleOf(gradients, 1, measured);
  const Matrix inverse = inverseOfTriangle(triangle, size);
  fit.condition = conditionOfTriangle(triangle, inverse, 1e-10);
  if (!(fit.condition <= singularCondition)) {
    reject(
        {"maxOrder ", options.maxOrder, " is too high for where the ", used.size(), " points lie"});
  }
  Vector right(size);
  for (std::size_t j = 0; j < size; ++j) right[j] = triangle(j, size);
  const Vector solution = inverse * right;
  Vector residual = gradients * solution;
  addMultiple(residual, -1, measured);
  const double squares = dot(residual, residual);
  const double variance = squares / std::max<double>(measured.size() - size, 1);
  for (std::size_t j = 0; j < size; ++j) {
    fit.terms.push_back({modes[j].n, modes[j].m, solution[j]});
    fit.uncertainties.push_back(std::sqrt(variance * dot(inverse.row(j), inverse.row(j))));
  }
  fit.samples = used.size();
  fit.dropped = slopes.x.size() - used.size();
  fit.residualRms = std::sqrt(squares / measured.size()) / fit.circle.radius;
  if (options.keepSurface) fit.surface.assign(slopes.x.size(), NAN);
  for (std::size_t k = 0; options.keepSurface && k < used.size(); ++k) {
    fit.surface[used[k]] = std::hypot(residual[2 * k], residual[2 * k + 1]) / fit.circle.radius;
  }
  return fit;
}

}  // namespace zernike
