// Bessel functions on the path of King's integral, which leaves the real axis. Exponentials are
// taken out, so that nothing overflows and callers can combine them before rounding.
#pragma once

#include "zernike/numerics/arrays.hpp"

namespace zernike::acoustics {

/// The least |u| at which hankelSequence is accurate up to this order.
double hankelReach(double order);

/// H¹_{order+n}(u) exp(-iu) for n = 0, 1, ..., with order ≥ 0, Re u > 0 and |u| ≥ hankelReach.
void hankelSequence(double order, Complex u, std::span<Complex> out);

/// J_n(x) exp(ix) for n = 0, 1, ... up to about 30, in the first quadrant.
void dampedBesselSequence(Complex x, std::span<Complex> out);

/// Γ(ν+1) (2/u)^ν J_{ν+n}(u) for n = 0, 1, ..., with ν, u ≥ 0. The first is 1 at u = 0.
void reducedBesselSequence(double nu, double u, std::span<double> out);

/// i·z, without a multiplication.
inline Complex timesI(Complex z) { return {-z.imag(), z.real()}; }

}  // namespace zernike::acoustics
