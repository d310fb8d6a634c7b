#include "minimise.hpp"

#include <algorithm>
#include <cmath>

#include "thresholds.hpp"

namespace zernike::retrieval {
namespace {

/// The BFGS update of an inverse Hessian for a `step` that changed the gradient by `change`.
void learn(Matrix& metric, const Vector& step, const Vector& change) {
  const double curvature = dot(step, change);
  if (!(curvature > 0)) return;
  const Vector image = metric * change;
  const double stretch = 1 + dot(change, image) / curvature;
  for (std::size_t i = 0; i < step.size(); ++i) {
    for (std::size_t j = 0; j < step.size(); ++j) {
      metric(i, j) +=
          (stretch * step[i] * step[j] - step[i] * image[j] - image[i] * step[j]) / curvature;
    }
  }
}

/// The fraction of `direction` that keeps a step where the model is still roughly linear.
double safeLength(const Unknowns& estimate, Numbers direction) {
  const Numbers waves =
      direction.subspan(Unknowns::positions, estimate.phase.size() - Unknowns::positions);
  const double blur = std::abs(direction[estimate.blurIndex()]);
  return 1 / std::max({1.0, std::sqrt(dot(waves, waves)) / threshold::longestPhaseStep,
                       std::hypot(direction[Unknowns::x], direction[Unknowns::y]) /
                           threshold::longestShift,
                       blur / threshold::longestBlurStep});
}

}  // namespace

Matrix metricAt(Objective& objective, const Unknowns& estimate, const Progress& progress) {
  const std::size_t stride = std::max<std::size_t>(1, objective.window().planes() / 5);
  Matrix gram = objective.linearise(estimate, stride, false, progress).gram;
  for (std::size_t i = 0; i < gram.rows(); ++i) {
    for (double& value : gram.row(i)) value *= 2;
  }
  return dampedInverse(gram, 1e-4);
}

Fit minimise(Objective& objective, const Unknowns& start, Matrix metric, const Descent& descent,
             const Progress& progress) {
  const double resolution = std::pow(threshold::misfitResolution / objective.relative(1), 2);
  Vector gradient, nextGradient;
  Fit fit{start, objective.cost(start, gradient)};
  fit.history.push_back(objective.relative(fit.cost));
  for (int iteration = 1; iteration <= descent.most; ++iteration) {
    const auto heartbeat = [&](double, std::string_view) {
      report(progress, iteration / (iteration + 10.0), "");
    };
    heartbeat(0, "");
    if (descent.renewal > 0 && iteration % descent.renewal == 0) {
      metric = metricAt(objective, fit.estimate, heartbeat);
    }
    const Vector here = fit.estimate.packed(), uphill = metric * gradient;
    const double promise = dot(gradient, uphill);
    fit.converged = promise / 2 <= descent.tolerance * fit.cost + resolution;
    if (fit.converged) break;

    Unknowns next = fit.estimate;
    Vector there = here;
    double length = safeLength(next, uphill), cost = 0;
    bool lower = false;
    for (int attempt = 0; attempt < 8 && !lower; ++attempt) {
      for (std::size_t i = 0; i < here.size(); ++i) there[i] = here[i] - length * uphill[i];
      next.unpack(there);
      cost = objective.cost(next, nextGradient);
      lower = cost < fit.cost - 1e-4 * length * promise;
      const double vertex = length * promise / (2 * (cost - fit.cost + length * promise));
      length *= vertex > 0.1 ? std::min(vertex, 0.5) : 0.1;
    }
    if (!lower) {
      fit.converged = promise <= 1e-4 * fit.cost + 100 * resolution;  // stopped by rounding
      break;
    }
    for (std::size_t i = 0; i < here.size(); ++i) {
      there[i] -= here[i];
      gradient[i] = nextGradient[i] - gradient[i];
    }
    learn(metric, there, gradient);
    gradient = nextGradient;
    fit.estimate = next;
    fit.cost = cost;
    fit.history.push_back(objective.relative(cost));
  }
  return fit;
}

}  // namespace zernike::retrieval
