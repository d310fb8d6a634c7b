// Z_n^{m,α} = (1-ρ²)^α ρ^|m| P_p^{(α,|m|)}(2ρ²-1) exp(imθ) on the unit disk, with p = (n-|m|)/2.
// Equation numbers throughout are those of A.J.E.M. Janssen, "A generalization of the Zernike
// circle polynomials for forward and inverse problems in diffraction theory", arXiv:1110.2369
// (2011).
#pragma once

#include <cstdlib>
#include <span>
#include <string_view>

#include "zernike/numerics/arrays.hpp"

namespace zernike {

/// Valid when n - |m| is even and not negative, and α > -1.
struct Mode {
  int n = 0;
  int m = 0;
  double alpha = 0;

  int p() const { return (n - std::abs(m)) / 2; }
  int q() const { return (n + std::abs(m)) / 2; }
  bool operator==(const Mode&) const = default;
};

/// A coefficient in the real basis: realScale · R · cos(mθ) for m ≥ 0, sin(|m|θ) for m < 0.
struct RealTerm {
  int n = 0;
  int m = 0;
  double value = 0;
};

/// A coefficient in the complex basis R · exp(imθ), which is not normalised.
struct ComplexTerm {
  int n = 0;
  int m = 0;
  Complex value;
};

void requireAlpha(double alpha);
void requireMode(const Mode& mode);
/// Valid modes up to limits::pupilOrder, with finite values. Errors name `name[index]`.
void requireTerms(std::string_view name, std::span<const RealTerm> terms);
void requireTerms(std::string_view name, std::span<const ComplexTerm> terms);

/// (1/π) ∫∫ (1-ρ²)^-α |Z|² dA, the right side of (31).
double normSquared(const Mode& mode);

/// sqrt((2 - δ_m0) / normSquared), which gives a real mode unit RMS at α = 0.
double realScale(const Mode& mode);

/// Every mode with n ≤ maxOrder, by n and then by m from -n: the ANSI order.
std::vector<Mode> modesUpTo(int maxOrder, double alpha = 0);

}  // namespace zernike
