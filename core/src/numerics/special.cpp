#include "zernike/numerics/special.hpp"

#include <algorithm>
#include <array>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <utility>

#include "numerics/bessel.hpp"

namespace zernike {
namespace {

// WebAssembly emulates long double, and Boost's error messages would link in iostreams.
namespace policies = boost::math::policies;
constexpr auto ignore = policies::ignore_error;
using Policy =
    policies::policy<policies::promote_double<false>, policies::domain_error<ignore>,
                     policies::pole_error<ignore>, policies::overflow_error<ignore>,
                     policies::evaluation_error<ignore>, policies::rounding_error<ignore>>;

/// From here on Hankel's expansion reaches rounding for orders below 2.
constexpr double asymptoticFrom = 20;

/// J_order(x) by Hankel's expansion, given cos x and sin x.
double asymptoticJ(double order, double x, double cosine, double sine) {
  const auto [p, q] = hankelSums(order, 1 / x);
  // The phase is shifted by the addition theorem: x - shift would round away digits at large x.
  const double shift = (order / 2 + 0.25) * pi;
  const double c = std::cos(shift);
  const double s = std::sin(shift);
  return std::sqrt(2 / (pi * x)) * (p * (cosine * c + sine * s) - q * (sine * c - cosine * s));
}

/// J at `order` < 1 and the next order, from which the recurrence starts.
std::array<double, 2> lowestPair(double order, double x) {
  if (x < asymptoticFrom) {
    return {boost::math::cyl_bessel_j(order, x, Policy()),
            boost::math::cyl_bessel_j(order + 1, x, Policy())};
  }
  const double cosine = std::cos(x);
  const double sine = std::sin(x);
  return {asymptoticJ(order, x, cosine, sine), asymptoticJ(order + 1, x, cosine, sine)};
}

}  // namespace

double pochhammer(double x, double y) {
  return y == 0 ? 1 : 1 / boost::math::tgamma_delta_ratio(x, y, Policy());
}

double reciprocalGamma(double x) {
  if (x <= 0 && x == std::floor(x)) return 0;
  return 1 / boost::math::tgamma(x, Policy());
}

// Boost alone takes O(x) steps for each value. The recurrence in the order runs upwards while the
// order is below x, and as ratios downwards above it: each is the stable direction there.
void besselJSequence(double order, double x, std::span<double> out) {
  if (out.empty()) return;
  if (x == 0) {
    std::fill(out.begin(), out.end(), 0.0);
    if (order <= 0) out[0] = order == 0 ? 1 : HUGE_VAL;
    return;
  }
  const int first = std::max(0, static_cast<int>(order));
  const int last = first + static_cast<int>(out.size()) - 1;
  const double base = order - first;
  const int turn = static_cast<int>(std::clamp(x - base, 1.0, std::max(last, 1) + 0.0));

  auto [before, now] = lowestPair(base, x);
  if (first == 0) out[0] = before;
  for (int k = 1;; ++k) {
    if (k >= first && k <= last) out[k - first] = now;
    if (k == turn) break;
    before = std::exchange(now, 2 * (base + k) / x * now - before);
  }
  if (last <= turn) return;

  double ratio = 0;  // J_k / J_(k-1)
  double skipped = 1;
  for (int k = last + static_cast<int>(besselCutoff(x, 12) - x); k > turn; --k) {
    ratio = x / (2 * (base + k) - x * ratio);
    if (k < first) skipped *= ratio;
    if (k >= first && k <= last) out[k - first] = ratio;
  }
  now *= skipped;
  for (int k = std::max(first, turn + 1); k <= last; ++k) now = out[k - first] *= now;
}

double besselJ(double order, double x) {
  double value = 0;
  besselJSequence(order, x, {&value, 1});
  return value;
}

double besselY(double order, double x) { return boost::math::cyl_neumann(order, x, Policy()); }

double besselJOverPower(double order, double power, double x) {
  if (x * x > 4 * (order + 1)) return besselJ(order, x) * std::pow(x, -power);
  const double rest = order - power;
  if (x == 0 && rest > 0) return 0;
  const double front = order < 170 ? std::pow(x / 2, rest) * reciprocalGamma(order + 1)
                                   : std::exp((rest > 0 ? rest * std::log(x / 2) : 0) -
                                              boost::math::lgamma(order + 1, Policy()));
  return front * std::exp2(-power) * seriesJ(order, x);
}

}  // namespace zernike
