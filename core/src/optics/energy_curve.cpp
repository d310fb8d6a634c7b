#include <algorithm>
#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike {

EnergyCurve energyCurve(const System& system, double reach, double z) {
  requireSystem(system);
  requirePositive("reach", reach);
  const double normalised = reach / (system.optics.wavelength / system.optics.na);
  requireWithin(limits::fieldRadius, "reach, in λ/NA,", normalised);
  EnergyCurve curve{linspace(0, reach, 1 + 200 * static_cast<int>(std::ceil(normalised / 2)))};
  curve.fractions = encircledEnergy(system, curve.radii, z);
  return curve;
}

std::optional<double> EnergyCurve::radiusHolding(double fraction) const {
  requireBetween("fraction", fraction, 0, 1);
  const auto above = std::find_if(fractions.begin(), fractions.end(),
                                  [fraction](double held) { return held >= fraction; });
  if (above == fractions.end()) return std::nullopt;
  const std::size_t i = above - fractions.begin();
  if (i == 0) return radii[0];
  const double step = (fraction - fractions[i - 1]) / (fractions[i] - fractions[i - 1]);
  return radii[i - 1] + step * (radii[i] - radii[i - 1]);
}

}  // namespace zernike
