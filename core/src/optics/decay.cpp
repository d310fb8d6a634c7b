#include "zernike/optics/decay.hpp"

#include <cmath>

#include "numerics/roots.hpp"
#include "zernike/basis/fourier.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

/// The zeros of the transform up to the first one past `reach`, if the lobes have begun by then.
Vector zerosOf(const Mode& mode, double reach) {
  // J_ν has no zero below ν, and its zeros are about π or more apart: 1/2 in r.
  const double order = mode.n + mode.alpha + 1;
  const double first = order / (2 * pi) + 0.01;
  const double last = reach + 1 + std::cbrt(order) / 2;
  if (first > reach) return {};
  const Vector r = linspace(first, last, static_cast<int>(5 * (last - first)) + 2);
  const Vector values = hankel(mode, r);
  Vector zeros;
  for (std::size_t i = 1; i < r.size() && (zeros.empty() || zeros.back() < reach); ++i) {
    if ((values[i - 1] < 0) == (values[i] < 0)) continue;
    const auto transform = [&](double at) { return hankel(mode, {&at, 1})[0]; };
    zeros.push_back(crossing(transform, r[i - 1], r[i]));
  }
  return zeros;
}

double fittedSlope(Numbers x, Numbers y) {
  double meanX = 0;
  for (const double value : x) meanX += value / x.size();
  double rise = 0;
  double run = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    rise += (x[i] - meanX) * (y[i] - y[0]);
    run += (x[i] - meanX) * (x[i] - meanX);
  }
  return rise / run;
}

}  // namespace

Decay fourierDecay(const Mode& mode, double reach) {
  requireMode(mode);
  requirePositive("reach", reach);
  requireWithin(limits::grid, "the number of lobes within reach", 2 * reach);
  const Vector zeros = zerosOf(mode, reach);

  Decay decay;
  // Lobes are cut just short of their zeros, so that on a log axis all dips are equally deep.
  constexpr double margin = 0.003;
  const auto addLobe = [&](double from, double to, int steps) {
    for (int k = 0; k <= steps; ++k) {
      const double part = margin + (1 - 2 * margin) * (1 - std::cos(pi * k / steps)) / 2;
      const double r = from + (to - from) * part;
      if (r >= reach) return;
      if (from > 0 && 2 * k == steps) decay.middles.push_back(decay.r.size());
      decay.r.push_back(r);
    }
  };
  const double firstZero = zeros.empty() ? reach : zeros[0];
  decay.r = linspace(0, std::min(reach, firstZero - margin / 2), 200 + mode.n);
  decay.r.pop_back();
  if (firstZero < reach) decay.r.push_back(firstZero - margin / 2);
  for (std::size_t i = 1; i < zeros.size(); ++i) {
    addLobe(zeros[i - 1], zeros[i], i <= 16 ? 32 : i <= 200 ? 16 : 8);
  }
  decay.r.push_back(reach);
  decay.magnitude = hankel(mode, decay.r);
  for (double& value : decay.magnitude) value = 2 * pi * std::abs(value);

  Vector logRadii;
  Vector logPeaks;
  std::size_t outer = 0;
  for (const std::size_t i : decay.middles) {
    logRadii.push_back(std::log(decay.r[i]));
    logPeaks.push_back(std::log(decay.magnitude[i]));
    outer += decay.r[i] >= reach / 2 ? 1 : 0;
    if (logRadii.size() < 2) continue;
    decay.slopeRadii.push_back(std::exp((logRadii.end()[-2] + logRadii.back()) / 2));
    decay.slopes.push_back(fittedSlope(Numbers(logRadii).last(2), Numbers(logPeaks).last(2)));
  }
  if (outer >= 3) {
    decay.slope = fittedSlope(Numbers(logRadii).last(outer), Numbers(logPeaks).last(outer));
  }
  return decay;
}

}  // namespace zernike
