// Kolmogorov turbulence over a circular aperture, in Noll's modes. `strength` is D/r₀, and the
// first `corrected` modes are taken away whole. The first is piston, which changes no image.
// Sources: Noll, J. Opt. Soc. Am. 66, 1976; Wang and Markey, J. Opt. Soc. Am. 68, 1978; Fried,
// J. Opt. Soc. Am. 56, 1966.
#pragma once

#include <cstdint>

#include "zernike/basis/mode.hpp"
#include "zernike/imaging/picture.hpp"

namespace zernike {

struct Turbulence {
  double strength = 0;
  int corrected = 1;
};

/// The most modes that can be corrected: those up to the degree 20.
inline constexpr int mostCorrected = 231;

/// Fried's r₀ in mm at `wavelength` µm, for a seeing disk of `seeing` arcseconds at 0.5 µm.
double friedParameter(double seeing, double wavelength);

/// The mean square of the phase that is left, in rad².
double residualVariance(const Turbulence& air);

/// One wavefront, in waves, up to the degree maxOrder. The same seed gives the same lower modes.
std::vector<RealTerm> frozenWavefront(const Turbulence& air, int maxOrder, std::uint64_t seed);

/// The mean square of the phase in the modes past that degree, in rad².
double varianceAbove(int maxOrder, double strength);

/// The factor of a long exposure on the transfer function, at frequencies in NA/λ: the mean of
/// exp(-½⟨Δφ²⟩) over the overlap of two disks. If only one of a cosine and a sine mode is
/// corrected, its direction counts as random.
Vector longExposureFactor(const Turbulence& air, Numbers frequencies);

/// Multiplies a transfer function by it; `unit` is λ/NA in the lengths of the series.
void exposeLong(const Turbulence& air, double unit, FourierSeries& transfer);

}  // namespace zernike
