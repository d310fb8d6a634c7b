// Gamma and Bessel functions of real order. Only special.cpp includes Boost.Math.
#pragma once

#include "zernike/numerics/arrays.hpp"

namespace zernike {

/// (x)_y = Γ(x + y) / Γ(x), equation (30), for x > 0 and x + y > 0, without overflow on the way.
double pochhammer(double x, double y);

/// 1 / Γ(x), which is 0 at the poles.
double reciprocalGamma(double x);

/// J_order(x) for order > -1 and x ≥ 0.
double besselJ(double order, double x);

/// J_{order + k}(x) for k = 0 .. out.size() - 1, for little more than the cost of the last.
void besselJSequence(double order, double x, std::span<double> out);

/// Y_order(x) for x > 0.
double besselY(double order, double x);

/// J_order(x) / x^power for 0 ≤ power ≤ order, with its limit at x = 0.
double besselJOverPower(double order, double power, double x);

}  // namespace zernike
