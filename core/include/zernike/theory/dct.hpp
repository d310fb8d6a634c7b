// The radial functions as Fourier coefficients of a Gegenbauer polynomial, Theorem 5.2:
//
//   binom(q+α, q) (1-ρ²)^-α R_n^{m,α}(ρ) = (1/N) Σ_{k<N} C_n^{α+1}(ρ cos θ_k) exp(-imθ_k)
//
// for N > n + |m| evenly spaced θ_k. This is (66) with its misprints mended. Where the terms of
// that sum would cancel, the θ_k move off the real axis, which leaves the sum as it is.
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

/// The same values as `radial`, for about 3n(n + |m| + 300) operations a radius.
Vector radialByDct(const Mode& mode, Numbers rho);

}  // namespace zernike
