#include "zernike/acoustics/profile.hpp"

#include <cmath>

#include "zernike/basis/radial.hpp"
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
}

void requireKa(double ka) {
  requireAtLeast("ka", ka, 1e-6);
  requireWithin(limits::ka, "ka", ka);
}

double meanOf(const Profile& profile) {
  requireProfile(profile);
  return profile.coefficients[0] / (profile.alpha + 1);
}

Profile gaussianProfile(double width, double alpha) {
  requireAtLeast("width", width, 0.05);
  requireAlpha(alpha);
  // In x = 2ρ²-1 this is exp(-bx) with b = 1/(2 width²), whose terms fall as exp(-j²/2b).
  const int count = int(6 / width) + 8;
  const Rule rule = radialRule(count + 8, alpha);
  Vector weighted = rule.weights;
  for (std::size_t i = 0; i < rule.size(); ++i) {
    weighted[i] *= std::exp(-std::pow(rule.nodes[i] / width, 2));
  }
  Profile profile{alpha, {}};
  RadialSweep sweep(0, alpha, rule.nodes, EdgeFactor::none);
  for (int j = 0; j < count; ++j, sweep.advance()) {
    profile.coefficients.push_back(2 * dot(weighted, sweep.values()) /
                                   normSquared({2 * j, 0, alpha}));
  }
  return profile;
}

}  // namespace zernike
