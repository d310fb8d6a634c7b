#pragma once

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

}  // namespace zernike
