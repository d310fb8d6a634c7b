// The objective. With s = NA/index, k = 2π·index/λ and cos = sqrt(1 - s²ρ²), the defocus factor is
// exp(ikz·cos) for `scalar` and `vector`, and exp(-ikz s²ρ²/2) for `paraxial`. `vector` is the
// Richards-Wolf model of an aplanatic lens.
// Source: Richards and Wolf, Proc. R. Soc. A 253, 1959.
#pragma once

#include <array>
#include <optional>

#include "zernike/numerics/arrays.hpp"

namespace zernike {

enum class Model { paraxial, scalar, vector };
/// Of the light that enters the lens. `radial` is (cos θ, sin θ) and `azimuthal` (-sin θ, cos θ).
enum class Polarization { x, y, circular, unpolarized, radial, azimuthal, jones };

struct Jones {
  Complex x;
  Complex y;
};

using Direction = std::array<double, 3>;

enum class Instrument {
  widefield,
  /// The excitation, times the mean of the emission over the pinhole. The emission has
  /// optics.wavelength and the same pupil, but is unpolarized and passes no vortex.
  confocal,
  twoPhoton,  // the square of the intensity; optics.wavelength is that of the laser
};

struct Optics {
  double wavelength = 0.52;  // µm, in vacuum
  double na = 0.5;
  double index = 1;
  Model model = Model::scalar;
  Polarization polarization = Polarization::unpolarized;
  Jones jones{1, 0};                  // for Polarization::jones, on any scale
  std::optional<Direction> dipole{};  // on any scale: |d·E|² takes the place of |E|²
  Instrument instrument = Instrument::widefield;
  double excitation = 0.488;  // confocal: µm, in vacuum
  double pinhole = 1;         // confocal: its diameter in Airy units, 1.22·wavelength/NA
};

/// With these, lengths across the axis are in λ/NA, and the defocus of (6) is f = -πz.
inline constexpr Optics normalisedOptics{1, 1, 1, Model::paraxial};

/// The NA must be below the index; in the paraxial model it may equal it.
void requireOptics(const Optics& optics);

/// The radius of the pinhole in the sample, in µm.
inline double pinholeRadius(const Optics& optics) {
  return 0.61 * optics.pinhole * optics.wavelength / optics.na;
}

/// f/z = -π·NA²/(λ·index): the defocus of (6) that a unit step along the axis gives near ρ = 0.
double defocusPerDepth(const Optics& optics);

/// The wavefront, in waves, that a step z along the axis adds at ρ², relative to that at the
/// centre.
double defocusWaves(const Optics& optics, double z, double rhoSquared);

}  // namespace zernike
