// With the pupil as Σ g_m(ρ) exp(imθ), the mean intensity on the circle of radius r is
// Σ_m |2π ∫ g_m(ρ) J_m(2πρr) ρ dρ|². That is an entire function of r², so its Chebyshev series on
// [0, largest radius²] gives the energy within every radius at once.
#include <algorithm>

#include "numerics/bessel.hpp"
#include "numerics/chebyshev.hpp"
#include "numerics/phasor.hpp"
#include "optics/energy.hpp"
#include "optics/polar_rule.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {
namespace {

using namespace optics;

/// The order past which J_m(x) holds only rounding.
double besselBandwidth(double x) { return besselCutoff(x, 13); }

/// The terms of the series that a window of this radius needs.
int termsFor(double radius) { return static_cast<int>(besselBandwidth(4 * pi * radius) / 2) + 4; }

/// The harmonic past which the pupil has none on each ring. The shadow of a vane has them all.
Vector ownBandwidths(const Beam& beam, Numbers rho) {
  return beam.vanes.empty() ? angularBandwidths(beam, rho, 0) : Vector(rho.size(), HUGE_VAL);
}

/// The mean of Σ|U|² on circles of the radii `r`, none above `reach`.
Vector circleMeans(const Beam& beam, Numbers r, double reach, double defocus) {
  const auto [nodes, values] = sampleBeam(beam, {reach, reach, defocus, defocus});
  const Vector bandwidths = ownBandwidths(beam, nodes.rho);
  const std::size_t rings = nodes.rho.size();
  std::vector<std::size_t> counts(rings);
  for (std::size_t k = 0; k < rings; ++k) {
    counts[k] = 1 + std::min(bandwidths[k], besselBandwidth(2 * pi * reach * nodes.rho[k]));
  }
  const std::size_t most = *std::max_element(counts.begin(), counts.end());

  const Rays rays = beam.raysOf(nodes, defocus / beam.perDepth);
  const ComplexArray phases = beam.defocusFactors(nodes.rho, beam.layers ? 0 : defocus);
  std::vector<std::vector<Complex>> harmonics;  // [component][ring]
  for (int which = 0; which < beam.components(); ++which) {
    const Quads component = beam.component(which, nodes, rays, values);
    for (std::size_t k = 0, first = 0, end = 0; k < rings; ++k, first = end) {
      while (end < nodes.size() && nodes.ring[end] == k) ++end;
      // Past the ring's number of points a harmonic is an alias, and J_m is negligible.
      counts[k] = std::min(counts[k], 4 * (end - first));
      harmonics.push_back(harmonicsOf(nodes, component, first, end, counts[k]));
      for (Complex& harmonic : harmonics.back()) harmonic = times(harmonic, phases[k]);
    }
  }

  Vector means(r.size());
  Vector bessel(most);
  for (std::size_t j = 0; j < r.size(); ++j) {
    std::vector<Complex> transforms(beam.components() * 2 * most);
    for (std::size_t k = 0; k < rings; ++k) {
      const double x = 2 * pi * r[j] * nodes.rho[k];
      const std::size_t count = std::min<std::size_t>(counts[k], besselBandwidth(x));
      besselJSequence(0, x, {bessel.data(), count});
      for (int which = 0; which < beam.components(); ++which) {
        const Complex* harmonic = harmonics[which * rings + k].data();
        Complex* sum = &transforms[which * 2 * most];
        for (std::size_t i = 0; i < 2 * count; ++i) sum[i] += harmonic[i] * bessel[i / 2];
      }
    }
    for (std::size_t i = 0; i < transforms.size(); ++i) {
      means[j] += (i % (2 * most) < 2 ? 1 : 2) * std::norm(transforms[i]);
    }
  }
  return means;
}

/// The Chebyshev series of ∫ g dt from -1, given g at the Chebyshev points.
Vector integratedSeries(Numbers g) {
  const std::size_t count = g.size();
  Vector series = chebyshevTransform(count) * g;
  series[0] *= 2;
  series.resize(count + 2);
  Vector integral(count + 1);
  for (std::size_t k = 1; k <= count; ++k) {
    integral[k] = (series[k - 1] - series[k + 1]) / (2 * k);
    integral[0] += k % 2 == 0 ? -integral[k] : integral[k];
  }
  return integral;
}

double costOf(const Beam& beam, double reach, double defocus, std::size_t radii) {
  const RuleSize size = estimateRule(beam, {reach, reach, defocus, defocus});
  const std::array rim{1.0};
  const double harmonics = std::min(ownBandwidths(beam, rim)[0], besselBandwidth(2 * pi * reach));
  return size.rings * termsFor(reach) * (1000 + harmonics * (20 + 8 * beam.components())) +
         size.nodes * (6000 + 16 * harmonics * beam.components()) + 8.0 * radii * termsFor(reach);
}

}  // namespace

Vector encircledEnergy(const System& system, Numbers radii, double z) {
  const std::vector<Beam> beams = beamsOf(system);
  requireFinite("radii", radii);
  requireAtLeast("radii", radii, 0);
  const double energy = energyOf(system, beams, z, "encircled energy");
  const double largest = peakOf(radii);
  double cost = 0;
  for (const Beam& beam : beams) {
    requireWithin(limits::fieldRadius, "the largest of radii, in λ/NA,", largest * beam.perLength);
    cost += costOf(beam, largest * beam.perLength, defocusOf(beam, {&z, 1})[0], radii.size());
  }
  requireWithin(limits::work, "the pupil and radii together", std::ceil(cost));

  Vector fractions(radii.size());
  if (largest == 0) return fractions;
  for (const Beam& beam : beams) {
    const double reach = largest * beam.perLength;
    Vector r(termsFor(reach));
    for (std::size_t j = 0; j < r.size(); ++j) {
      r[j] = reach * std::cos(chebyshevAngle(j, r.size()) / 2);
    }
    const Vector series = integratedSeries(circleMeans(beam, r, reach, z * beam.perDepth));
    const double scale = beam.energyFraction * pi * reach * reach / (2 * energy);
    for (std::size_t i = 0; i < radii.size(); ++i) {
      const double part = radii[i] / largest;
      if (part > 0) fractions[i] += scale * chebyshevSum(series, 2 * part * part - 1);
    }
  }
  for (double& fraction : fractions) fraction = std::clamp(fraction, 0.0, 1.0);
  return fractions;
}

Vector encircledEnergy(const Pupil& pupil, Numbers radii) {
  return encircledEnergy({pupil}, radii, 0);
}

}  // namespace zernike
