#include "zernike/basis/fourier.hpp"

#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

void requireRadii(const Mode& mode, Numbers r) {
  requireMode(mode);
  requireAtLeast("r", r, 0);
  requireWithin(limits::transformRadius, "r", r);
  requireWithin(limits::work, "the degree n times the length of r",
                20.0 * (mode.n + 200) * r.size());
}

/// 2^α (p+1)_α
double frontOf(const Mode& mode) {
  return std::exp2(mode.alpha) * pochhammer(mode.p() + 1, mode.alpha);
}

}  // namespace

Vector hankel(const Mode& mode, Numbers r) {
  requireRadii(mode, r);
  const double front = (mode.p() % 2 == 0 ? 1 : -1) * frontOf(mode);
  const double power = mode.alpha + 1;
  Vector values(r.size());
  for (std::size_t i = 0; i < r.size(); ++i) {
    const double x = 2 * pi * r[i];
    // Far out, x^-power alone can underflow although its product with `front` does not.
    const double early = x > 1e4 ? power / 2 : 0;
    values[i] = (early > 0 ? front * std::pow(x, -early) : front) *
                besselJOverPower(mode.n + power, power - early, x);
  }
  return values;
}

ComplexArray fourier(const Mode& mode, Numbers r, double phi) {
  requireFinite("phi", phi);
  const Vector radial = hankel(mode, r);
  const Complex front = 2 * pi * powerOfI(std::abs(mode.m)) * std::polar(1.0, mode.m * phi);
  ComplexArray values(r.size());
  for (std::size_t i = 0; i < r.size(); ++i) values.set(i, front * radial[i]);
  return values;
}

Vector fourierEnvelope(const Mode& mode, Numbers r) {
  requireRadii(mode, r);
  const double front = 2 * pi * frontOf(mode) * std::sqrt(2 / pi);
  Vector values(r.size());
  for (std::size_t i = 0; i < r.size(); ++i) {
    const double half = std::pow(2 * pi * r[i], -(mode.alpha + 1.5) / 2);
    values[i] = front * half * half;
  }
  return values;
}

}  // namespace zernike
