// The eye, in the conventions of ANSI Z80.28: the wavefront is that which leaves the eye, in µm and
// positive where it leads; x and y are as the examiner sees them, for either eye.
// Sources: Thibos, Hong, Bradley and Applegate, J. Vision 4, 2004 (prescription, visual Strehl
// ratio); Thibos, Ye, Zhang and Bradley, Appl. Opt. 31, 1992 (chromatic defocus); Applegate and
// Lakshminarayanan, J. Opt. Soc. Am. A 10, 1993 (Stiles-Crawford effect); Mannos and Sakrison,
// IEEE Trans. Inf. Theory 20, 1974 (contrast sensitivity); the CIE's V(λ) of 1924.
#pragma once

#include "zernike/imaging/image.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {

/// In dioptres, and degrees from +x towards +y.
struct Prescription {
  double sphere = 0;
  double cylinder = 0;
  double axis = 0;
};

enum class Refraction {
  leastSquares,  // from the terms of degree 2 alone
  paraxial,      // from the curvature of the whole wavefront at the centre
};

/// The lens that corrects the wavefront, with a negative cylinder and the axis in [0°, 180°). The
/// diameter is in mm.
Prescription prescription(std::span<const RealTerm> terms, double diameter,
                          Refraction method = Refraction::leastSquares);

/// The terms (2, -2), (2, 0) and (2, 2) of the eye that this lens corrects. The cylinder may have
/// either sign.
std::vector<RealTerm> termsOf(const Prescription& lens, double diameter);

/// The lens that does the same `distance` mm farther from the eye.
Prescription movedBy(const Prescription& lens, double distance);

/// The wavefront less what the lens corrects.
std::vector<RealTerm> corrected(std::vector<RealTerm> terms, const Prescription& lens,
                                double diameter);

/// The other eye of a symmetric pair: W(-x, y).
std::vector<RealTerm> fellowEye(std::vector<RealTerm> terms);

/// The sphere, in dioptres, that the eye needs more at `wavelength` than at `reference`; in µm.
double chromaticDefocus(double wavelength, double reference);

struct Eye {
  std::vector<RealTerm> terms{};
  double diameter = 5;        // mm
  double wavelength = 0.555;  // µm: at which the terms hold
  double stilesCrawford = 0;  // mm⁻²: light at the radius r counts 10^(-this·r²)
  int whiteStep = 0;          // 0 for that wavelength alone, or tens of nm between those of white
};

/// Its wavelengths, weighted by luminance. Lengths are minutes of arc in the field of view, with x
/// to the viewer's right.
std::vector<ImagePath> imagePathsOf(const Eye& eye);

/// The highest frequency that counts for the visual Strehl ratio, in cycles a minute.
inline constexpr double visualCutOff = 1.25;

/// The MTF of the eye's pupil without aberrations, up to visualCutOff. One serves every wavelength,
/// at frequencies in its own NA/λ.
struct IdealMtf {
  Rule frequencies;
  Vector values;
};

IdealMtf idealMtfOf(const Eye& eye);

/// ∫ CSF · Re OTF over the same for a pupil that only diffracts. `transfer` is that of the eye, and
/// reaches visualCutOff or its own cut-off.
double visualStrehl(const Eye& eye, const FourierSeries& transfer, const IdealMtf& idealMtf);

}  // namespace zernike
