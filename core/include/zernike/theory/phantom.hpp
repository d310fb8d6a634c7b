// Test objects for tomography: sums of ellipses with the profile (1-s²)^μ, where s is 1 on the
// outline. Their projections have a closed form that owes nothing to the Zernike functions.
#pragma once

#include "zernike/basis/disk.hpp"
#include "zernike/theory/tomography.hpp"

namespace zernike {

enum class Phantom {
  dome,   // smooth features on (1-ρ²)^(1/2)
  shell,  // the same on (1-ρ²)^(-1/2)
  head,   // sharp outlines
};

Vector phantomAt(Phantom phantom, const Points& points);

/// With Gaussian noise whose standard deviation is `noise` times the largest value.
Sinogram phantomSinogram(Phantom phantom, Vector tau, Vector angles, double noise = 0,
                         int seed = 1);

/// An error is measured up to this radius, as a phantom may be infinite at the rim.
inline constexpr double phantomErrorRadius = 0.98;

/// The RMS of the sum of `terms` minus the phantom, over the RMS of the phantom, at 1000 points.
double phantomError(Phantom phantom, std::span<const RealTerm> terms, double alpha);

}  // namespace zernike
