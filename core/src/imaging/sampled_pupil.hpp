// A pupil at points that each stand for a small patch. Its smooth part is taken at the point, and
// what jumps or diverges (the rim, the edge factor, the obscuration, the spiders) as a mean over
// the patch. So a sum over the points has no error of first order in their spacing.
#pragma once

#include "optics/beam.hpp"
#include "zernike/imaging/image.hpp"

namespace zernike::imaging {

using optics::Mirrored;
using optics::Quads;

/// The parallelogram centre ± along/2 ± across/2. Points of the plane are complex numbers.
struct Patch {
  Complex centre;
  Complex along;
  Complex across;
  double spread = 0;  // the mean of |p - centre|²
};

class SampledPupil {
 public:
  explicit SampledPupil(const ImagePath& path);

  const optics::Beam& beam() const { return beam_; }
  /// Points to a radius that resolve the phase and the open ring: at least `least`.
  double resolution(double least) const;

  /// The mean of (1-ρ²)^exponent over the open part of the patch and of its mirror images, in the
  /// order of a Quad.
  Mirrored mask(const Patch& patch, double exponent) const;
  /// Whether a patch of this size at this place is so far from every edge that the mask is smooth.
  bool isPlain(Complex centre, double size) const;

  /// Adds a point, which may lie a little outside the pupil, to those of the next `take`.
  void add(Complex point);
  /// The smooth part at those points and their mirror images, with the defocus.
  Quads take();

 private:
  optics::Beam beam_;
  double defocus_;
  double blur_;   // in λ/NA
  double slack_;  // how far past an edge the polynomials stay tame
  optics::RingNodes nodes_;
};

}  // namespace zernike::imaging
