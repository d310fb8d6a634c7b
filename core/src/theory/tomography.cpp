// The transform of (n, m) is a profile f_n(τ) times a harmonic h_m(ψ), with |m| ≤ n and both of
// one parity. Orthonormalise the profiles from the highest n down and the harmonics from the
// lowest |m| up: the products with |m| ≤ n then span the same space, and are orthonormal on the
// samples. So the whole least-squares problem takes four small factorisations.
#include "zernike/theory/tomography.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "checks.hpp"
#include "orthogonal.hpp"
#include "projection.hpp"
#include "zernike/theory/radon.hpp"

namespace zernike {
namespace {

/// What was measured along one direction: ψ + π is the direction ψ with τ reversed.
struct Projection {
  double angle = 0;
  std::vector<int> columns;  // i + 1 for tau[i], and -(i + 1) for -tau[i]
  Vector values;
};

std::vector<Projection> projectionsOf(const Sinogram& sinogram) {
  requireFinite("tau", sinogram.tau);
  requireFinite("angles", sinogram.angles);
  requireWithin(limits::grid, "the length of tau", sinogram.tau.size());
  requireWithin(limits::grid, "the length of angles", sinogram.angles.size());
  const std::size_t width = sinogram.tau.size();
  requireSameLength("values", sinogram.values.size(), "tau and angles",
                    width * sinogram.angles.size());
  std::vector<Projection> projections;
  for (std::size_t a = 0; a < sinogram.angles.size(); ++a) {
    const double angle = sinogram.angles[a];
    auto same = std::find_if(projections.begin(), projections.end(), [&](const Projection& other) {
      const double halfTurns = (angle - other.angle) / pi;
      return std::abs(halfTurns - std::rint(halfTurns)) < 1e-14;
    });
    if (same == projections.end()) same = projections.insert(same, {angle});
    const int side = std::cos(angle - same->angle) > 0 ? 1 : -1;
    for (std::size_t i = 0; i < width; ++i) {
      const double value = sinogram.values[a * width + i];
      if (std::isnan(value) || std::abs(sinogram.tau[i]) >= 1) continue;
      requireFinite("values", value);
      same->columns.push_back(side * static_cast<int>(i + 1));
      same->values.push_back(value);
    }
    if (same->values.empty()) projections.erase(same);
  }
  return projections;
}

int highestOrderOf(const std::vector<Projection>& projections) {
  std::size_t count = projections.size();
  for (const Projection& projection : projections)
    count = std::min(count, projection.values.size());
  return static_cast<int>(count) - 1;
}

/// The m of row k of the harmonics of one parity: 0, -2, 2, .. or -1, 1, -3, 3, ..
int harmonicAt(int parity, int k) { return k % 2 == parity ? k : -k - 1; }

/// The factorisations for the degrees top, top - 2, ..
struct Half {
  int top = 0;
  Orthonormal profiles;
  Orthonormal harmonics;

  Half(int highest, const Matrix& all, const std::vector<Projection>& projections) : top(highest) {
    Matrix descending((top + 2) / 2, all.columns());
    for (int j = 0; j < descending.rows(); ++j) {
      addMultiple(descending.row(j), 1, all.row(top - 2 * j));
    }
    profiles = Orthonormal(std::move(descending));
    Matrix ascending(top + 1, projections.size());
    for (int k = 0; k <= top; ++k) {
      for (std::size_t a = 0; a < projections.size(); ++a) {
        ascending(k, a) = realHarmonic(harmonicAt(top % 2, k), projections[a].angle);
      }
    }
    harmonics = Orthonormal(std::move(ascending));
  }

  /// From components[n][direction], the weights of the orthonormal profiles.
  void solve(const Matrix& components, double alpha, std::vector<RealTerm>& terms) const {
    const std::size_t count = profiles.basis().rows();
    Matrix weights(top + 1, count);  // [harmonic][orthonormal profile]
    for (int j = 0; j < count; ++j) {
      const int n = top - 2 * j;
      const Vector overlaps = harmonics.basis() * components.row(n);
      const Vector fitted = harmonics.weightsOf(Numbers(overlaps).first(n + 1));
      for (int k = 0; k <= n; ++k) weights(k, j) = fitted[k];
    }
    for (int k = 0; k <= top; ++k) {
      const int m = harmonicAt(top % 2, k);
      const Vector amplitudes = profiles.weightsOf(weights.row(k));
      for (int n = top; n >= std::abs(m); n -= 2) {
        const Mode mode{n, m, alpha};
        terms[placeOf(n, m)] = {n, m,
                                amplitudes[(top - n) / 2] / radonScale(mode) / realScale(mode)};
      }
    }
  }
};

/// Row n: the orthonormal profile of degree n at the samples `columns`.
Matrix profilesAt(const std::array<Half, 2>& halves, const std::vector<int>& columns) {
  Matrix rows(halves[0].top + 1, columns.size());
  for (const Half& half : halves) {
    for (int n = half.top; n >= 0; n -= 2) {
      const Numbers profile = half.profiles.basis().row((half.top - n) / 2);
      for (std::size_t i = 0; i < columns.size(); ++i) {
        const double value = profile[std::abs(columns[i]) - 1];
        rows(n, i) = columns[i] < 0 && n % 2 != 0 ? -value : value;
      }
    }
  }
  return rows;
}

void measureResidual(const Sinogram& sinogram, double alpha, Reconstruction& result) {
  const Vector fit = radonOfSum(result.terms, alpha, sinogram.tau, sinogram.angles);
  const double peak = std::max(peakOf(sinogram.values), 1e-300);
  double misfit = 0;
  double total = 0;
  for (std::size_t i = 0; i < fit.size(); ++i) {
    const double value = sinogram.values[i] / peak;
    if (std::isnan(value) || std::abs(sinogram.tau[i % sinogram.tau.size()]) >= 1) continue;
    misfit += (fit[i] / peak - value) * (fit[i] / peak - value);
    total += value * value;
    ++result.samples;
  }
  result.residual = total > 0 ? std::sqrt(misfit / total) : 0;
}

}  // namespace

int highestRadonOrder(const Sinogram& sinogram) { return highestOrderOf(projectionsOf(sinogram)); }

Reconstruction invertRadon(const Sinogram& sinogram, int maxOrder, double alpha) {
  requireCount("maxOrder", maxOrder, 0, limits::fitOrder);
  requireAlpha(alpha);
  const std::vector<Projection> projections = projectionsOf(sinogram);
  if (projections.size() <= maxOrder) {
    reject({"maxOrder = ", maxOrder, " needs ", maxOrder + 1,
            " angles that differ modulo 180°, with samples at |tau| < 1; got ",
            projections.size()});
  }
  if (highestOrderOf(projections) < maxOrder) {
    reject({"maxOrder = ", maxOrder, " needs ", maxOrder + 1,
            " samples with |tau| < 1 at every angle; got ", highestOrderOf(projections) + 1});
  }
  const auto startsPattern = [&](std::size_t a) {
    return a == 0 || projections[a].columns != projections[a - 1].columns;
  };
  double factorised = 0;
  for (std::size_t a = 0; a < projections.size(); ++a) {
    if (startsPattern(a)) factorised += projections[a].values.size() + 2.0 * maxOrder;
  }
  requireWithin(limits::work, "maxOrder and the angles with gaps",
                20.0 * maxOrder * maxOrder * factorised);

  Vector inside = sinogram.tau;
  for (double& tau : inside) tau = std::abs(tau) < 1 ? tau : 2;  // the rim may be infinite
  const Matrix all = radonProfiles(maxOrder, alpha, inside);
  const std::array<Half, 2> halves{Half(maxOrder, all, projections),
                                   Half(maxOrder - 1, all, projections)};
  const double across = std::max(halves[0].profiles.condition(), halves[1].profiles.condition());
  const double around = std::max(halves[0].harmonics.condition(), halves[1].harmonics.condition());
  const std::string what = concat({"the sinogram cannot fix maxOrder = ", maxOrder});
  const char* remedy = around > across ? "lower maxOrder, or spread the angles over 180°"
                                       : "lower maxOrder or alpha, or sample tau nearer the rim";
  Reconstruction result;
  result.condition = across * around;
  requireConditioned(result.condition, what, remedy);

  Matrix components(maxOrder + 1, projections.size());
  Orthonormal profiles;
  for (std::size_t a = 0; a < projections.size(); ++a) {
    if (startsPattern(a)) {
      profiles = Orthonormal(profilesAt(halves, projections[a].columns));
      result.condition = std::max(result.condition, across * around * profiles.condition());
      requireConditioned(result.condition, what,
                         "lower maxOrder, or sample every direction from tau = -1 to 1");
    }
    const Vector fitted = profiles.fit(projections[a].values);
    for (int n = 0; n <= maxOrder; ++n) components(n, a) = fitted[n];
  }
  result.terms.resize(placeOf(maxOrder, maxOrder) + 1);
  for (const Half& half : halves) half.solve(components, alpha, result.terms);
  measureResidual(sinogram, alpha, result);
  return result;
}

}  // namespace zernike
