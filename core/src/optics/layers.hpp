// What the layers of a sample do to the plane wave from each ring of the pupil.
#pragma once

#include "optics/lens.hpp"
#include "zernike/optics/sample.hpp"

namespace zernike::optics {

/// exp(i·phase).
inline Complex advance(Complex phase) { return std::polar(std::exp(-phase.imag()), phase.real()); }

/// Phases are relative to that of the ray along the axis.
class Layers {
 public:
  /// The arguments have passed requireSample.
  Layers(Sample sample, const Optics& optics);

  const Sample& sample() const { return sample_; }

  /// At the plane z, for a point that lies `lower` below the sample's depth. In the scalar model
  /// only `s` counts.
  Transfer at(double rho, double z, double lower = 0) const;
  /// The phase that the plates and the last medium add at the plane z, in radians, not wrapped.
  double phase(double rho, double z) const;

  /// Whether from this plane on, a step along z only multiplies each wave by exp(i·rate·step).
  bool advancesFreely(double z) const;
  Complex rate(double rho) const;

  /// The ascending radii in (0, 1) of the critical angles, where `at` has a branch point.
  Vector cuts() const;

 private:
  /// The point's ζ.
  double positionAt(double z) const;
  /// The path through the plates, minus that to the focus in the lens's own medium.
  Complex pathAt(double beta, double z) const;

  Sample sample_;
  double na_;
  double index_;
  double wavenumber_;
  bool vector_;
};

}  // namespace zernike::optics
