// Outgoing spherical waves h_l(kr) P_l(cos θ), with h_l = j_l - i·y_l. Only ratios of the h_l are
// formed, since they overflow soon after l passes k.
// Source: Morse and Ingard, Theoretical Acoustics, 1968, chapter 7.
#pragma once

#include <cmath>

#include "numerics/bessel.hpp"
#include "numerics/phasor.hpp"

namespace zernike::acoustics {

class SphericalWaves {
 public:
  /// For l < count.
  SphericalWaves(double k, std::size_t count) : k_(k), ratios_(count + 1) {
    ratios_[0] = {0, -1};
    for (std::size_t l = 0; l < count; ++l) {
      const Complex inverse = (2 * double(l) + 1) / k - ratios_[l];
      ratios_[l + 1] = std::conj(inverse) / std::norm(inverse);
    }
  }

  /// h_0(k).
  Complex first() const { return Complex(std::sin(k_), std::cos(k_)) / k_; }
  /// h_l(k) / h_{l+1}(k).
  Complex ratio(std::size_t l) const { return ratios_[l + 1]; }
  /// h_l'(k) / h_l(k).
  Complex slope(std::size_t l) const { return ratios_[l] - (double(l) + 1) / k_; }

  /// h_l(kr) / h_l(k) for l < out.size(), at r ≥ 1.
  void radial(double r, std::span<Complex> out) const {
    Complex value = std::polar(1 / r, -k_ * (r - 1));
    Complex below = value * ratios_[0];  // h_{l-1}(kr) / h_l(k)
    const double step = 1 / (k_ * r);
    for (std::size_t l = 0; l < out.size(); ++l) {
      out[l] = value;
      const Complex next = (2 * double(l) + 1) * step * value - below;
      below = times(value, ratios_[l + 1]);
      value = times(next, ratios_[l + 1]);
    }
  }

 private:
  double k_;
  std::vector<Complex> ratios_;
};

/// j_0(x), and then the ratios j_l(x) / j_{l-1}(x) for l < count, which must be well past |x|.
template <class Number>
std::vector<Number> besselSteps(Number x, std::size_t count) {
  std::vector<Number> steps(count + 21);
  for (std::size_t l = steps.size() - 2; l > 0; --l) {
    steps[l] = x / (2 * double(l) + 1 - x * steps[l + 1]);
  }
  // Near a zero of j_0 its ratio has few digits, and j_1 is the safe start.
  const Number sinc = std::sin(x) / x;
  steps[0] = std::abs(steps[1]) < 1 ? sinc : (sinc - std::cos(x)) / x / steps[1];
  steps.resize(count);
  return steps;
}

/// Multiplies terms[l] by P_l(x).
inline void applyLegendre(double x, std::span<Complex> terms) {
  double below = 0;
  double value = 1;
  for (std::size_t l = 0; l < terms.size(); ++l) {
    terms[l] *= value;
    const double next = x * value + double(l) / double(l + 1) * (x * value - below);
    below = value;
    value = next;
  }
}

/// The l past which j_l(k) is below rounding: a source in the unit ball radiates no more waves.
/// The extra orders serve points near the source, where h_l(kr) grows as j_l(k) falls.
inline std::size_t radiatingWaves(double k) { return std::size_t(besselCutoff(k, 13) + 18); }

/// In dB, from the far-field amplitude on the axis.
inline double directivityIndex(Complex ahead, double power) {
  return 10 * std::log10(power > 0 ? 4 * pi * std::norm(ahead) / power : 0);
}

}  // namespace zernike::acoustics
