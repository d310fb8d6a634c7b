#include "zernike/numerics/regularize.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "zernike/error.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike {
namespace {

// A solution as certain as this has too little to gain from W for more decompositions.
constexpr double benignUncertainty = 0.005;
// A W whose score is worse than the best by this much has no weight, and ends its family.
constexpr double hopelessScore = 10;

// The problem in the singular vectors of a·W⁻¹, with its most likely λ.
struct Diagonal {
  Vector singular;
  Vector data;
  Matrix directions;  // W⁻¹·v
  double lambda = 0;
  double misfit = 0;                                       // |a·x - b|² + λ²|W·x|²
  double score = std::numeric_limits<double>::infinity();  // -2 log likelihood
};

// `outside` is the squared norm of the part of b that no x can reach.
void chooseLambda(Diagonal& problem, double outside, std::size_t rows) {
  constexpr int stepsInDecade = 10;
  for (int step = -15 * stepsInDecade; step <= 3 * stepsInDecade; ++step) {
    const double lambda = problem.singular[0] * std::pow(10, double(step) / stepsInDecade);
    double misfit = outside;
    double logVolume = 0;
    for (std::size_t i = 0; i < problem.data.size(); ++i) {
      const double ratio = problem.singular[i] / lambda;
      misfit += problem.data[i] * problem.data[i] / (1 + ratio * ratio);
      logVolume += std::log1p(ratio * ratio);
    }
    const double score = double(rows) * std::log(misfit) + logVolume;
    if (score >= problem.score) continue;
    problem.score = score;
    problem.lambda = lambda;
    problem.misfit = misfit;
  }
}

// `plain` is the problem with W = 1; its square factor diag(singular)·vᵀ stands in for a.
Diagonal weighted(const Diagonal& plain, Numbers inverse) {
  const std::size_t size = inverse.size();
  Matrix factor(size, size);
  for (std::size_t j = 0; j < size; ++j) {
    for (std::size_t i = 0; i < size; ++i) {
      factor(i, j) = plain.singular[i] * plain.directions(j, i) * inverse[j];
    }
  }
  Svd parts = svd(factor);
  for (std::size_t j = 0; j < size; ++j) {
    for (double& entry : parts.v.row(j)) entry *= inverse[j];
  }
  return {std::move(parts.singular), transposed(parts.u) * plain.data, std::move(parts.v)};
}

double distanceSquared(Numbers a, Numbers b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

Regularized solved(const Diagonal& problem, std::size_t rows) {
  const std::size_t size = problem.data.size();
  Regularized fit{Vector(size), Vector(size)};
  fit.strength = problem.lambda / problem.singular[0];
  fit.noise = std::sqrt(problem.misfit / double(rows));
  for (std::size_t i = 0; i < size; ++i) {
    const double length = std::hypot(problem.singular[i], problem.lambda);
    const double share = problem.singular[i] / length;
    fit.resolved += share * share;
    for (std::size_t j = 0; j < size; ++j) {
      const double gain = problem.directions(j, i) / length;
      fit.solution[j] += gain * share * problem.data[i];
      fit.errors[j] = std::hypot(fit.errors[j], fit.noise * gain);
    }
  }
  return fit;
}

// The solutions for several W, averaged by likelihood. Their scatter adds to the errors.
Regularized averaged(const Diagonal& plain, Numbers degrees, double outside, std::size_t rows) {
  std::vector<Regularized> fits{solved(plain, rows)};
  Vector scores{plain.score};
  std::size_t best = 0;
  Vector inverse(degrees.size());
  const auto isHopeful = [&] {
    Diagonal trial = weighted(plain, inverse);
    chooseLambda(trial, outside, rows);
    fits.push_back(solved(trial, rows));
    scores.push_back(trial.score);
    if (trial.score < scores[best]) best = scores.size() - 1;
    return trial.score < scores[best] + hopelessScore;
  };
  for (const int power : {1, 2, 4}) {
    for (std::size_t j = 0; j < degrees.size(); ++j) inverse[j] = std::pow(1 + degrees[j], -power);
    if (!isHopeful()) break;
  }
  for (double width = 1; width < peakOf(degrees);) {
    for (std::size_t j = 0; j < degrees.size(); ++j) {
      inverse[j] = std::exp(-std::min(std::pow(degrees[j] / width, 2), 40.0));
    }
    const double before = scores.back();
    if (!isHopeful() && width > 1 && scores.back() > before) break;
    width *= 1.4;
  }

  Vector weights(scores.size());
  double total = 0;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    total += weights[i] = std::exp((scores[best] - scores[i]) / 2);
  }
  Regularized mean = fits[best];
  for (std::size_t j = 0; j < degrees.size(); ++j) {
    double sum = 0;
    double variance = 0;
    for (std::size_t i = 0; i < fits.size(); ++i) sum += weights[i] / total * fits[i].solution[j];
    for (std::size_t i = 0; i < fits.size(); ++i) {
      const double spread = std::hypot(fits[i].errors[j], fits[i].solution[j] - sum);
      variance += weights[i] / total * spread * spread;
    }
    mean.solution[j] = sum;
    mean.errors[j] = std::sqrt(variance);
  }
  return mean;
}

void requireProblem(const Matrix& a, Numbers b, Numbers degrees) {
  if (a.columns() == 0 || a.rows() <= a.columns()) {
    reject({"a must have more rows than columns; got ", a.rows(), " by ", a.columns()});
  }
  if (b.size() != a.rows()) reject({"b must have ", a.rows(), " entries; got ", b.size()});
  if (!degrees.empty() && degrees.size() != a.columns()) {
    reject({"degrees must have ", a.columns(), " entries; got ", degrees.size()});
  }
  const Numbers entries(a.data(), a.rows() * a.columns());
  requireFinite("a", entries);
  requireFinite("b", b);
  requireAtLeast("degrees", degrees, 0);
  if (peakOf(entries) == 0) reject({"a must have an entry that is not 0"});
}

}  // namespace

Regularized regularize(const Matrix& a, Numbers b, Numbers degrees) {
  requireProblem(a, b, degrees);
  Svd parts = svd(a);
  const double size = peakOf(b) > 0 ? peakOf(b) : 1;
  Vector unit(b.begin(), b.end());
  for (double& entry : unit) entry /= size;
  Diagonal plain{parts.singular, transposed(parts.u) * unit, std::move(parts.v)};
  // No data are better than their rounding.
  const double outside = distanceSquared(parts.u * plain.data, unit) + 1e-31 * dot(unit, unit);
  chooseLambda(plain, outside, a.rows());

  Regularized fit = solved(plain, a.rows());
  const double doubt = std::sqrt(dot(fit.errors, fit.errors) / dot(fit.solution, fit.solution));
  if (!degrees.empty() && doubt > benignUncertainty) {
    fit = averaged(plain, degrees, outside, a.rows());
  }
  fit.residualNorm = size * std::sqrt(distanceSquared(a * fit.solution, unit));
  for (double& entry : fit.solution) entry *= size;
  for (double& entry : fit.errors) entry *= size;
  fit.noise *= size;
  fit.condition = parts.singular.front() / parts.singular.back();
  fit.singular = std::move(parts.singular);
  return fit;
}

}  // namespace zernike
