// The aplanatic lens that both propagators use (Richards and Wolf, Proc. R. Soc. A 253, 1959).
#pragma once

#include <array>
#include <cmath>

#include "zernike/numerics/arrays.hpp"
#include "zernike/optics/optics.hpp"

namespace zernike::optics {

struct Lens {
  double aperture = 0;  // the sine of the rim's ray; 0 in the paraxial model

  static Lens of(const Optics& optics) {
    return {optics.model == Model::paraxial ? 0 : optics.na / optics.index};
  }

  /// The cosine of the ray through ρ.
  double obliquity(double rho) const {
    return std::sqrt((1 - aperture * rho) * (1 + aperture * rho));
  }
  /// The phase that a unit of defocus adds; it is ρ² in the paraxial model.
  double sag(double rho) const { return 2 * rho * rho / (1 + obliquity(rho)); }
  /// The factor on the amplitude that conserves energy in the vector model.
  double apodization(double rho) const { return 1 / std::sqrt(obliquity(rho)); }

  /// The field along `axis` (x, y, z) behind the point (x, y) of the pupil, for light polarised
  /// along x and along y. `cosine` is the obliquity there.
  std::array<double, 2> refracted(int axis, double x, double y, double cosine) const {
    const double u = aperture * x, v = aperture * y;
    if (axis == 2) return {-u, -v};
    const double bend = (axis == 0 ? u : v) / (1 + cosine);
    return {(axis == 0 ? 1 : 0) - bend * u, (axis == 1 ? 1 : 0) - bend * v};
  }

  /// The field of the clear pupil at focus in the vector model.
  double vectorField() const {
    if (aperture < 1e-8) return pi;
    // (π/s²) ∫ sqrt(c) (1 + c) dc from the rim's cosine to 1
    const double logarithm = std::log(1 - aperture) + std::log1p(aperture);
    const double twiceLog = aperture < 0.5 ? std::log1p(-aperture * aperture) : logarithm;
    return -pi / (aperture * aperture) *
           (std::expm1(0.75 * twiceLog) / 1.5 + std::expm1(1.25 * twiceLog) / 2.5);
  }
};

}  // namespace zernike::optics
