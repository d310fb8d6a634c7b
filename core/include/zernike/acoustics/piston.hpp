// Radiation of a piston with velocity v(ρ) in an infinite rigid baffle, sections 2, 7 and 8:
//   p(w, z) = (ik/2π) ∫∫ v exp(-ikr)/r dS = ik ∫ V(u) J₀(wu) exp(-zμ) u/μ du,  μ = sqrt(u²-k²),
// with V the Hankel transform (96) of v. Pressure and loads are finite for every α > -1.
// Equation and section numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/acoustics/profile.hpp"

namespace zernike {

/// Equation (18) at distances w ≥ 0 from the axis and z ≥ 0 from the baffle; [z][w].
/// With an `attenuation` β, of up to 10 nepers a radius, exp(-ikr) gains the factor exp(-βr).
ComplexArray pistonPressure(const Profile& profile, double ka, Numbers w, Numbers z,
                            double attenuation = 0);

/// The pressure on the axis by another route: the closed form (20) and Theorem 7.1.
ComplexArray pistonAxialPressure(const Profile& profile, double ka, Numbers z);

struct Loads {
  Complex edgePressure;  // (97)
  Complex force;         // ∫ p dS over the part that moves, (99)
  Complex power;         // ∫ p v* dS, (101), without a factor ½
};

Loads pistonLoads(const Profile& profile, double ka);

struct SeriesLoads {
  Loads loads;
  double error = 0;  // an estimate of the rounding error, over the largest load
};

inline constexpr double seriesMostKa = 25;
inline constexpr int seriesMostTerms = 64;

/// The loads by the power series of Theorem 8.1, whose terms cancel as exp(2ka).
/// Fails with ErrorCode::noConvergence past seriesMostKa, where no digit is left.
/// For a plain profile.
SeriesLoads pistonLoadsSeries(const Profile& profile, double ka);

/// power / (area · |mean v|²), which for a rigid piston is force / (area · velocity).
/// Infinite if the profile moves no net volume. With a focus the mean depends on `ka`.
Complex radiationImpedance(const Profile& profile, const Loads& loads, double ka = 0);

/// Far away p → amplitude · exp(-ikr)/r.
struct FarField {
  ComplexArray amplitude;
  double power = 0;  // ∫ |amplitude|² dΩ, without a factor ½
  double index = 0;  // 10 log₁₀(4π |amplitude(0)|² / power) in dB; -∞ for a null on the axis
};

/// At angles from the axis in [-π/2, π/2]. The power is integrated over the half space.
FarField pistonFarField(const Profile& profile, double ka, Numbers angles);

/// The impulse response h(t) of the potential p/ik: the mean of v on the circle of radius
/// sqrt(t²-z²) about the foot of the point, and 0 for t ≤ z. It is ±∞ at an instant where it
/// diverges: when that circle touches the rim and α ≤ -1/2, or lies on it and α < 0.
/// It refuses a focus; see pistonBurst.
Vector pistonImpulseResponse(const Profile& profile, double w, double z, Numbers t);

/// The first and the last instant of that response, for a piston without a hole.
struct Arrivals {
  double first = 0;
  double last = 0;
};
Arrivals impulseArrivals(double w, double z);

/// Whether that response is unbounded at this distance from the axis.
bool impulseResponseDiverges(const Profile& profile, double w);

}  // namespace zernike
