// The integral of a radially symmetric mode over a ring. By Rodrigues' formula, for n > 0,
//
//   ∫ R_n^{0,α}(ρ) ρ dρ = -ρ R_{n-1}^{1,α+1}(ρ) / n.
//
// At α = ±1/2 this is Theorem 10.2, whose second prefactor must read 1/(4l+3).
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

/// ∫ R ρ dρ from `inner` to `outer`, for m = 0 and 0 ≤ inner ≤ outer. R is 0 past ρ = 1.
double ringIntegral(const Mode& mode, double inner, double outer);

}  // namespace zernike
