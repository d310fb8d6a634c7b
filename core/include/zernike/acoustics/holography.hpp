// Section 9: a velocity v = Σ C_n^m Z_n^{m,α} in a baffle, from its pressure in a plane z > 0.
// The spectrum of that pressure is Weyl's factor (122) times the transforms (34). It is not
// compared with a DFT of the data: it is transformed back to the measuring points, mode by mode,
// and matched there. So the window causes no leakage, the points need not form a grid, and the
// singularity on the branch circle u = k is integrated exactly.
// Equation and section numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/acoustics/estimate.hpp"
#include "zernike/basis/disk.hpp"

namespace zernike {

inline constexpr int holographyMostOrder = 20;

/// Every mode with n ≤ maxOrder, from the pressure at `points`. Needs more points than modes.
Estimate estimateFromPlane(double ka, const Points& points, double z, const ComplexArray& pressure,
                           double alpha, int maxOrder);

/// The pressure of Σ terms · Z^{m,α} by direct quadrature of Rayleigh's integral (18), which
/// shares no step with the model above. Needs z ≥ 0.01.
ComplexArray rayleighPressure(std::span<const ComplexTerm> terms, double alpha, double ka,
                              const Points& points, double z);

}  // namespace zernike
