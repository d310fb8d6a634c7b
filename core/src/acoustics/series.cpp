// Theorem 8.1: the loads of a piston as power series in ka.
#include <algorithm>
#include <cmath>

#include "zernike/acoustics/piston.hpp"
#include "zernike/error.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

struct Sum {
  Complex value;
  double size = 0;  // of the terms, which says how much has cancelled

  void add(double factor, const Sum& other) {
    value += factor * other.value;
    size += std::abs(factor) * other.size;
  }
};

// k times the integral (103), with h = l/2. Odd l give its imaginary part, even l the real.
Sum kingSeries(int m, double beta, int n, double gamma, double k) {
  const double epsilon = (beta + gamma) / 2;
  const int p = (n - m) / 2;
  const int q = (n + m) / 2;
  Sum sum;
  for (const double first : {0.5, 1.0}) {
    // The term that p = q = 0 would have.
    double plain = pochhammer(first + 0.5, epsilon) /
                   pochhammer(first + epsilon, (beta - gamma) / 2) * std::pow(k, 2 * first) *
                   reciprocalGamma(first + gamma + 1) * reciprocalGamma(first + 2 * epsilon + 1);
    double part = 0;
    for (int step = 0; step < 3.5 * k + 20; ++step) {
      const double h = first + step;
      double term = p % 2 == 0 ? plain : -plain;
      for (int i = 0; i < p; ++i) term *= (1 - h - beta + i) / (h + gamma + 1 + i);
      for (int i = 0; i < q; ++i) term *= (1 - h + i) / (h + 2 * epsilon + 1 + i);
      part += term / 2;
      sum.size += std::abs(term) / 2;
      plain *= -k * k * (h + 0.5 + epsilon) * (h + epsilon) /
               ((h + 0.5) * (h + beta) * (h + gamma + 1) * (h + 2 * epsilon + 1));
    }
    sum.value += first == 1 ? Complex(part, 0) : Complex(0, part);
  }
  return sum;
}

}  // namespace

SeriesLoads pistonLoadsSeries(const Profile& profile, double ka) {
  requirePlainProfile(profile, "the series of Theorem 8.1");
  requireKa(ka);
  const int count = int(profile.coefficients.size());
  if (count > seriesMostTerms) {
    fail(ErrorCode::limit,
         {"the series takes at most ", seriesMostTerms, " coefficients; got ", count});
  }
  if (ka > seriesMostKa) {
    fail(ErrorCode::noConvergence, {"ka must be at most ", seriesMostKa,
                                    " for the series, which has no digit left there; got ", ka});
  }

  const double alpha = profile.alpha;
  Vector weights = profile.coefficients;  // of J_{2j+α+1}(u) / u^(α+1) in (96)
  for (int j = 0; j < count; ++j) {
    weights[j] *= (j % 2 == 0 ? 1 : -1) * std::exp2(alpha) * pochhammer(j + 1, alpha);
  }
  Sum edge;
  Sum force;
  Sum power;
  for (int j = 0; j < count; ++j) {
    edge.add(weights[j], kingSeries(0, 0, 2 * j, alpha, ka));
    force.add(2 * pi * weights[j], kingSeries(0, 1, 2 * j, alpha, ka));
    for (int i = 0; i <= j; ++i) {
      power.add((i == j ? 2 : 4) * pi * weights[i] * weights[j],
                kingSeries(2 * i, alpha + 1, 2 * j, alpha, ka));
    }
  }

  // Once the error passes the loads, the sums themselves no longer tell their size.
  const double error = 4e-16 * std::max({edge.size, force.size, power.size});
  const double largest =
      std::max({std::abs(edge.value), std::abs(force.value), std::abs(power.value)});
  return {{edge.value, force.value, power.value}, error > 0 ? error / largest : 0};
}

}  // namespace zernike
