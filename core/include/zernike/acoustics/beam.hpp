// The figures by which a beam is specified: its width, its focal zone, and its pulse.
#pragma once

#include <optional>

#include "zernike/acoustics/cap.hpp"
#include "zernike/progress.hpp"

namespace zernike {

/// The full angle, in radians, at which the far field has first fallen `drop` dB below its level on
/// the axis. Empty if it never does, or if the axis is a null.
std::optional<double> pistonBeamwidth(const Profile& profile, double ka, double drop);
std::optional<double> capBeamwidth(const Profile& profile, const Cap& cap, double drop);

/// a²/λ, the natural focus of a flat piston, whose last maximum on the axis is λ/4 nearer.
inline double nearFieldDistance(double ka) { return ka / (2 * pi); }

struct FocalZone {
  double distance = 0;  // of the peak
  double gain = 0;      // |p| there
  double from = 0;      // the axis is within 6 dB of the peak from here, which may be 0,
  double to = 0;        // to here
  double width = 0;     // across the peak, between the first points 6 dB down
};

/// The peak on the axis that is reached uphill from the geometric focus, or without one from far
/// away. Empty if the pressure rises all the way to the piston, or the axis is silent.
std::optional<FocalZone> pistonFocalZone(const Profile& profile, double ka, double attenuation = 0);

/// At the centre frequency; it keeps the whole band within the 10 of pistonPressure.
inline constexpr double mostBurstAttenuation = 2.5;

/// The velocity is the profile times cos(ka·t) exp(-t²/2σ²). A focus advances it at the radius ρ by
/// sqrt(F²+ρ²) - F.
struct Burst {
  double ka = 1;
  double cycles = 3;       // within the envelope's full width at half maximum; 1 to 100
  double attenuation = 0;  // at ka, as of pistonPressure; it grows in proportion to the frequency

  double sigma() const;
  /// That function of time, as an analytic signal with the carrier exp(i·ka·t).
  Complex drive(double t) const;
};

/// The times at which the middle of the burst arrives from the first and the last part of the
/// piston.
Arrivals burstArrivals(const Profile& profile, double w, double z);

/// The analytic signal of the pressure: the real part is p(t), and the magnitude its envelope.
ComplexArray pistonBurst(const Profile& profile, const Burst& burst, double w, double z, Numbers t,
                         const Progress& progress = {});

}  // namespace zernike
