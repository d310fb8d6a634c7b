#include "zernike/acoustics/cap.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "fit.hpp"
#include "spherical.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {
namespace {

using namespace acoustics;

constexpr double mostWaves = 3e5;

// Adds `factor` times the W_l of R_{2j}^{0,α}. With s = sin(θ₀/2), P_l(cos θ) is the scaled circle
// polynomial ±R_{2l}^0(sρ). Its moment M_l = ∫ R_{2j}^{0,α} P_l ρ dρ is 0 for l < j, and from there
// a multiple of P_{l-j}^{(2j+α+1, -α-1)}(cos θ₀), whose recurrence is used.
void addLegendreCoefficients(int j, double alpha, double angle, double factor, Vector& sums) {
  const double s2 = std::pow(std::sin(angle / 2), 2);
  const double x = std::cos(angle);
  int exponent = 0;  // M_j is about s^(2j), which may underflow
  double moment = 1 / (2 * alpha + 2);
  for (int i = 1; i <= j; ++i) {
    int shift = 0;
    moment = std::frexp(
        -moment * s2 * (4 * i - 2) * (alpha + i) / ((alpha + 2 * i) * (alpha + 2 * i + 1)), &shift);
    exponent += shift;
  }
  double scale = std::ldexp(4 * s2 * factor, exponent);
  double below = 0;
  for (int degree = j; degree < int(sums.size()); ++degree) {
    const double l = degree;
    sums[degree] += (l + 0.5) * scale * moment;
    const double next = degree == 0
                            ? (alpha + 1 + x) / (alpha + 2) * moment
                            : ((2 * l + 1) * (l * (l + 1) * x + j * (j + alpha + 1)) * moment -
                               (l + 1) * (l - j - alpha - 1) * (l + j) * below) /
                                  (l * (l - j + 1) * (l + j + alpha + 2));
    below = std::exchange(moment, next);
    if (std::abs(moment) > 0x1p100) {
      moment *= 0x1p-100;
      below *= 0x1p-100;
      scale = std::ldexp(4 * s2 * factor, exponent += 100);
    }
  }
}

Vector legendreCoefficients(const Profile& profile, double angle, std::size_t count) {
  Vector sums(count);
  for (int j = 0; j < int(profile.coefficients.size()); ++j) {
    if (profile.coefficients[j] == 0) continue;
    addLegendreCoefficients(j, profile.alpha, angle, profile.coefficients[j], sums);
  }
  return sums;
}

// Where one point's series ends. It converges as r^-l, so on and near the sphere it is ended by a
// smooth taper instead, which is exact to rounding but for a narrow zone about the cap's rim.
struct Cutoff {
  double count = 0;
  double width = 0;  // of the taper, which takes the last 12 widths; 0 for none
};

Cutoff cutoffAt(const Cap& cap, double alpha, std::size_t terms, double r, double theta) {
  const double degree = double(terms) + std::abs(alpha);
  if (cap.angle == pi && alpha == std::floor(alpha)) return {degree};  // a polynomial in cos θ
  const auto radiating = double(radiatingWaves(cap.ka));
  const double plain = radiating + 38 / std::log(r);
  const double gap = std::abs(theta - cap.angle);
  const double detail = 4 * degree * (1 / cap.angle + 1 / std::sqrt(gap * cap.angle));
  const double tapered = radiating + detail + 144 / gap;
  if (std::min(plain, tapered) > mostWaves) {
    fail(ErrorCode::limit,
         {"the point r = ", r, ", theta = ", theta,
          " is too near the cap's rim: ", "its series would pass ", mostWaves, " terms"});
  }
  return plain <= tapered ? Cutoff{plain} : Cutoff{tapered, 12 / gap};
}

void requireCap(const Cap& cap) {
  requireKa(cap.ka);
  requireBetween("angle", cap.angle, 0.001, pi);
}

// [profile][point], for profiles with one α and one length.
ComplexArray pressures(const std::vector<Profile>& profiles, const Cap& cap, Numbers r,
                       Numbers theta) {
  requireCap(cap);
  if (r.size() != theta.size()) {
    reject({"theta must have as many values as r, ", r.size(), "; got ", theta.size()});
  }
  requireAtLeast("r", r, 1);
  requireWithin(limits::acousticDistance, "r", r);
  requireFinite("theta", theta);
  const auto cutoff = [&](std::size_t i) {
    return cutoffAt(cap, profiles[0].alpha, profiles[0].coefficients.size(), r[i],
                    std::abs(std::remainder(theta[i], 2 * pi)));
  };
  double longest = 0;
  double work = 0;
  for (std::size_t i = 0; i < r.size(); ++i) {
    const double count = cutoff(i).count;
    longest = std::max(longest, count);
    work += count * (60 + 4 * double(profiles.size()));
    requireWithin(limits::work, "ka and the points (r, theta)", work);
  }

  std::vector<Complex> terms(static_cast<std::size_t>(longest));
  const SphericalWaves waves(cap.ka, terms.size());
  std::vector<Complex> impedances(terms.size());  // p over v of each wave on the sphere
  for (std::size_t l = 0; l < terms.size(); ++l) impedances[l] = Complex(0, -1) / waves.slope(l);
  std::vector<Vector> velocities(profiles.size());
  for (std::size_t j = 0; j < profiles.size(); ++j) {
    velocities[j] = legendreCoefficients(profiles[j], cap.angle, terms.size());
  }

  ComplexArray result(profiles.size() * r.size());
  for (std::size_t i = 0; i < r.size(); ++i) {
    const Cutoff end = cutoff(i);
    const std::span<Complex> used(terms.data(), std::size_t(end.count));
    waves.radial(r[i], used);
    applyLegendre(std::cos(theta[i]), used);
    for (std::size_t l = 0; l < used.size(); ++l) {
      const double left = end.count - double(l);
      used[l] = times(used[l], impedances[l]);
      if (left < 12 * end.width) used[l] *= std::erfc(6 - left / end.width) / 2;
    }
    for (std::size_t j = 0; j < profiles.size(); ++j) {
      Complex sum = 0;
      for (std::size_t l = 0; l < used.size(); ++l) sum += velocities[j][l] * used[l];
      result.set(j * r.size() + i, sum);
    }
  }
  return result;
}

Complex legendreSum(std::vector<Complex> coefficients, double x) {
  applyLegendre(x, coefficients);
  Complex sum = 0;
  for (const Complex term : coefficients) sum += term;
  return sum;
}

}  // namespace

ComplexArray capPressure(const Profile& profile, const Cap& cap, Numbers r, Numbers theta) {
  requirePlainProfile(profile, "a cap");
  return pressures({profile}, cap, r, theta);
}

// Far away h_l(kr) → i^(l+1) exp(-ikr)/kr.
FarField capFarField(const Profile& profile, const Cap& cap, Numbers theta) {
  requirePlainProfile(profile, "a cap");
  requireCap(cap);
  requireFinite("theta", theta);
  const Vector velocity = legendreCoefficients(profile, cap.angle, radiatingWaves(cap.ka));
  requireWithin(limits::work, "ka and theta", 20 * double(velocity.size()) * double(theta.size()));
  const SphericalWaves waves(cap.ka, velocity.size());
  FarField field{ComplexArray(theta.size())};
  std::vector<Complex> amplitudes(velocity.size());
  Complex inverse = 1.0 / (cap.ka * waves.first());  // 1 / (k h_l(k))
  for (std::size_t l = 0; l < velocity.size(); ++l) {
    amplitudes[l] = velocity[l] * powerOfI(int(l)) * inverse / waves.slope(l);
    field.power += 4 * pi * std::norm(amplitudes[l]) / (2 * double(l) + 1);
    inverse *= waves.ratio(l);
  }
  for (std::size_t i = 0; i < theta.size(); ++i) {
    field.amplitude.set(i, legendreSum(amplitudes, std::cos(theta[i])));
  }
  field.index = directivityIndex(legendreSum(amplitudes, 1), field.power);
  return field;
}

// Only the radiating waves have a pressure in phase with the velocity.
double capSurfacePower(const Profile& profile, const Cap& cap) {
  requirePlainProfile(profile, "a cap");
  requireCap(cap);
  const Vector velocity = legendreCoefficients(profile, cap.angle, radiatingWaves(cap.ka));
  const SphericalWaves waves(cap.ka, velocity.size());
  std::vector<Complex> pressure(velocity.size());
  for (std::size_t l = 0; l < velocity.size(); ++l) {
    pressure[l] = Complex(0, -velocity[l]) / waves.slope(l);
  }
  const Rule rule =
      radialRule(int(velocity.size() + profile.coefficients.size()) / 2 + 1, profile.alpha);
  const Vector v = radialSum(0, profile.alpha, profile.coefficients, rule.nodes, EdgeFactor::none);
  const double s2 = std::pow(std::sin(cap.angle / 2), 2);
  double sum = 0;
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double cosine = 1 - 2 * s2 * rule.nodes[i] * rule.nodes[i];
    sum += rule.weights[i] * v[i] * legendreSum(pressure, cosine).real();
  }
  return 8 * pi * s2 * sum;
}

Estimate estimateCapProfile(const Cap& cap, Numbers r, Numbers theta, const ComplexArray& pressure,
                            double alpha, int terms) {
  const std::vector<Mode> modes = symmetricModes(alpha, terms);
  requireData(pressure, r.size(), modes.size());
  std::vector<Profile> profiles(terms, {alpha, Vector(terms)});
  for (int j = 0; j < terms; ++j) profiles[j].coefficients[j] = 1;
  return fitPressure(modes, pressures(profiles, cap, r, theta), pressure);
}

}  // namespace zernike
