// From the library's dimensionless acoustics (a = ρ₀ = c = 1) to SI units.
#pragma once

namespace zernike {

struct AcousticMedium {
  double density = 0;        // kg/m³
  double speed = 0;          // m/s
  double reference = 20e-6;  // Pa: the RMS pressure of 0 dB

  double impedance() const { return density * speed; }
};

// At 20 °C and normal pressure.
inline constexpr AcousticMedium airAt20C{1.204, 343.2};
inline constexpr AcousticMedium waterAt20C{998.2, 1482.3, 1e-6};
// The usual round values of medical ultrasound.
inline constexpr AcousticMedium softTissue{1050, 1540, 1e-6};
inline constexpr double softTissueAttenuation = 0.5;  // dB/(cm·MHz)

/// What the library's 1 of each quantity stands for. Amplitudes are peak values.
struct AcousticUnits {
  double length = 0;          // a, in m
  double time = 0;            // a/c, in s
  double frequency = 0;       // c/2πa, in Hz: that of ka = 1
  double velocity = 0;        // v₀, in m/s
  double volumeVelocity = 0;  // v₀a², in m³/s
  double pressure = 0;        // ρ₀cv₀, in Pa
  double force = 0;           // ρ₀cv₀a², in N
  double power = 0;           // ½ρ₀cv₀²a², in W: the time average
  double impedance = 0;       // ρ₀c, in Pa·s/m
  double reference = 0;       // the peak pressure of 0 dB, in Pa
  double attenuation = 0;     // in dB/(cm·MHz): the one that takes ka nepers a radius
};

/// For a radiator of `radius` m whose velocity 1 is a peak of `velocity` m/s.
AcousticUnits acousticUnits(const AcousticMedium& medium, double radius, double velocity);

}  // namespace zernike
