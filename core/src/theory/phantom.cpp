#include "zernike/theory/phantom.hpp"

#include <cmath>

#include "checks.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

struct Ellipse {
  double density;
  double exponent;
  double x = 0;
  double y = 0;
  double a = 1;  // the half-axis that points along `tilt`
  double b = 1;
  double tilt = 0;
};

constexpr Ellipse dome[] = {{1, 0.5},
                            {0.9, 6, -0.25, 0.2, 0.66, 0.5, 0.9},
                            {-0.7, 6, 0.33, -0.02, 0.6, 0.48, 1.7},
                            {0.6, 6, -0.05, -0.45, 0.52, 0.48, 0}};
constexpr Ellipse shell[] = {{0.4, -0.5}, dome[1], {0.5, 6, 0.35, -0.2, 0.55, 0.5, 1.7}};
constexpr Ellipse head[] = {{1, 0, 0, 0, 0.76, 0.92},
                            {-0.65, 0, 0, -0.01, 0.66, 0.81},
                            {-0.3, 0, 0.24, 0.08, 0.33, 0.12, 1.25},
                            {-0.3, 0, -0.25, 0.05, 0.38, 0.15, 1.9},
                            {0.35, 0, 0.02, -0.5, 0.22, 0.14, 0.3},
                            {0.5, 0, 0, 0.52, 0.11, 0.11}};

std::span<const Ellipse> ellipsesOf(Phantom phantom) {
  if (phantom == Phantom::dome) return dome;
  if (phantom == Phantom::shell) return shell;
  return head;
}

}  // namespace

Vector phantomAt(Phantom phantom, const Points& points) {
  requireSameLength("y", points.y.size(), "x", points.x.size());
  Vector values(points.x.size());
  for (const Ellipse& part : ellipsesOf(phantom)) {
    const Complex back = std::polar(1.0, -part.tilt);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Complex at = back * Complex(points.x[i] - part.x, points.y[i] - part.y);
      const double edge = 1 - std::norm(Complex(at.real() / part.a, at.imag() / part.b));
      if (edge > 0) values[i] += part.density * std::pow(edge, part.exponent);
    }
  }
  return values;
}

Sinogram phantomSinogram(Phantom phantom, Vector tau, Vector angles, double noise, int seed) {
  requireFinite("tau", tau);
  requireFinite("angles", angles);
  requireAtLeast("noise", noise, 0);
  requireWithin(limits::values, "the lengths of tau and angles", 1.0 * tau.size() * angles.size());
  Vector values(tau.size() * angles.size());
  for (const Ellipse& part : ellipsesOf(phantom)) {
    const double mass =
        part.density * part.a * part.b * std::sqrt(pi) / pochhammer(part.exponent + 1, 0.5);
    for (std::size_t a = 0; a < angles.size(); ++a) {
      const double turn = angles[a] - part.tilt;
      const double shadow = std::hypot(part.a * std::cos(turn), part.b * std::sin(turn));
      const double centre = part.x * std::cos(angles[a]) + part.y * std::sin(angles[a]);
      for (std::size_t i = 0; i < tau.size(); ++i) {
        const double t = (tau[i] - centre) / shadow;
        if (std::abs(t) >= 1) continue;
        values[a * tau.size() + i] += mass / shadow * std::pow(1 - t * t, part.exponent + 0.5);
      }
    }
  }
  Random random(seed);
  const double deviation = noise * peakOf(values);
  for (double& value : values) value += deviation * random.normal();
  return {std::move(tau), std::move(angles), std::move(values)};
}

}  // namespace zernike
