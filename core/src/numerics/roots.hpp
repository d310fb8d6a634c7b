// Minima and zeros of a function of one variable: golden sections (Kiefer, Proc. Amer. Math. Soc.
// 4, 1953), the parabola through three points, and false position in its Illinois form (Dowell and
// Jarratt, BIT 11, 1971).
#pragma once

#include <cmath>
#include <functional>

namespace zernike {

/// Where `cost`, which has one minimum in [low, high], is least. By golden sections.
inline double minimumOf(const std::function<double(double)>& cost, double low, double high,
                        double tolerance) {
  constexpr double section = 0.3819660112501051;
  double best = low + section * (high - low);
  double least = cost(best);
  while (high - low > tolerance) {
    const bool rightwards = high - best > best - low;
    const double trial = best + section * ((rightwards ? high : low) - best);
    const double value = cost(trial);
    if (value < least) {
      (rightwards ? low : high) = best;
      best = trial;
      least = value;
    } else {
      (rightwards ? high : low) = trial;
    }
  }
  return best;
}

struct Vertex {
  double at;         // the middle point, if the parabola has no minimum
  double curvature;  // half the second derivative
};

/// The minimum of the parabola through three points.
inline Vertex vertexOf(const double* x, const double* y) {
  const double first = (y[1] - y[0]) / (x[1] - x[0]), second = (y[2] - y[1]) / (x[2] - x[1]);
  const double curvature = (second - first) / (x[2] - x[0]);
  return {curvature > 0 ? (x[0] + x[1] - first / curvature) / 2 : x[1], curvature};
}

/// Where `function` changes sign between `from` and `to`, to 2⁻³⁷ of their distance.
inline double crossing(const std::function<double(double)>& function, double from, double to) {
  const double tolerance = 0x1p-37 * std::abs(to - from);
  double atFrom = function(from), atTo = function(to);
  if (atFrom * atTo > 0) return std::abs(atFrom) < std::abs(atTo) ? from : to;  // by rounding
  for (int step = 0; step < 200 && atTo != 0 && std::abs(to - from) > tolerance; ++step) {
    const double next = to - (to - from) * atTo / (atTo - atFrom);
    const double atNext = function(next);
    if ((atNext < 0) == (atTo < 0)) {
      atFrom /= 2;  // or this end would never move
    } else {
      from = to;
      atFrom = atTo;
    }
    to = next;
    atTo = atNext;
  }
  return to;
}

}  // namespace zernike
