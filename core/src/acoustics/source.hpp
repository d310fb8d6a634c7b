// A radially symmetric velocity in the plane z = 0, as a sum of concentric disks. An annulus is a
// disk less a smaller disk, and a focus makes the coefficients complex.
#pragma once

#include "king.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike::acoustics {

/// v = Σ c_j R_{2j}^{0,α}(ρ/radius).
struct SourceDisk {
  double radius = 1;
  double alpha = 0;
  ComplexArray coefficients;

  /// In units of its own radius, as is `x`.
  Spectra spectra() const { return {alpha, coefficients}; }
  /// v without its edge factor.
  ComplexArray polynomialAt(Numbers x) const;
};

using Source = std::vector<SourceDisk>;

/// The wave number k matters only with a focus.
Source sourceOf(const Profile& profile, double k);
/// The unit disk `whole` for ρ ≥ inner, and 0 within.
Source annulusOf(const SourceDisk& whole, double inner);
/// 1 between the two radii.
Source uniformRing(double inner, double outer);
Source conjugated(Source source);

/// ∫ v dS.
Complex flowOf(const Source& source);

/// power / (area · |mean v|²) on the annulus from `inner` to 1; infinite without a `flow`.
Complex impedanceOf(Complex power, Complex flow, double inner);

/// All of the pressure, or only that of the evanescent waves, which carries no power away.
enum class Waves { all, evanescent };

/// ∫ p · test dS, where p is the pressure of `source` in an infinite baffle. It is symmetric.
Complex reaction(const Source& source, const Source& test, double k, Waves waves = Waves::all);

/// The first `count` coefficients in the polynomials of R_{2j}^{0,α}, of the function that has
/// `values` at the nodes of a radialRule for that α.
ComplexArray projected(double alpha, const Rule& rule, const ComplexArray& values, int count);

}  // namespace zernike::acoustics
