// Minima and zeros of a function of one variable: golden sections (Kiefer, Proc. Amer. Math. Soc.
// 4, 1953), the parabola through three points, bisection and false position.
#pragma once

#include <array>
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

/// Where `function`, positive at `from` and not at `to`, changes sign, to 2⁻³⁷ of their distance.
inline double crossing(const std::function<double(double)>& function, double from, double to) {
  for (int step = 0; step < 36; ++step) {
    const double middle = (from + to) / 2;
    (function(middle) > 0 ? from : to) = middle;
  }
  return (from + to) / 2;
}

/// A zero of a nearly straight `function` between two points `at`, where it has the opposite
/// `values`, from `steps` further evaluations.
inline double zeroBetween(const std::function<double(double)>& function, std::array<double, 2> at,
                          std::array<double, 2> values, int steps) {
  for (;; --steps) {
    const double zero = at[0] + (at[1] - at[0]) * values[0] / (values[0] - values[1]);
    if (steps == 0) return zero;
    const double found = function(zero);
    const int side = (found < 0) == (values[0] < 0) ? 0 : 1;
    at[side] = zero;
    values[side] = found;
  }
}

}  // namespace zernike
