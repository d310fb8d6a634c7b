// Changes of basis at fixed m: to the classical circle polynomials (Theorem 7.1), and to and from
// the powers ρ^|m| (1-ρ²)^(k+α) (Theorem 10.1).
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

/// C_0 .. C_{count-1} of R_n^{m,α} = Σ C_k R_{|m|+2k}^m, equation (80). They are 0 for k < p and
/// then fall as k^(-2α-1); for an integer α they end at k = p + α.
Vector toClassical(const Mode& mode, int count);

/// The same for the sum Σ_j coefficients[j] · R_{|m|+2j}^{m,α}.
Vector sumToClassical(int m, double alpha, Numbers coefficients, int count);

/// E_0 .. E_p of R_n^{m,α} = Σ E_r ρ^|m| (1-ρ²)^(r+α), equation (135). They grow as 5.8^p, and
/// are refused where they overflow, from about p = 400.
Vector toPowers(const Mode& mode);

/// D_0 .. D_k of ρ^|m| (1-ρ²)^(k+α) = Σ D_l R_{|m|+2l}^{m,α}, equation (134).
Vector fromPowers(int m, int k, double alpha);

/// The ratio of the largest to the smallest norm of Σ c_l f_l over unit vectors c, in the norm of
/// (31), for the first L functions f_l of each of the two systems of section 10.1.
struct SystemConditions {
  double zernike = 1;
  double powers = 1;
};

/// From (134) and (135), a matrix and its inverse in closed form, so it holds far past 1e16.
SystemConditions systemConditions(int m, double alpha, int count);

/// The same from the singular values of the sampled functions. It stalls near 1e16.
SystemConditions sampledConditions(int m, double alpha, int count);

}  // namespace zernike
