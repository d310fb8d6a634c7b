// P = (Σ terms · Z^{m,α}) · exp(2πi W) · exp(i·vortex·θ) for obscuration ≤ ρ < 1, and 0 elsewhere
// and behind the spiders.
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

/// Straight vanes from the centre to the rim, evenly spaced, the first at `angle` from +x.
struct Spiders {
  int count = 0;
  double width = 0;  // in radii of the pupil
  double angle = 0;  // radians

  bool empty() const { return count == 0 || width == 0; }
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
  Spiders spiders{};
};

void requirePupil(const Pupil& pupil);

/// The same pupil in the given convention. The change is P(u) → conj P(-u), so that the aberrations
/// of even n change sign.
Pupil inConvention(Pupil pupil, PhaseConvention convention);

/// P at the centres of side × side pixels that cover [-1, 1]², row by row from the top. It is NaN
/// outside the disk, and behind the obscuration and the spiders.
ComplexArray pupilImage(const Pupil& pupil, int side);

/// The RMS of W about its mean over the disk or the annulus, in waves.
double wavefrontRms(const Pupil& pupil);

}  // namespace zernike
