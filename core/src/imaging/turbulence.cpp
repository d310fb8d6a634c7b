#include "zernike/imaging/turbulence.hpp"

#include <algorithm>

#include "zernike/basis/indices.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/numerics/quadrature.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/solve.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

constexpr double kolmogorov = 5.0 / 3;

/// ⟨Δφ²⟩ = this · (r/r₀)^(5/3); it is 6.88.
double structureConstant() { return 2 * std::pow(4.8 * std::tgamma(1.2), 5.0 / 6); }

/// ⟨a a'⟩ in rad² at D = r₀, for the modes (n, m) and (other, m).
double covarianceOf(int n, int other, int m) {
  static const double factor = structureConstant() / (4 * pi * std::pow(2, kolmogorov)) *
                               std::tgamma(14.0 / 3) * std::pow(std::tgamma(11.0 / 6), 2);
  const double sign = ((n + other) / 2 - m) % 2 == 0 ? 1 : -1, half = (n - other) / 2.0;
  return sign * factor * std::sqrt((n + 1) * (other + 1)) * reciprocalGamma(17.0 / 6 + half) *
         reciprocalGamma(17.0 / 6 - half) / pochhammer((n + other - kolmogorov) / 2, 14.0 / 3);
}

void requireTurbulence(const Turbulence& air) {
  requireBetween("D/r₀", air.strength, 0, 1e6);
  requireBetween("corrected", air.corrected, 0, mostCorrected);
}

/// What the first `count` modes leave, at D = r₀.
double varianceAfter(int count) {
  // Without piston: half the mean of ⟨Δφ²⟩ over two points of the disk.
  const double s = kolmogorov;
  double variance = structureConstant() * std::tgamma(s + 3) /
                    ((s + 2) * std::tgamma(s / 2 + 2) * std::tgamma(s / 2 + 3) * std::pow(2, s));
  for (int j = 2; j <= count; ++j) {
    const Mode mode = modeOf(Scheme::noll, j);
    variance -= covarianceOf(mode.n, mode.n, std::abs(mode.m));
  }
  return variance;
}

/// The corrected modes of one m. With Z their radial parts, ⟨Δφ²⟩ falls by Σ ΔZ·ΔG, where G is
/// twice the covariance of the mode with the whole phase, less that with the corrected part.
struct CorrectedHarmonic {
  int m;
  std::vector<Vector> modes{};  // as coefficients for radialSum
  std::vector<Vector> partners{};
};

CorrectedHarmonic correctedHarmonic(int m, int corrected) {
  constexpr int furtherModes = 40;  // the covariances fall like the ninth power of the distance
  const auto share = [&](int n) {
    const auto taken = [&](int sign) { return indexOf(Scheme::noll, {n, sign * m}) <= corrected; };
    return (taken(1) ? 0.5 : 0) + (taken(-1) ? 0.5 : 0);
  };
  CorrectedHarmonic harmonic{m};
  for (int n = m == 0 ? 2 : m; share(n) > 0; n += 2) {
    const int p = (n - m) / 2;
    harmonic.modes.emplace_back(p + 1).back() = realScale({n, m});
    Vector& partner = harmonic.partners.emplace_back(p + furtherModes);
    for (int k = m == 0 ? 1 : 0; k < p + furtherModes; ++k) {
      const int other = m + 2 * k;
      partner[k] = (2 * share(n) - std::min(share(n), share(other))) * covarianceOf(n, other, m) *
                   realScale({other, m});
    }
  }
  return harmonic;
}

/// The mean of exp(-½⟨Δφ²⟩) for points `frequency` apart, over a quarter of the overlap.
double meanCoherence(const std::vector<CorrectedHarmonic>& harmonics, double scale,
                     double frequency) {
  const int side = 8 + static_cast<int>(harmonics.size()) / 2;
  const double shift = frequency / 2;
  const Rule up = gaussLegendre(side, 0, std::acos(shift)), along = gaussLegendre(side, 0, 1);
  Vector rho, angles, areas;  // two radii and the angle between them, for each point
  for (int j = 0; j < side; ++j) {
    const double y = std::sin(up.nodes[j]), rim = std::cos(up.nodes[j]);
    for (int i = 0; i < side; ++i) {
      const double x = (rim - shift) * along.nodes[i];
      rho.insert(rho.end(), {std::hypot(x + shift, y), std::hypot(x - shift, y)});
      angles.push_back(std::atan2(y, x - shift) - std::atan2(y, x + shift));
      areas.push_back(up.weights[j] * rim * (rim - shift) * along.weights[i]);
    }
  }
  Vector structure(areas.size(), structureConstant() * std::pow(shift, kolmogorov));
  for (const auto& [m, modes, partners] : harmonics) {
    for (std::size_t k = 0; k < modes.size(); ++k) {
      const Vector z = radialSum(m, 0, modes[k], rho), g = radialSum(m, 0, partners[k], rho);
      for (std::size_t i = 0, a = 0, b = 1; i < areas.size(); ++i, a += 2, b += 2) {
        structure[i] -=
            z[a] * g[a] + z[b] * g[b] - (z[a] * g[b] + z[b] * g[a]) * std::cos(m * angles[i]);
      }
    }
  }
  double sum = 0, area = 0;
  for (std::size_t i = 0; i < areas.size(); ++i) {
    sum += areas[i] * std::exp(-scale * std::max(structure[i], 0.0) / 2);
    area += areas[i];
  }
  return sum / area;
}

}  // namespace

double friedParameter(double seeing, double wavelength) {
  requirePositive("seeing", seeing);
  requirePositive("wavelength", wavelength);
  // The long exposure of a large telescope is 0.976 λ/r₀ wide, and r₀ grows as λ^(6/5).
  return 0.976 * 0.5e-3 / (seeing * pi / (180 * 3600)) * std::pow(wavelength / 0.5, 1.2);
}

double residualVariance(const Turbulence& air) {
  requireTurbulence(air);
  return varianceAfter(air.corrected) * std::pow(air.strength, kolmogorov);
}

double varianceAbove(int maxOrder, double strength) {
  return varianceAfter((maxOrder + 1) * (maxOrder + 2) / 2) * std::pow(strength, kolmogorov);
}

std::vector<RealTerm> frozenWavefront(const Turbulence& air, int maxOrder, std::uint64_t seed) {
  requireTurbulence(air);
  requireBetween("maxOrder", maxOrder, 1, 100);
  const double toWaves = std::pow(air.strength, kolmogorov / 2) / (2 * pi);
  std::vector<RealTerm> terms;
  for (int m = -maxOrder; m <= maxOrder; ++m) {
    const int first = m == 0 ? 2 : std::abs(m), count = (maxOrder + 2 - first) / 2;
    Matrix covariance(count, count);
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j <= i; ++j)
        covariance(i, j) = covarianceOf(first + 2 * i, first + 2 * j, std::abs(m));
    }
    const std::optional<Cholesky> factor = Cholesky::of(covariance);
    if (!factor) fail(ErrorCode::noConvergence, {"the covariance of the modes is singular"});
    Random random(seed * 1009 + 500 + m);
    Vector noise;
    for (int i = 0; i < count; ++i) {
      noise.push_back(random.normal());
      if (indexOf(Scheme::noll, {first + 2 * i, m}) <= air.corrected) continue;
      terms.push_back(
          {first + 2 * i, m, toWaves * dot(factor->lower().row(i).first(i + 1), noise)});
    }
  }
  return terms;
}

Vector longExposureFactor(const Turbulence& air, Numbers frequencies) {
  requireTurbulence(air);
  requireAtLeast("frequencies", frequencies, 0);
  std::vector<CorrectedHarmonic> harmonics;
  for (int m = 0; m <= modeOf(Scheme::noll, std::max(air.corrected, 1)).n; ++m)
    harmonics.push_back(correctedHarmonic(m, air.corrected));
  Vector factors;
  for (const double frequency : frequencies) {
    factors.push_back(meanCoherence(harmonics, std::pow(air.strength, kolmogorov),
                                    std::min(frequency, 2 - 1e-9)));
  }
  return factors;
}

void exposeLong(const Turbulence& air, double unit, FourierSeries& transfer) {
  // The logarithm is linear in f^(5/3) without correction, and nearly so between close samples.
  constexpr int intervals = 96;
  Vector frequencies = linspace(0, 1, intervals + 1), powers;
  for (double& frequency : frequencies) {
    frequency = 2 * frequency * frequency;
    powers.push_back(std::pow(frequency, kolmogorov));
  }
  Vector logarithms = longExposureFactor(air, frequencies);
  for (double& value : logarithms) value = std::log(std::max(value, 1e-300));
  const Orders x = transfer.x, y = transfer.y;
  for (int b = 0; b <= y.reach; ++b) {
    for (int a = 0; a <= x.reach; ++a) {
      const double frequency = std::min(unit * std::abs(Complex(a / x.period, b / y.period)), 2.0);
      const int i = std::min(static_cast<int>(intervals * std::sqrt(frequency / 2)), intervals - 1);
      const double part =
          (std::pow(frequency, kolmogorov) - powers[i]) / (powers[i + 1] - powers[i]);
      const double factor = std::exp(std::lerp(logarithms[i], logarithms[i + 1], part));
      transfer(a, b) *= factor;
      if (a > 0 && b > 0) transfer(-a, b) *= factor;
      transfer(-a, -b) = conj(transfer(a, b));
      transfer(a, -b) = conj(transfer(-a, b));
    }
  }
}

}  // namespace zernike
