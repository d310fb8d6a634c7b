#include "numerics/bessel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

// From here on the asymptotic series of an order below 2 reaches rounding.
constexpr double asymptoticReach = 22;

// Σ i^k a_k(order) / u^k in Hankel's expansion.
Complex asymptoticSum(double order, Complex inverse) {
  const auto [p, q] = hankelSums(order, inverse);
  return p + timesI(q);
}

// An order at which J_n(x) is below rounding beside the first `count`.
int millerStart(double size, std::size_t count) { return int(besselCutoff(size, 12)) + int(count); }

// Miller's backward recurrence for the b_n of reducedBesselSequence, normalised by
// 1 = b_0 + Σ (ν+2k) (ν+1)_{k-1}/k! · b_2k.
void realMillerSequence(double nu, double x, std::span<double> out) {
  const double step = 2 / x;
  double above = 0;
  double value = 1;
  double sum = 0;
  for (int n = millerStart(x, out.size()); n > 0; --n) {
    if (n % 2 == 0) sum = (nu + n) * value + (2 * nu + n) / (n + 2) * sum;
    above = std::exchange(value, (nu + n) * step * value - above);
    if (std::size_t(n) <= out.size()) out[n - 1] = value;
  }
  for (double& entry : out) entry /= value + sum;
}

// The same for J_n, normalised by exp(-ix) = J_0 + 2 Σ (-i)^n J_n, in which nothing
// cancels above the real axis.
void millerSequence(Complex x, double size, std::span<Complex> out) {
  const Complex step = 2.0 * std::conj(x) / (size * size);
  Complex above = 0;
  Complex value = 1e-100;
  Complex sum = 0;
  for (int n = millerStart(size, out.size()); n > 0; --n) {
    sum = -timesI(sum + value);
    const Complex below = times(double(n) * step, value) - above;
    above = value;
    value = below;
    if (std::size_t(n) <= out.size()) out[n - 1] = value;
  }
  const Complex scale = 1.0 / (value + 2.0 * sum);
  for (Complex& entry : out) entry *= scale;
}

}  // namespace

// Off the real axis the recurrence in the order amplifies rounding by about exp(order²/5|u|).
double hankelReach(double order) {
  return std::max({asymptoticReach, 1.5 * order, order * order / 16});
}

void hankelSequence(double order, Complex u, std::span<Complex> out) {
  const int skipped = int(order);
  const double base = order - skipped;
  const Complex inverse = std::conj(u) / std::norm(u);
  const Complex front = std::sqrt(2 / pi * inverse) * std::polar(1.0, -pi * (base / 2 + 0.25));
  Complex value = front * asymptoticSum(base, inverse);
  if (skipped == 0 && out.size() == 1) {
    out[0] = value;
    return;
  }
  Complex next = -timesI(front) * asymptoticSum(base + 1, inverse);
  for (int n = 0; n < skipped + int(out.size()); ++n) {
    if (n >= skipped) out[n - skipped] = value;
    const Complex after = 2 * (base + n + 1) * inverse * next - value;
    value = next;
    next = after;
  }
}

void dampedBesselSequence(Complex x, std::span<Complex> out) {
  const double size = std::sqrt(std::norm(x));
  if (size < 1e-4) {
    Complex leading = std::exp(timesI(x));
    for (std::size_t n = 0; n < out.size(); ++n) {
      out[n] = leading * (1.0 - x * x / (4.0 * double(n + 1)));
      leading *= x / (2.0 * double(n + 1));
    }
  } else if (size < hankelReach(double(out.size()))) {
    millerSequence(x, size, out);
  } else {
    hankelSequence(0, std::conj(x), out);
    for (Complex& entry : out) entry = std::conj(entry) / 2.0;
    if (x.imag() > 22) return;  // H¹ is below rounding
    std::vector<Complex> first(out.size());
    hankelSequence(0, x, first);
    const Complex turn = std::exp(2.0 * timesI(x)) / 2.0;
    for (std::size_t n = 0; n < out.size(); ++n) out[n] += turn * first[n];
  }
}

void reducedBesselSequence(double nu, double u, std::span<double> out) {
  if (u < 2) {  // the power series, as u^ν may underflow
    double leading = 1;
    for (std::size_t n = 0; n < out.size(); ++n) {
      out[n] = leading * seriesJ(nu + double(n), u);
      leading *= u / (2 * (nu + double(n) + 1));
    }
    return;
  }
  if (u < asymptoticReach && out.size() < 30) {  // several times faster than the general routine
    realMillerSequence(nu, u, out);
    return;
  }
  besselJSequence(nu, u, out);
  if (nu == 0) return;
  const double scale = std::tgamma(nu + 1) * std::pow(2 / u, nu);
  for (double& entry : out) entry *= scale;
}

}  // namespace zernike
