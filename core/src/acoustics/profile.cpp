#include "zernike/acoustics/profile.hpp"

#include <cmath>

#include "source.hpp"
#include "theory/projection.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {

void requireProfile(const Profile& profile) {
  requireAlpha(profile.alpha);
  if (profile.coefficients.empty())
    reject({"coefficients must hold at least one number; got none"});
  requireWithin(limits::profileTerms, "the number of coefficients",
                double(profile.coefficients.size()));
  requireBetween("the largest of the coefficients", peakOf(profile.coefficients), 0, 1e50);
  requireFinite("coefficients", profile.coefficients);
  requireInner(profile.inner);
  if (!profile.focus) return;
  requireAtLeast("focus", *profile.focus, leastFocus);
  requireWithin(limits::acousticDistance, "focus", *profile.focus);
}

void requirePlainProfile(const Profile& profile, std::string_view method) {
  requireProfile(profile);
  if (profile.focus) reject({"focus must be left out for ", method, "; got ", *profile.focus});
  if (profile.inner > 0) reject({"inner must be left out for ", method, "; got ", profile.inner});
}

void requireInner(double inner) {
  if (inner == 0 || (inner >= leastInner && inner <= 0.99)) return;
  reject({"inner must be 0, or from 0.001 to 0.99 of the radius; got ", inner});
}

void requireKa(double ka) {
  requireAtLeast("ka", ka, 1e-6);
  requireWithin(limits::ka, "ka", ka);
}

double meanOf(const Profile& profile) {
  requirePlainProfile(profile, "the mean");
  return profile.coefficients[0] / (profile.alpha + 1);
}

Profile gaussianProfile(double width, double alpha) {
  requireAtLeast("width", width, 0.05);
  requireAlpha(alpha);
  // In x = 2ρ²-1 this is exp(-bx) with b = 1/(2 width²), whose terms fall as exp(-j²/2b).
  const int count = int(6 / width) + 8;
  const Rule rule = radialRule(count + 8, alpha);
  Vector values;
  for (const double rho : rule.nodes) values.push_back(std::exp(-std::pow(rho / width, 2)));
  return {alpha, radialCoefficients(0, alpha, rule, values, count)};
}

}  // namespace zernike
