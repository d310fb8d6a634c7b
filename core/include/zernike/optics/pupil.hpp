// P = (Σ terms · Z^{m,α}) · exp(2πi W) for obscuration ≤ ρ < 1, and 0 elsewhere.
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

struct Pupil {
  double alpha = 0;
  std::vector<ComplexTerm> terms{{0, 0, 1}};
  std::vector<RealTerm> aberrations;  // W, in waves, in the real basis of α = 0
  double obscuration = 0;
};

void requirePupil(const Pupil& pupil);

/// P at the centres of side × side pixels that cover [-1, 1]², row by row from the top. It is NaN
/// outside the disk and behind the obscuration.
ComplexArray pupilImage(const Pupil& pupil, int side);

/// The RMS of W about its mean over the open part of the pupil, in waves.
double wavefrontRms(const Pupil& pupil);

}  // namespace zernike
