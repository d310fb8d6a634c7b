#include "zernike/acoustics/units.hpp"

#include "zernike/error.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {

AcousticUnits acousticUnits(const AcousticMedium& medium, double radius, double velocity) {
  requirePositive("density", medium.density);
  requirePositive("speed", medium.speed);
  requirePositive("reference", medium.reference);
  requirePositive("radius", radius);
  requirePositive("velocity", velocity);
  const double pressure = medium.impedance() * velocity;
  return {.length = radius,
          .time = radius / medium.speed,
          .frequency = medium.speed / (2 * pi * radius),
          .velocity = velocity,
          .volumeVelocity = velocity * radius * radius,
          .pressure = pressure,
          .force = pressure * radius * radius,
          .power = pressure * velocity * radius * radius / 2,
          .impedance = medium.impedance(),
          .reference = std::numbers::sqrt2 * medium.reference,
          .attenuation = 20 / std::numbers::ln10 * 2 * pi / medium.speed * 1e4};
}

}  // namespace zernike
