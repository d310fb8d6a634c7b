// What all Bessel functions here share, and sequences of them for complex arguments. These have
// their exponentials taken out, so that nothing overflows. The methods are the power series,
// Hankel's expansion and Miller's recurrence: Abramowitz and Stegun, Handbook of Mathematical
// Functions, 1964, 9.1.10, 9.2.5 and section 9.12.
#pragma once

#include <array>
#include <cmath>

#include "numerics/phasor.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {

/// The order past which |J_order(x)| < 10^-digits. Beyond the order x, J falls like an Airy
/// function on the scale x^(1/3); the last term covers small x.
inline double besselCutoff(double x, double digits) {
  return x + 1.8 * std::pow(digits, 2.0 / 3) * std::cbrt(x) + 0.6 * digits;
}

/// Γ(order + 1) (2/x)^order J_order(x), for x² ≤ 4(order + 1), where its terms only fall.
inline double seriesJ(double order, double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; std::abs(term) > 1e-17; ++k) {
    term *= -x * x / (4 * k * (order + k));
    sum += term;
  }
  return sum;
}

/// P and Q of Hankel's expansion at 1/x = `inverse`: to rounding for orders below 2 and |x| ≥ 20.
template <class Number>
std::array<Number, 2> hankelSums(double order, Number inverse) {
  const auto ratio = [&](int k) {
    return (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k);
  };
  Number term = 1, p = 1, q = 0;
  for (int k = 1; k < 40 && std::norm(term) > 1e-34; k += 2) {
    q += term = times(term, inverse * ratio(k));
    p += term = times(term, inverse * -ratio(k + 1));
  }
  return {p, q};
}

/// The least |u| at which hankelSequence is accurate up to this order.
double hankelReach(double order);

/// H¹_{order+n}(u) exp(-iu) for n = 0, 1, ..., with order ≥ 0, Re u > 0 and |u| ≥ hankelReach.
void hankelSequence(double order, Complex u, std::span<Complex> out);

/// J_n(x) exp(ix) for n = 0, 1, ... up to about 30, in the first quadrant.
void dampedBesselSequence(Complex x, std::span<Complex> out);

/// Γ(ν+1) (2/u)^ν J_{ν+n}(u) for n = 0, 1, ..., with ν, u ≥ 0. The first is 1 at u = 0.
void reducedBesselSequence(double nu, double u, std::span<double> out);

/// i·z, without a multiplication.
inline Complex timesI(Complex z) { return {-z.imag(), z.real()}; }

}  // namespace zernike
