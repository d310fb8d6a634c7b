// Modes on the annulus ε ≤ ρ ≤ 1: (1-ρ²)^α ρ^|m| q_p(ρ²) times cos(mθ) for m ≥ 0 or sin(|m|θ) for
// m < 0, where q_p has degree p = (n-|m|)/2 and a positive leading coefficient, and the mean over
// the annulus of (1-ρ²)^-α times the product of two modes is 1 or 0. At ε = 0 this is the real
// basis of mode.hpp, and at α = 0 these are Mahajan's annular polynomials with unit RMS.
// Source: Mahajan, J. Opt. Soc. Am. 71, 1981.
#pragma once

#include "zernike/basis/mode.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike {

class AnnularBasis {
 public:
  /// With t = ρ²: q_0 = first, and b[p+1] q_{p+1} = (t - a[p]) q_p - b[p] q_{p-1}.
  struct Recurrence {
    double first = 0;
    Vector a;
    Vector b;
  };

  AnnularBasis(int maxOrder, double alpha, double obscuration);

  int maxOrder() const { return static_cast<int>(recurrences_.size()) - 1; }
  /// For m ≥ 0.
  const Recurrence& recurrence(int m) const { return recurrences_[m]; }
  /// ρ^m q_p(ρ²) as [p][rho], for m ≥ 0, without the edge factor and at any radius.
  Matrix polynomials(int m, Numbers rho) const;

 private:
  std::vector<Recurrence> recurrences_;
};

/// 0 ≤ obscuration < 1.
void requireObscuration(double obscuration);

/// The sum of the modes at the points (x[i], y[i]); 0 off the annulus.
Vector annularSum(std::span<const RealTerm> terms, double alpha, double obscuration, Numbers x,
                  Numbers y);

struct CircleTerms {
  std::vector<RealTerm> terms;
  double rms = 0;      // of the given sum over the annulus
  double lostRms = 0;  // of what the terms leave out there
};

/// The ordinary Zernike terms up to `maxOrder` that come nearest to the sum over the annulus.
/// Nothing is lost if α is an integer and maxOrder ≥ n + 2α for each term, unless the obscuration
/// is so large that the circle terms would cancel to less than eleven digits. Needs α > -1/2.
CircleTerms toCircleTerms(std::span<const RealTerm> terms, double alpha, double obscuration,
                          int maxOrder);

}  // namespace zernike
