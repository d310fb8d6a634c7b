// A flexible cap θ ≤ θ₀ on a rigid sphere of radius 1, section 2. Its radial velocity is a profile
// in ρ = sin(θ/2)/sin(θ₀/2). With that velocity expanded as Σ W_l P_l(cos θ),
//   p(r, θ) = -i Σ W_l P_l(cos θ) h_l(kr) / h_l'(k),
// where h_l is the outgoing spherical Hankel function. Angles are in radians from the cap's axis.
// Equation and section numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/acoustics/estimate.hpp"
#include "zernike/acoustics/piston.hpp"

namespace zernike {

struct Cap {
  double ka = 1;      // with the radius of the sphere
  double angle = pi;  // θ₀, from 0.001 to π
};

/// At the points (r[i], theta[i]), r ≥ 1. Fails with ErrorCode::limit within about 0.001 of the
/// cap's rim, where the series is too long.
ComplexArray capPressure(const Profile& profile, const Cap& cap, Numbers r, Numbers theta);

FarField capFarField(const Profile& profile, const Cap& cap, Numbers theta);

/// The polar angles θ at which the profile has the radii ρ, from 0 to 1.
Vector capAngles(const Cap& cap, Numbers rho);

/// The radius of the flat disk with the cap's area: the chord 2 sin(θ₀/2).
double equalAreaRadius(const Cap& cap);
/// Of a baffled piston with that radius and the same profile, in the units of the sphere.
FarField equalAreaFarField(const Profile& profile, const Cap& cap, Numbers angles);

/// Re ∫ p v* dS over the cap, by quadrature of the surface pressure: a check of FarField::power.
double capSurfacePower(const Profile& profile, const Cap& cap);

/// The first `terms` coefficients of the profile, from the pressure at more points than that.
Estimate estimateCapProfile(const Cap& cap, Numbers r, Numbers theta, const ComplexArray& pressure,
                            double alpha, int terms);

}  // namespace zernike
