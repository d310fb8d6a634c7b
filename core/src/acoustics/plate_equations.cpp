// The transform of R_{2l}^{0,1/2} is (-1)^l (3/2)_l/l! · j_n(u)/u with n = 2l+1. Closing the path
// of King's integral over the first quadrant leaves a finite one: for n ≥ m and s = sqrt(k²-u²),
//   ∫ j_n j_m μ/u du = δ π/(4n+2) + ∫₀^k [j_n (y_m + i j_m) + δ/((2n+1)u)] s/u du.
// Its cost does not grow with the order as that of kingProducts does.
#include <cmath>

#include "plate.hpp"
#include "spherical.hpp"

namespace zernike::acoustics {
namespace {

constexpr double negligibleProduct = 1e-20;

// The part with y_m is periodic and smooth in t, where u = k sin t, so the midpoint rule serves.
void addReactive(double k, std::size_t size, Vector& sums) {
  const std::size_t nodes = radiatingWaves(k);
  const std::size_t orders = std::max(2 * size, nodes);
  std::vector<Complex> twoDown(size);  // h_{n-2} / h_n
  for (std::size_t node = 0; node < nodes; ++node) {
    const double t = pi / 2 * (double(node) + 0.5) / double(nodes);
    const double u = k * std::sin(t);
    const double weight = pi / 2 / double(nodes) * std::pow(k * std::cos(t), 2) / u;
    const Vector steps = besselSteps(u, orders);
    const SphericalWaves waves(u, 2 * size);
    Complex diagonal = steps[0] * steps[1] * waves.first() / waves.ratio(0);  // j_n h_n
    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t n = 2 * i + 1;
      if (i > 0) {
        twoDown[i] = waves.ratio(n - 2) * waves.ratio(n - 1);
        diagonal *= steps[n - 1] * steps[n] / twoDown[i];
      }
      sums[i * size + i] += weight * (1 / ((2 * double(n) + 1) * u) - diagonal.imag());
      Complex product = diagonal;
      for (std::size_t j = i; j > 0; --j) {
        product *= twoDown[j];
        if (std::norm(product) * u * u < negligibleProduct * negligibleProduct) break;
        sums[i * size + j - 1] -= weight * product.imag();
      }
    }
  }
  for (std::size_t i = 0; i < size; ++i) sums[i * size + i] += pi / (8 * double(i) + 6);
}

// The part with j_m is an entire function of s.
void addRadiated(double k, std::size_t size, Vector& sums) {
  const std::size_t orders = radiatingWaves(k);
  const Rule rule = gaussLegendre(int(orders), 0, 1);
  for (std::size_t node = 0; node < rule.size(); ++node) {
    const double cosine = rule.nodes[node];
    const double u = k * std::sqrt((1 - cosine) * (1 + cosine));
    const double weight = rule.weights[node] * k * std::pow(k * cosine / u, 2);
    Vector bessel(orders);
    reducedBesselSequence(0.5, u, bessel);  // j_n
    for (std::size_t i = 0; i < std::min(size, orders / 2); ++i) {
      if (std::abs(bessel[2 * i + 1]) < 1e-100) continue;
      const double factor = weight * bessel[2 * i + 1];
      for (std::size_t j = 0; j <= i; ++j) sums[i * size + j] += factor * bessel[2 * j + 1];
    }
  }
}

}  // namespace

Galerkin plateEquations(double kb, int size) {
  Galerkin equations{0.5, std::size_t(size), ComplexArray(std::size_t(size) * size)};
  ComplexArray& matrix = equations.matrix;
  addReactive(kb, size, matrix.re);
  addRadiated(kb, size, matrix.im);
  Vector factors{1};
  for (int l = 1; l < size; ++l) factors.push_back(-factors.back() * (l + 0.5) / l);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      const Complex entry = -factors[i] * factors[j] * matrix[i * size + j];
      matrix.set(i * size + j, entry);
      matrix.set(j * size + i, entry);
    }
  }
  return equations;
}

}  // namespace zernike::acoustics
