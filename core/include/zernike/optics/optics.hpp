// The objective. With s = NA/index, k = 2π·index/λ and cos = sqrt(1 - s²ρ²), the defocus factor is
// exp(ikz·cos) for `scalar` and `vector`, and exp(-ikz s²ρ²/2) for `paraxial`. `vector` is the
// Richards-Wolf model of an aplanatic lens.
// Source: Richards and Wolf, Proc. R. Soc. A 253, 1959.
#pragma once

namespace zernike {

enum class Model { paraxial, scalar, vector };
enum class Polarization { x, y, circular, unpolarized };

struct Optics {
  double wavelength = 0.52;  // µm, in vacuum
  double na = 0.5;
  double index = 1;
  Model model = Model::scalar;
  Polarization polarization = Polarization::unpolarized;
};

/// With these, lengths across the axis are in λ/NA, and the defocus of (6) is f = -πz.
inline constexpr Optics normalisedOptics{1, 1, 1, Model::paraxial};

/// The NA must be below the index; in the paraxial model it may equal it.
void requireOptics(const Optics& optics);

/// f/z = -π·NA²/(λ·index): the defocus of (6) that a unit step along the axis gives near ρ = 0.
double defocusPerDepth(const Optics& optics);

/// The wavefront, in waves, that a step z along the axis adds at ρ², relative to that at the
/// centre.
double defocusWaves(const Optics& optics, double z, double rhoSquared);

}  // namespace zernike
