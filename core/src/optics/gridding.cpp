#include "optics/gridding.hpp"

#include <cmath>

#include "numerics/phasor.hpp"

namespace zernike::optics {
namespace {

constexpr std::size_t half = windowCells / 2;
// The main lobe ends where the first alias begins, at β² + π² = (16π(1 - 1/3.5))².
constexpr double beta = 35.76;
constexpr int terms = 16;

/// I₀(β·sqrt(1 - (t/8)²)).
double kaiserBessel(double t) {
  const double quarter = beta * beta / 4 * (1 - t / half) * (1 + t / half);
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-17 * sum; ++k) sum += term *= quarter / (k * k);
  return sum;
}

using Polynomials = std::array<std::array<double, half>, terms>;

/// [power][cell]: the window on its first 8 cells, as polynomials in an offset within [-1, 1].
/// The other 8 are their mirror images.
Polynomials windowPolynomials() {
  Polynomials powers{};
  for (std::size_t cell = 0; cell < half; ++cell) {
    // Newton's interpolation at Chebyshev points, then multiplied out.
    std::array<double, terms> at{};
    std::array<double, terms> c{};
    for (int i = 0; i < terms; ++i) {
      at[i] = std::cos(pi * (i + 0.5) / terms);
      c[i] = kaiserBessel(cell + 0.5 - half - at[i] / 2);
    }
    for (int k = 1; k < terms; ++k) {
      for (int i = terms - 1; i >= k; --i) c[i] = (c[i] - c[i - 1]) / (at[i] - at[i - k]);
    }
    for (int k = terms - 2; k >= 0; --k) {
      for (int i = k; i < terms - 1; ++i) c[i] -= at[k] * c[i + 1];
    }
    for (int i = 0; i < terms; ++i) powers[i][cell] = c[i];
  }
  return powers;
}

}  // namespace

void placeWindow(double t, Footprint& footprint) {
  static const Polynomials powers = windowPolynomials();
  const auto nearest = static_cast<std::size_t>(std::floor(t + 0.5));
  const double offset = 2 * (t - nearest);
  std::array<Pair, half> sums{};  // the even powers of four pairs of cells, then the odd powers
  for (int k = terms - 2; k >= 0; k -= 2) {
#pragma GCC unroll 8
    for (std::size_t j = 0; j < half; ++j) {
      sums[j] = sums[j] * (offset * offset) + simd::load(&powers[k + j / 4][2 * (j % 4)]);
    }
  }

  std::array<double, windowCells + half> weights;
#pragma GCC unroll 4
  for (std::size_t j = 0; j < 4; ++j) {
    const Pair mirrored = sums[j] - offset * sums[4 + j];
    simd::store(&weights[2 * j], sums[j] + offset * sums[4 + j]);
    simd::store(&weights[windowCells - 2 - 2 * j], Pair{mirrored[1], mirrored[0]});
    simd::store(&weights[windowCells + 2 * j], Pair{});
  }
  const std::size_t past = nearest < half ? half - nearest : 0;
  footprint.first = nearest + past - half;
  auto& [even, odd] = footprint.weights;
#pragma GCC unroll 8
  for (std::size_t j = 0; j < windowCells; j += 2) {
    const Pair pair = simd::load(&weights[past + j]);
    simd::store(&even[j], pair);
    simd::store(&odd[j], pair);
  }
  for (std::size_t j = 0; j < past; ++j) {
    even[j] += weights[past - 1 - j];
    odd[j] -= weights[past - 1 - j];
  }
}

double windowTransform(double cycles) {
  const double omega = pi * windowCells * cycles;
  const double root = std::sqrt((beta - omega) * (beta + omega));
  return half * std::exp(root) / root;
}

}  // namespace zernike::optics
