// The closed-form transforms of Theorem 4.1, for r ≥ 0. They decay as r^(-α-3/2).
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

/// ∫ R J_|m|(2πρr) ρ dρ = (-1)^p 2^α (p+1)_α J_{n+α+1}(2πr) / (2πr)^(α+1), equation (35).
Vector hankel(const Mode& mode, Numbers r);

/// ∫∫ Z exp(2πi ρr cos(θ-φ)) dA = 2π i^|m| exp(imφ) · hankel, equation (34).
ComplexArray fourier(const Mode& mode, Numbers r, double phi = 0);

/// The curve that the peaks of |fourier| approach: a constant times r^(-α-3/2). Needs r > 0.
Vector fourierEnvelope(const Mode& mode, Numbers r);

}  // namespace zernike
