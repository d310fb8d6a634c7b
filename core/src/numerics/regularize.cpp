#include "zernike/numerics/regularize.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "numerics/factor.hpp"
#include "numerics/spectrum.hpp"
#include "zernike/error.hpp"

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
  Matrix directions;  // the rows of vᵀ·W⁻¹
  double lambda = 0;
  double misfit = 0;                                       // |a·x - b|² + λ²|W·x|²
  double score = std::numeric_limits<double>::infinity();  // -2 log likelihood
};

// `outside` is the squared norm of the part of b that no x can reach.
void chooseLambda(Diagonal& problem, double outside, std::size_t rows) {
  constexpr int stepsInDecade = 10;
  const double largest = peakOf(problem.singular);
  for (int step = -15 * stepsInDecade; step <= 3 * stepsInDecade; ++step) {
    const double lambda = largest * std::pow(10, double(step) / stepsInDecade);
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

// `triangle` is the R of [a | b], and `inverse` the diagonal of W⁻¹.
Diagonal diagonalOf(Matrix triangle, Numbers inverse, std::size_t rows) {
  const std::size_t size = inverse.size();
  double dataSquared = 0;
  for (std::size_t i = 0; i <= size; ++i) dataSquared += triangle(i, size) * triangle(i, size);
  for (std::size_t i = 0; i < size; ++i) {
    // A row of zeros would have no direction, and its unknown no error.
    if (std::abs(triangle(i, i)) < 1e-30) triangle(i, i) = 1e-30;
    for (std::size_t j = i; j < size; ++j) triangle(i, j) *= inverse[j];
  }
  orthogonalizeRows(triangle, size);
  Diagonal problem{Vector(size), Vector(size), Matrix(size, size)};
  for (std::size_t i = 0; i < size; ++i) {
    const Numbers row = triangle.row(i).first(size);
    problem.singular[i] = std::sqrt(dot(row, row));
    problem.data[i] = triangle(i, size);
    for (std::size_t j = 0; j < size && problem.singular[i] > 0; ++j) {
      problem.directions(i, j) = row[j] / problem.singular[i] * inverse[j];
    }
  }
  // No data are better than their rounding.
  chooseLambda(problem, std::pow(triangle(size, size), 2) + 1e-31 * dataSquared, rows);
  return problem;
}

double distanceSquared(Numbers a, Numbers b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

Regularized solved(const Diagonal& problem, std::size_t rows) {
  const std::size_t size = problem.data.size();
  Regularized fit{Vector(size), Vector(size)};
  fit.strength = problem.lambda / peakOf(problem.singular);
  fit.noise = std::sqrt(problem.misfit / double(rows));
  for (std::size_t i = 0; i < size; ++i) {
    const double length = std::hypot(problem.singular[i], problem.lambda);
    const double fraction = problem.singular[i] / length;
    fit.resolved += fraction * fraction;
    for (std::size_t j = 0; j < size; ++j) {
      const double gain = problem.directions(i, j) / length;
      fit.solution[j] += gain * fraction * problem.data[i];
      fit.errors[j] = std::hypot(fit.errors[j], fit.noise * gain);
    }
  }
  return fit;
}

// The solutions for several W, averaged by likelihood. Their scatter adds to the errors.
Regularized averaged(const Matrix& triangle, const Diagonal& plain, Numbers degrees,
                     std::size_t rows) {
  std::vector<Regularized> fits{solved(plain, rows)};
  Vector scores{plain.score};
  std::size_t best = 0;
  Vector inverse(degrees.size());
  const auto isHopeful = [&] {
    const Diagonal trial = diagonalOf(triangle, inverse, rows);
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
  if (peakOf(entries) < 1e-300) reject({"a must have an entry that is not 0"});
}

}  // namespace

Regularized regularize(const Matrix& a, Numbers b, Numbers degrees) {
  requireProblem(a, b, degrees);
  const double size = peakOf(b) > 0 ? peakOf(b) : 1;
  const double gain = peakOf({a.data(), a.rows() * a.columns()});
  Vector unit(b.begin(), b.end());
  for (double& entry : unit) entry /= size;
  const Matrix triangle = triangleOf(a, 1 / gain, unit);
  const Diagonal plain = diagonalOf(triangle, Vector(a.columns(), 1), a.rows());

  Regularized fit = solved(plain, a.rows());
  const double doubt = std::sqrt(dot(fit.errors, fit.errors) / dot(fit.solution, fit.solution));
  if (!degrees.empty() && doubt > benignUncertainty) {
    fit = averaged(triangle, plain, degrees, a.rows());
  }
  for (double& entry : fit.solution) entry /= gain;
  fit.residualNorm = size * std::sqrt(distanceSquared(a * fit.solution, unit));
  for (double& entry : fit.solution) entry *= size;
  for (double& entry : fit.errors) entry *= size / gain;
  fit.noise *= size;
  fit.singular = plain.singular;
  for (double& entry : fit.singular) entry *= gain;
  std::sort(fit.singular.begin(), fit.singular.end());
  std::reverse(fit.singular.begin(), fit.singular.end());
  fit.condition = fit.singular.front() / fit.singular.back();
  return fit;
}

}  // namespace zernike
