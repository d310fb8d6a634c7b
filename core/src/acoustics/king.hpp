// King's integrals ∫ V(u) ··· μ^σ u du over u > 0, with μ = sqrt(u²-k²) = i·sqrt(k²-u²).
//
// In the variable μ the branch point is gone: u du = μ dμ and the rest is even in u. The path runs
// from μ = ik down to 0 (radiating waves), along the real axis (evanescent waves), and then, with
// the Bessel functions split into Hankel functions, up a ray at 45°. On that ray every wave decays,
// at the rate z + |1-w|, so one rule that is graded towards infinity serves a whole map.
// In an absorbing medium k becomes k - iβ within μ. The path keeps its u, and is graded towards
// u = k, beside which the branch point then lies.
// Source: King, Can. J. Res. 11, 1934.
#pragma once

#include "zernike/acoustics/profile.hpp"

namespace zernike::acoustics {

/// The Hankel transforms (35) of some sums of modes with one α.
class Spectra {
 public:
  explicit Spectra(double alpha) : order_(alpha + 1) {}
  /// Of Σ c_j R_{2j}^{0,α}: its real part, and then its imaginary part unless that is 0.
  Spectra(double alpha, const ComplexArray& coefficients);
  /// J₀(u), the transform of a thin ring at the rim.
  static Spectra ofRim();

  /// Appends the transform of Σ_j coefficients[j] · R_{m+2(first+j)}^{m,α}, for m ≥ 0.
  void add(int m, Numbers coefficients, int first = 0);
  /// Appends those of R_m^{m,α}, R_{m+2}^{m,α}, ... one by one.
  void addModes(int m, int count);

  std::size_t size() const { return rows_.size(); }
  int m(std::size_t i) const { return rows_[i].m; }
  int highestM() const { return highestM_; }
  /// V decays as u^(-order-1/2).
  double order() const { return order_; }
  double highestOrder() const { return order_ + highestN_; }

  Vector values(double u) const;
  /// With H¹(u) exp(-iu) in place of each J(u).
  std::vector<Complex> waves(Complex u) const;

 private:
  struct Row {
    int m;
    int n;           // of the first weight
    Vector weights;  // of reducedBesselSequence at n, n + 2, ...
  };

  template <class Number>
  std::vector<Number> combine(const std::vector<Number>& sequence) const;

  double order_;
  int highestM_ = 0;
  int highestN_ = 0;
  std::vector<Row> rows_;
};

/// μ^σ for σ = -1, 0 and 1. A baffled velocity gives its pressure over ik with `monopole`.
/// A pressure in the plane z = 0 gives its field with `dipole`, and -∂p/∂z with `dipoleSlope`.
enum class Kernel { monopole, dipole, dipoleSlope };

/// ∫ V(u) J_m(wu) exp(-zμ) μ^σ u du; [spectrum][z][w]. The work grows with k times the distance.
/// On the rim itself m must be 0. A z below 1e-100 counts as 0.
/// `attenuation` is β, in nepers for each unit of length.
ComplexArray kingField(const Spectra& spectra, double k, Kernel kernel, Numbers w, Numbers z,
                       double attenuation = 0);

/// ∫ A(u) B(u) μ^σ u du; [a][b]. Converges if a.order() + b.order() > 1 + σ.
ComplexArray kingProducts(const Spectra& a, const Spectra& b, double k, Kernel kernel,
                          double attenuation = 0);

/// Checks the axes w and z of a map.
void requireMap(Numbers w, Numbers z);

/// From the results for the real part and, if there are more than `count`, the imaginary part.
ComplexArray joinedParts(const ComplexArray& parts, std::size_t count);

ComplexArray scaled(ComplexArray values, Complex factor);

}  // namespace zernike::acoustics
