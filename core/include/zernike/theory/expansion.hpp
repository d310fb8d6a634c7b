// A radial profile as Σ c_j R_{|m|+2j}^{m,α}. The c_j fall fastest when α is the exponent with
// which the profile meets the rim, or less than that by an integer.
#pragma once

#include <functional>

#include "zernike/basis/mode.hpp"

namespace zernike {

/// (1-ρ²)^edge · smooth(ρ), where `smooth` is ρ^|m| times a function of ρ², and equals a
/// polynomial of `degree` to rounding.
struct RadialFunction {
  std::function<Vector(Numbers rho)> smooth;
  double edge = 0;
  int degree = 0;
};

/// c_0 .. c_{count-1} by the orthogonality (31), with a Gauss rule that is exact at the rim.
Vector projectRadial(const RadialFunction& function, int m, double alpha, int count);

/// A formula, which stands with the factor ρ^|m| (1-ρ²)^exponent, or a table.
struct Taper {
  enum class Shape {
    gaussian,  // exp(-ρ²/w²), with the parameter w from 0.02
    cosine,    // cos(πρ/2)
    power,     // 1, which leaves that factor alone
    pinhole,   // 2J₁(bρ)/bρ, b = 3.8317 s: a parameter s = 1 puts its first zero on the rim
    table,  // samples; those with |ρ| ≥ 1 are left out, and ρ < 0 is the far side of a diameter
  };
  Shape shape = Shape::gaussian;
  double parameter = 1;
  double exponent = 0;
  Vector rho{};
  Vector values{};
};

/// The formula of a taper that is not a table.
RadialFunction functionOf(const Taper& taper, int m = 0);
/// Its values for 0 ≤ ρ < 1.
Vector valuesOf(const RadialFunction& function, Numbers rho);

/// The error of a formula is measured up to this radius, as it may be infinite at the rim.
inline constexpr double errorRadius = 0.995;

struct Expansion {
  Vector coefficients;
  Vector errors;          // relative RMS error with 1, 2, .. terms
  double condition = 1;   // of a table's least-squares problem
  bool converges = true;  // in the norm of (31); false if the profile has no such norm
};

/// A formula is projected. A table is fitted by least squares, afresh for each of `errors`.
Expansion expand(const Taper& taper, int m, double alpha, int count);

struct AlphaScan {
  Vector alphas;
  Vector errors;  // with all the terms; NaN where a table cannot be fitted
  double best = 0;
};

/// Tries α from -0.9 to 8. Among equal errors, the best α is the one that gets there soonest.
AlphaScan scanAlpha(const Taper& taper, int m, int count);

}  // namespace zernike
