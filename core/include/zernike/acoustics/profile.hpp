// A radially symmetric profile v(ρ) = Σ c_j R_{2j}^{0,α}(ρ) on the unit disk.
// All of acoustics is dimensionless, with radius a = 1 and ρ₀ = c = 1, so that k is ka and a
// pressure is in units of ρ₀c times those of v. The time factor is exp(+iωt), as in (18).
// Equation and section numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include <optional>
#include <string_view>

#include "zernike/basis/mode.hpp"

namespace zernike {

struct Profile {
  double alpha = 0;
  Vector coefficients{1};
  /// The focal length F, at least 0.05: v gains the factor exp(ik(sqrt(F²+ρ²) - F)).
  std::optional<double> focus{};
  /// Of an annulus: v is 0 for ρ < inner.
  double inner = 0;
};

inline constexpr double leastFocus = 0.05;
inline constexpr double leastInner = 0.001;

void requireProfile(const Profile& profile);
/// The same, but refuses a focus or an inner radius, which `method` cannot take.
void requirePlainProfile(const Profile& profile, std::string_view method);
/// 0, or from 0.001 to 0.99.
void requireInner(double inner);
/// From 1e-6 to limits::ka.
void requireKa(double ka);

/// The mean of v over the disk, to which only c_0 contributes. For a plain profile.
double meanOf(const Profile& profile);

/// (1-ρ²)^α exp(-ρ²/width²), expanded to rounding; width ≥ 0.05.
Profile gaussianProfile(double width, double alpha = 0);

}  // namespace zernike
