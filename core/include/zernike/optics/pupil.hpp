// P = (Σ terms · Z^{m,α}) · exp(2πi W) · exp(i·vortex·θ) for obscuration ≤ ρ < 1, and 0 elsewhere.
#pragma once

#include "zernike/basis/mode.hpp"

namespace zernike {

/// It multiplies the Jones vector by exp(iπ [[s, d], [d, -s]]), with s the sum of `straight` and d
/// that of `diagonal`, in waves, in the real basis of α = 0.
struct Birefringence {
  std::vector<RealTerm> straight{};
  std::vector<RealTerm> diagonal{};

  bool empty() const { return straight.empty() && diagonal.empty(); }
};

/// Both give the same image in focus, but they mirror z.
enum class PhaseConvention {
  delay,    // as in (6): the coordinates are the directions of the rays, and W > 0 is late
  advance,  // as in design programs: they are places on the pupil, and W > 0 is early
};

struct Pupil {
  double alpha = 0;
  std::vector<ComplexTerm> terms{{0, 0, 1}};
  std::vector<RealTerm> aberrations;  // W, in waves, in the real basis of α = 0
  double obscuration = 0;
  int vortex = 0;
  Birefringence birefringence{};  // in the vector model only
  PhaseConvention convention = PhaseConvention::delay;
};

void requirePupil(const Pupil& pupil);

/// The same pupil in the given convention. The change is P(u) → conj P(-u), so that the aberrations
/// of even n change sign.
Pupil inConvention(Pupil pupil, PhaseConvention convention);

/// P at the centres of side × side pixels that cover [-1, 1]², row by row from the top. It is NaN
/// outside the disk and behind the obscuration.
ComplexArray pupilImage(const Pupil& pupil, int side);

/// The RMS of W about its mean over the open part of the pupil, in waves.
double wavefrontRms(const Pupil& pupil);

}  // namespace zernike
