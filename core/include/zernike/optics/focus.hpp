// Where the layers of a sample put the focus, and the aberrations that they amount to.
#pragma once

#include "zernike/optics/system.hpp"

namespace zernike {

/// The z at which the axis is brightest. Only what is symmetric about the axis counts: the sample,
/// the edge factor, the obscuration and the aberrations with m = 0, in circular polarization at
/// optics.wavelength. So a vortex, which is dark there, has the focus of the beam without it.
double bestFocus(const System& system);

/// The wavefront, in waves, that the sample and a step to the plane z add at each radius, against
/// that at the centre. Reflections are left out, and a wave past its critical angle gains no phase.
Vector sampleWavefront(const System& system, Numbers rho, double z);

/// That wavefront in the modes (2, 0), (4, 0), ... up to maxOrder, over the whole disk.
std::vector<RealTerm> equivalentAberrations(const System& system, double z, int maxOrder);

/// A ray from the top of the plates, as a polyline in a plane through the axis.
struct Ray {
  Vector across;           // µm from the axis; it comes from the negative side
  Vector along;            // ζ, in µm past the last interface
  bool reflected = false;  // totally, at its last point
};

/// The ray from the radius ρ of a perfect lens, with the stage as it is for the plane z. It starts
/// `lead` above the first interface, and ends at ζ = `end`. Absorption does not bend it.
Ray traceRay(const System& system, double rho, double z, double lead, double end);

}  // namespace zernike
