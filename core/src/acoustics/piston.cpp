#include "zernike/acoustics/piston.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "king.hpp"
#include "numerics/bessel.hpp"
#include "spherical.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {
namespace {

using namespace acoustics;

// Past this w or z, spherical waves converge fast, and King's integral oscillates ever more.
constexpr double nearField = 4;

// Outside the unit sphere, p = k² Σ (2l+1) P_l(0) P_l(cos θ) h_l(kr) ∫ v j_l(kρ) ρ dρ, l even.
class Multipoles {
 public:
  Multipoles(const Profile& profile, double k) : k_(k), strengths_(radiatingWaves(k)) {
    const Rule rule =
        radialRule(int(profile.coefficients.size() + strengths_.size()) / 2 + 4, profile.alpha);
    const Vector v =
        radialSum(0, profile.alpha, profile.coefficients, rule.nodes, EdgeFactor::none);
    Vector bessel(strengths_.size());
    for (std::size_t i = 0; i < rule.size(); ++i) {
      reducedBesselSequence(0.5, k * rule.nodes[i], bessel);  // j_l
      for (std::size_t l = 0; l < bessel.size(); ++l) {
        strengths_[l] += rule.weights[i] * v[i] * bessel[l];
      }
    }
    double atEquator = 1;
    for (std::size_t l = 0; l < strengths_.size(); ++l) {
      strengths_[l] *= l % 2 == 0 ? k * k * (2 * double(l) + 1) * atEquator : 0;
      if (l % 2 == 1) atEquator *= -double(l) / double(l + 1);
    }
  }

  Complex at(double w, double z) const {
    const double r = std::hypot(w, z);
    const double cosine = z / r;
    const double step = 1 / (k_ * r);
    Complex hankelBelow = std::polar(step, -k_ * r);
    Complex hankel = timesI(hankelBelow);
    double legendreBelow = 0;
    double legendre = 1;
    double l = 0;
    Complex sum = 0;
    for (const double strength : strengths_) {
      sum += strength * legendre * hankel;
      hankelBelow = std::exchange(hankel, (2 * l + 1) * step * hankel - hankelBelow);
      const double fraction = l / (l + 1);
      legendreBelow =
          std::exchange(legendre, (1 + fraction) * cosine * legendre - fraction * legendreBelow);
      l += 1;
    }
    return sum;
  }

 private:
  double k_;
  Vector strengths_;
};

Vector nearOnes(Numbers values) {
  Vector near;
  for (const double value : values) {
    if (value <= nearField) near.push_back(value);
  }
  return near;
}

}  // namespace

ComplexArray pistonPressure(const Profile& profile, double ka, Numbers w, Numbers z) {
  requireProfile(profile);
  requireKa(ka);
  requireMap(w, z);
  const double points = double(w.size()) * double(z.size());
  requireWithin(limits::work, "ka and the points (w, z)", 40 * points * double(radiatingWaves(ka)));
  requireWithin(limits::memory, "the points (w, z)", 48 * points);

  const ComplexArray near =
      kingField(Spectra(profile), ka, Kernel::monopole, nearOnes(w), nearOnes(z));
  ComplexArray pressure(w.size() * z.size());
  std::optional<Multipoles> far;
  if (near.size() < pressure.size()) far.emplace(profile, ka);
  std::size_t taken = 0;
  std::size_t filled = 0;
  for (const double height : z) {
    for (const double radius : w) {
      const bool isNear = std::max(radius, height) <= nearField;
      pressure.set(filled++, isNear ? ka * timesI(near[taken++]) : far->at(radius, height));
    }
  }
  return pressure;
}

Loads pistonLoads(const Profile& profile, double ka) {
  requireProfile(profile);
  requireKa(ka);
  const Spectra spectrum(profile);
  const auto with = [&](const Spectra& other) {
    return ka * timesI(kingProducts(spectrum, other, ka, Kernel::monopole)[0]);
  };
  return {with(Spectra::ofRim()), 2 * pi * with(Spectra(Profile{})), 2 * pi * with(spectrum)};
}

Complex radiationImpedance(const Profile& profile, const Loads& loads) {
  const double mean = meanOf(profile);
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return mean * mean == 0 ? Complex(infinity, infinity) : loads.power / (pi * mean * mean);
}

// The amplitude is ik V(k sin θ).
FarField pistonFarField(const Profile& profile, double ka, Numbers angles) {
  requireProfile(profile);
  requireKa(ka);
  for (const double angle : angles) requireBetween("angles", angle, -pi / 2, pi / 2);
  const Spectra spectrum(profile);
  const auto size = [&](double angle) { return ka * spectrum.values(ka * std::sin(angle))[0]; };

  FarField field{ComplexArray(angles.size())};
  for (std::size_t i = 0; i < angles.size(); ++i) field.amplitude.im[i] = size(std::abs(angles[i]));
  // |V|² is an entire function of cos θ.
  const Rule rule = gaussLegendre(int(radiatingWaves(ka)), 0, 1);
  for (std::size_t i = 0; i < rule.size(); ++i) {
    field.power += 2 * pi * rule.weights[i] * std::pow(size(std::acos(rule.nodes[i])), 2);
  }
  field.index = directivityIndex(size(0), field.power);
  return field;
}

}  // namespace zernike
