// A pupil, the objective it sits in, and the light that passes it.
#pragma once

#include "zernike/optics/optics.hpp"
#include "zernike/optics/pupil.hpp"
#include "zernike/optics/sample.hpp"

namespace zernike {

struct SpectralLine {
  double wavelength = 0.52;  // µm, in vacuum
  double weight = 1;         // its fraction of the energy, on any scale
};

/// The aberrations are in waves of optics.wavelength, and are the same path length for every line.
struct System {
  Pupil pupil{};
  Optics optics = normalisedOptics;
  std::vector<SpectralLine> spectrum{};  // empty: optics.wavelength alone
  std::optional<Sample> sample{};
};

void requireSystem(const System& system);

/// The light that a confocal instrument sends in, as a widefield system.
System excitationOf(System system);

struct NyquistSteps {
  double across = 0;  // λ/(4·NA)
  double along = 0;   // λ/(2·index·(1 - cos)), with the cosine of the rim's ray
  // A sample changes `along`, and a scanning instrument about halves both.
};

/// The largest steps at which samples hold all of the intensity, for the shortest wavelength.
NyquistSteps nyquistSteps(const System& system);

}  // namespace zernike
