#include "baffled_field.hpp"

#include <algorithm>
#include <cmath>

#include "spherical.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike::acoustics {
namespace {

// Past this w or z, spherical waves converge fast, and King's integral oscillates ever more.
constexpr double nearField = 4;

// Outside the unit sphere, p = kκ Σ (2l+1) P_l(0) P_l(cos θ) h_l(κr) ∫ v j_l(κρ) ρ dρ over even l,
// with κ = k - iβ. These are the factors of P_l h_l.
std::vector<Complex> multipolesOf(const SourceDisk& disk, Complex kappa) {
  std::vector<Complex> strengths(radiatingWaves(std::abs(kappa)));
  const Rule rule =
      radialRule(int(disk.coefficients.size() + strengths.size()) / 2 + 4, disk.alpha);
  const ComplexArray v = disk.polynomialAt(rule.nodes);
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const std::vector<Complex> steps = besselSteps(kappa * rule.nodes[i], strengths.size());
    Complex term = rule.weights[i] * v[i];
    for (std::size_t l = 0; l < steps.size(); ++l) strengths[l] += term *= steps[l];
  }
  double atEquator = 1;
  for (std::size_t l = 0; l < strengths.size(); ++l) {
    strengths[l] *= l % 2 == 0 ? kappa.real() * kappa * (2 * double(l) + 1) * atEquator : 0;
    if (l % 2 == 1) atEquator *= -double(l) / double(l + 1);
  }
  return strengths;
}

// `step` is 1/κr, which is real without absorption.
template <class Number>
Complex multipoleSum(std::span<const Complex> strengths, Number step, double cosine) {
  Complex hankelBelow = step;  // without exp(-iκr)
  Complex hankel = timesI(hankelBelow);
  double legendreBelow = 0;
  double legendre = 1;
  Complex sum = 0;
  for (std::size_t n = 0; n < strengths.size(); ++n) {
    const auto l = double(n);
    if (n % 2 == 0) sum += strengths[n] * (legendre * hankel);
    hankelBelow = std::exchange(hankel, (2 * l + 1) * step * hankel - hankelBelow);
    const double fraction = l / (l + 1);
    legendreBelow =
        std::exchange(legendre, (1 + fraction) * cosine * legendre - fraction * legendreBelow);
  }
  return sum;
}

Complex farPressure(std::span<const Complex> strengths, Complex kappa, double w, double z) {
  const double r = std::hypot(w, z);
  const Complex sum = kappa.imag() == 0 ? multipoleSum(strengths, 1 / (kappa.real() * r), z / r)
                                        : multipoleSum(strengths, 1.0 / (kappa * r), z / r);
  return sum * std::exp(-timesI(kappa * r));
}

Vector nearOnes(Numbers values) {
  Vector near;
  for (const double value : values) {
    if (value <= nearField) near.push_back(value);
  }
  return near;
}

}  // namespace

BaffledField::BaffledField(Source source, double k, double attenuation)
    : source_(std::move(source)), k_(k), attenuation_(attenuation), multipoles_(source_.size()) {}

ComplexArray BaffledField::at(Numbers w, Numbers z) {
  const double points = double(w.size()) * double(z.size());
  requireWithin(limits::work, "ka and the points (w, z)", 40 * points * double(radiatingWaves(k_)));
  requireWithin(limits::memory, "the points (w, z)", 48 * points * double(source_.size()));
  ComplexArray pressure = ofDisk(0, {w.begin(), w.end()}, {z.begin(), z.end()});
  for (std::size_t index = 1; index < source_.size(); ++index) {
    const ComplexArray more = ofDisk(index, {w.begin(), w.end()}, {z.begin(), z.end()});
    for (std::size_t i = 0; i < more.size(); ++i) pressure.set(i, pressure[i] + more[i]);
  }
  return pressure;
}

// In units of the disk's own radius.
ComplexArray BaffledField::ofDisk(std::size_t index, Vector w, Vector z) {
  const SourceDisk& disk = source_[index];
  for (double& radius : w) radius /= disk.radius;
  for (double& height : z) height /= disk.radius;
  const Complex kappa = disk.radius * Complex(k_, -attenuation_);
  const Vector nearW = nearOnes(w);
  const Vector nearZ = nearOnes(z);
  const ComplexArray near = joinedParts(
      kingField(disk.spectra(), kappa.real(), Kernel::monopole, nearW, nearZ, -kappa.imag()),
      nearW.size() * nearZ.size());

  ComplexArray pressure(w.size() * z.size());
  std::vector<Complex>& strengths = multipoles_[index];
  if (near.size() < pressure.size() && strengths.empty()) strengths = multipolesOf(disk, kappa);
  std::size_t taken = 0;
  std::size_t filled = 0;
  for (const double height : z) {
    for (const double radius : w) {
      const bool isNear = std::max(radius, height) <= nearField;
      pressure.set(filled++, isNear ? kappa.real() * timesI(near[taken++])
                                    : farPressure(strengths, kappa, radius, height));
    }
  }
  return pressure;
}

FarAmplitude::FarAmplitude(const Source& source, double k) : k_(k) {
  for (const SourceDisk& disk : source) disks_.emplace_back(disk.radius, disk.spectra());
}

// ik V(k sin θ)
Complex FarAmplitude::operator()(double theta) const {
  Complex sum = 0;
  for (const auto& [radius, spectra] : disks_) {
    const Vector parts = spectra.values(k_ * radius * std::abs(std::sin(theta)));
    sum += radius * radius * Complex(parts[0], parts.size() > 1 ? parts[1] : 0);
  }
  return k_ * timesI(sum);
}

FarField farFieldOf(const std::function<Complex(double)>& amplitude, double ka, Numbers angles,
                    int faces) {
  FarField field{ComplexArray(angles.size())};
  for (std::size_t i = 0; i < angles.size(); ++i) field.amplitude.set(i, amplitude(angles[i]));
  // |amplitude|² is an entire function of cos θ.
  const Rule rule = gaussLegendre(int(radiatingWaves(ka)), 0, 1);
  for (std::size_t i = 0; i < rule.size(); ++i) {
    field.power +=
        2 * pi * faces * rule.weights[i] * std::norm(amplitude(std::acos(rule.nodes[i])));
  }
  field.index = directivityIndex(amplitude(0), field.power);
  return field;
}

// The spherical waves cancel as exp(attenuation).
void requireAttenuation(double attenuation) { requireBetween("attenuation", attenuation, 0, 10); }

}  // namespace zernike::acoustics
