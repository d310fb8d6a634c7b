// Figures of image quality. None is read from pixels: each is an integral over the pupil.
// For a System, lengths are in µm and frequencies in cycles/µm; for a Pupil, in λ/NA and NA/λ.
#pragma once

#include <optional>

#include "zernike/optics/system.hpp"
#include "zernike/progress.hpp"

namespace zernike {

/// An adaptive integral stops at `tolerance`, or when it has spent about `operations`.
struct Effort {
  double tolerance = 1e-10;
  double operations = 3e10;
};

template <class Value>
struct WithError {
  Value value{};
  double error = 0;  // absolute; above the tolerance if the effort ran out
};

/// |∫P|² / (∫|P|)².
double strehl(const Pupil& pupil);
/// The same on the axis at depth z, with the model's defocus phase in P, and the scalar phase and
/// loss of a sample in the numerator. Polarization and the instrument are left out; films are
/// refused.
double strehl(const System& system, double z);
WithError<double> strehl(const System& system, double z, const Effort& effort);

/// ∫|P|² is finite for α > -1/2. Encircled energy and the MTF need that.
inline bool hasFiniteEnergy(const Pupil& pupil) { return pupil.alpha > -0.5; }

/// The fraction of all the energy that lies within each radius of the axis. This and the MTF are
/// those of a widefield instrument, and refuse any other.
Vector encircledEnergy(const Pupil& pupil, Numbers radii);
Vector encircledEnergy(const System& system, Numbers radii, double z);

/// The encircled energy at even steps of at most 0.01 λ/NA.
struct EnergyCurve {
  Vector radii;
  Vector fractions{};

  /// The smallest radius that holds `fraction` of the energy, if the curve gets that far. It is
  /// interpolated linearly, which is good to a few 1e-4 λ/NA away from the dark rings.
  std::optional<double> radiusHolding(double fraction) const;
};

/// From the axis out to `reach`.
EnergyCurve energyCurve(const System& system, double reach, double z);

/// |∫ P(p + ν/2) P*(p - ν/2) dp| / ∫|P|², with ν rotated by `angle` from +x. The cut-off is 2.
Vector mtf(const Pupil& pupil, Numbers frequencies, double angle = 0);
Vector mtf(const System& system, Numbers frequencies, double angle, double z);
WithError<Vector> mtf(const System& system, Numbers frequencies, double angle, double z,
                      const Effort& effort, const Progress& progress = {});

/// The same with its phase: the factor by which an image holds the object's wave exp(2πiν·x).
WithError<ComplexArray> otf(const System& system, Numbers frequencies, double angle, double z,
                            const Effort& effort, const Progress& progress = {});

/// The top of a peak of intensity, and its full widths at half maximum.
struct Spot {
  double x = 0;
  double y = 0;
  double peak = 0;
  std::optional<double> widthX{};  // empty if the intensity does not halve within the window
  std::optional<double> widthY{};
};

/// The brightest peak of the plane z within |x|, |y| ≤ reach.
Spot brightestSpot(const System& system, double z, double reach);

/// The full width at half maximum, along the axis, of the brightest peak on the line through
/// (x, y), for |z - centre| ≤ depth.
std::optional<double> axialWidth(const System& system, double x, double y, double centre,
                                 double depth);

}  // namespace zernike
