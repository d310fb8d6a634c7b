#include <cmath>

#include "zernike/acoustics/cap.hpp"
#include "zernike/error.hpp"

namespace zernike {

double equalAreaRadius(const Cap& cap) {
  requireBetween("angle", cap.angle, 0.001, pi);
  return 2 * std::sin(cap.angle / 2);
}

Vector capAngles(const Cap& cap, Numbers rho) {
  const double sine = equalAreaRadius(cap) / 2;
  Vector angles;
  for (const double radius : rho) {
    requireBetween("rho", radius, 0, 1);
    angles.push_back(2 * std::asin(radius * sine));
  }
  return angles;
}

FarField equalAreaFarField(const Profile& profile, const Cap& cap, Numbers angles) {
  requirePlainProfile(profile, "a cap");
  // The piston's results are in units of its own radius.
  const double radius = equalAreaRadius(cap);
  FarField far = pistonFarField(profile, cap.ka * radius, angles);
  for (std::size_t i = 0; i < angles.size(); ++i) far.amplitude.set(i, far.amplitude[i] * radius);
  far.power *= radius * radius;
  return far;
}

}  // namespace zernike
