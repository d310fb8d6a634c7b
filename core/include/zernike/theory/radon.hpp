// Integrals along the lines x cos ψ + y sin ψ = τ. By Theorem 5.1, that of Z_n^{m,α} is
//
//   √π (p+1)_α / Γ(α+3/2) · (1-τ²)^(α+1/2) · C_n^{α+1}(τ) / C_n^{α+1}(1) · exp(imψ)
//
// for |τ| ≤ 1, which is (49), and 0 beyond. It is infinite at |τ| = 1 when α < -1/2.
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike {

/// At ψ = 0.
Vector radon(const Mode& mode, Numbers tau);

/// The factor of the transform that depends on the mode's p alone.
double radonScale(const Mode& mode);

/// Row n ≤ maxOrder: the factor that depends on τ.
Matrix radonProfiles(int maxOrder, double alpha, Numbers tau);

/// The transform of a sum in the real basis: [angle][tau], with the angles ψ in radians.
Vector radonOfSum(std::span<const RealTerm> terms, double alpha, Numbers tau, Numbers angles);

/// One projection of the same, by Gauss quadrature along each chord.
Vector radonByChords(std::span<const RealTerm> terms, double alpha, Numbers tau, double angle);

}  // namespace zernike
