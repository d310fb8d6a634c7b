// A radially symmetric profile v(ρ) = Σ c_j R_{2j}^{0,α}(ρ) on the unit disk.
// All of acoustics is dimensionless, with radius a = 1 and ρ₀ = c = 1, so that k is ka and a
// pressure is in units of ρ₀c times those of v. The time factor is exp(+iωt), as in (18).
// Equation and section numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

struct Profile {
  double alpha = 0;
  Vector coefficients{1};
};

void requireProfile(const Profile& profile);
/// From 1e-6 to limits::ka.
void requireKa(double ka);

/// The mean of v over the disk, to which only c_0 contributes.
double meanOf(const Profile& profile);

/// (1-ρ²)^α exp(-ρ²/width²), expanded to rounding; width ≥ 0.05.
Profile gaussianProfile(double width, double alpha = 0);

}  // namespace zernike
