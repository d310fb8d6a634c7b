// The impulse response of a piston is the mean of v on a circle of radius s about the point w.
// On that circle x = 1-ρ² runs from `low` = 1-(w+s)² to `high` = 1-(w-s)², and
//   h = (1/π) ∫ x^α Q(x) dx / sqrt((high - x)(x - low))  over x > 0, Q the polynomial part of v.
#include <algorithm>
#include <cmath>

#include "graded_rule.hpp"
#include "source.hpp"
#include "zernike/acoustics/piston.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

using namespace acoustics;

// v where 1-ρ² = x. The edge factor is taken from x, as ρ has lost it near the rim.
Vector profileAt(const Profile& profile, Numbers x) {
  Vector rho(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) rho[i] = std::sqrt(std::max(1 - x[i], 0.0));
  Vector values = radialSum(0, profile.alpha, profile.coefficients, rho, EdgeFactor::none);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (values[i] != 0) values[i] *= std::pow(x[i], profile.alpha);
  }
  return values;
}

// a + b - c, with the two that may cancel taken first.
double excess(double a, double b, double c) { return (std::max(a, b) - c) + std::min(a, b); }

double circleMean(const Profile& profile, double w, double s) {
  const double alpha = profile.alpha;
  const double high = excess(1, s, w) * excess(1, w, s);
  const double low = -excess(w, s, 1) * (1 + w + s);
  if (high < 0) return 0;
  const double atRim = profileAt(profile, Vector{0})[0];
  if (w == 0) return profileAt(profile, Vector{high})[0];
  const bool vanishes = !std::isinf(atRim);  // a zero of Q at the rim cures the singularity
  if (high == 0) {  // the circle touches from outside; the limit from the side where it cuts
    if (alpha > -0.5 || vanishes) return 0;
    if (alpha < -0.5) return atRim;
    return radialSum(0, alpha, profile.coefficients, Vector{1}, EdgeFactor::none)[0] /
           std::sqrt(-low);
  }
  if (low == 0 && alpha <= -0.5 && !vanishes) return atRim;

  // x = base + (high - base) sin²φ
  const double base = std::max(low, 0.0);
  const double span = low > 0 ? 4 * w * s : high;
  const double touching = 2 * alpha + (alpha < 0 && vanishes ? 2 : 0);
  const double exponent = low > 0 ? 0 : low < 0 ? 2 * alpha + 1 : touching;
  const double degree = double(profile.coefficients.size()) + std::abs(alpha);
  const Rule rule =
      gradedRule(exponent, std::sqrt(std::abs(low) / span), std::min(0.8, 8 / degree));
  Vector x(rule.size());
  Vector weights = rule.weights;
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double rise = span * std::pow(std::sin(rule.nodes[i]), 2);
    x[i] = base + rise;
    if (low < 0) weights[i] *= std::sqrt(rise / (rise - low));
  }
  return 2 / pi * dot(weights, profileAt(profile, x));
}

// A focus is a delay that grows towards the centre, so the points heard at once form no circle.
void requireUnfocused(const Profile& profile) {
  requireProfile(profile);
  if (!profile.focus) return;
  reject({"focus must be left out for the impulse response, but pistonBurst takes it; got ",
          *profile.focus});
}

}  // namespace

Vector pistonImpulseResponse(const Profile& profile, double w, double z, Numbers t) {
  requireUnfocused(profile);
  requireAtLeast("w", w, 0);
  requireAtLeast("z", z, 0);
  requireFinite("t", t);
  const SourceDisk last = sourceOf(profile, 0).back();  // the hole, if there is one
  const Profile hole{last.alpha, last.coefficients.re};
  const double terms = double(hole.coefficients.size()) + 20;
  requireWithin(limits::work, "the coefficients and the times t",
                100 * terms * terms * double(t.size()));
  Vector response(t.size());
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (t[i] <= z) continue;
    const double s = z == 0 ? t[i] : std::sqrt((t[i] - z) * (t[i] + z));
    if (w + s < profile.inner) continue;
    response[i] = circleMean(profile, w, s);
    if (std::abs(w - s) < profile.inner) {
      response[i] += circleMean(hole, w / profile.inner, s / profile.inner);
    }
  }
  return response;
}

Arrivals impulseArrivals(double w, double z) {
  return {std::hypot(z, std::max(w - 1, 0.0)), std::hypot(z, w + 1)};
}

bool impulseResponseDiverges(const Profile& profile, double w) {
  requireUnfocused(profile);
  requireAtLeast("w", w, 0);
  if (!std::isinf(profileAt(profile, Vector{0})[0])) return false;
  // At w = 1 the circle starts on the rim. From outside, α = -1/2 gives only a jump.
  return w == 0 || w == 1 || profile.alpha < -0.5 || (profile.alpha == -0.5 && w < 1);
}

}  // namespace zernike
