// A function on a smaller, shifted or rotated disk, in the classical basis of that disk.
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

/// The first `count` coefficients of R_n^{m,α}(ερ) = Σ C_{nn'} R_{n'}^m(ρ), n' = |m|, |m| + 2, ..:
/// Theorem 6.1, with ε^n'' for the misprinted ε^m in (76). It needs 0 ≤ ε < 1, and ε ≤ 0.99999
/// here. At α = 0 it is (17), which continues the polynomial and takes any ε ≥ 0.
Vector scaled(const Mode& mode, double epsilon, int count);

/// The same by Gauss quadrature of (70).
Vector scaledByQuadrature(const Mode& mode, double epsilon, int count);

/// The map p → shift + scale · rotate(p), with the rotation counter-clockwise in radians.
struct Similarity {
  double scale = 1;
  double shiftX = 0;
  double shiftY = 0;
  double rotation = 0;
};

/// The terms of new(p) = old(by(p)) at α = 0, equation (16): every mode up to the highest degree
/// of `terms`, in the ANSI order. Values below the rounding error of the largest are 0.
std::vector<RealTerm> transform(std::span<const RealTerm> terms, const Similarity& by);

/// old(by(p)) itself, at the points p = (x[i], y[i]).
Vector sumUnder(std::span<const RealTerm> terms, const Similarity& by, Numbers x, Numbers y);

}  // namespace zernike
