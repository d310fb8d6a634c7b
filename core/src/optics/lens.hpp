// The aplanatic lens that both propagators use (Richards and Wolf, Proc. R. Soc. A 253, 1959).
#pragma once

#include <array>
#include <cmath>

#include "numerics/phasor.hpp"
#include "zernike/optics/optics.hpp"

namespace zernike::optics {

/// What a unit wave across the plane of incidence becomes, and what one within it becomes along the
/// radius and along the axis.
struct Transfer {
  Complex s;
  Complex p{};
  Complex z{};

  /// The field along `to` behind the point at the angle θ of the pupil, where `entering` comes in.
  Complex field(const Jones& entering, double cosine, double sine, const Direction& to) const {
    const Complex within = entering.x * cosine + entering.y * sine;
    const Complex across = entering.y * cosine - entering.x * sine;
    return times(within, p * (to[0] * cosine + to[1] * sine) + z * to[2]) +
           times(across, s) * (to[1] * cosine - to[0] * sine);
  }
};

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

  /// Of the lens alone.
  Transfer refracted(double rho) const { return {1, obliquity(rho), -aperture * rho}; }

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
