// The pressure on a piston's axis. For the classical R_{2l}^0 it is, by (20),
//   ½ k² (-1)^l j_l(k r₋) h_l(k r₊),  r± = (sqrt(z²+1) ± z)/2,
// and Theorem 7.1 carries that over to any α.
#include <cmath>

#include "fit.hpp"
#include "source.hpp"
#include "spherical.hpp"
#include "zernike/acoustics/piston.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/theory/connection.hpp"

namespace zernike {
namespace {

using namespace acoustics;

// At z = 0 the series only alternates with terms like l^(-2α-2). Euler's transformation sums it:
// the last terms are tapered with the weights that repeated averaging of partial sums gives.
constexpr int taperedTerms = 48;

int seriesLength(double k, double alpha, std::size_t terms) {
  return int(1.5 * k + std::abs(alpha)) + 3 * int(terms) + 30 + taperedTerms;
}

Vector eulerWeights(int count) {
  Vector weights(count, 1);
  double binomial = std::exp2(-taperedTerms);
  double sum = 0;
  for (int i = 0; i < taperedTerms; ++i) {
    sum += binomial;
    weights[count - 1 - i] = sum;
    binomial *= double(taperedTerms - i) / (i + 1);
  }
  return weights;
}

// (20) for each l, times weights[l]. j_l underflows as h_l overflows, so it goes by their ratios.
ComplexArray classicalPressures(double k, double z, Numbers weights) {
  const std::size_t count = weights.size();
  const double outer = (std::hypot(z, 1.0) + z) / 2;
  const double x = k / (4 * outer);
  const Vector steps = besselSteps(x, count + 1);
  const SphericalWaves waves(k * outer, count);
  ComplexArray pressures(count);
  Complex value = k * k / 2 * steps[0] * waves.first();
  for (std::size_t l = 0; l < count; ++l) {
    pressures.set(l, weights[l] * value);
    const Complex ratio = waves.ratio(l);
    value *= -steps[l + 1] / std::norm(ratio) * std::conj(ratio);
  }
  return pressures;
}

// The pressure of each function, given by its classical coefficients; [function][z].
ComplexArray axialPressures(const std::vector<Vector>& functions, double k, Numbers z) {
  const Vector weights = eulerWeights(int(functions[0].size()));
  requireWithin(limits::work, "ka, the terms and the points z",
                double(z.size()) * double(weights.size()) * (100 + 4 * double(functions.size())));
  ComplexArray pressures(functions.size() * z.size());
  for (std::size_t i = 0; i < z.size(); ++i) {
    const ComplexArray classical = classicalPressures(k, z[i], weights);
    for (std::size_t j = 0; j < functions.size(); ++j) {
      pressures.set(j * z.size() + i,
                    {dot(functions[j], classical.re), dot(functions[j], classical.im)});
    }
  }
  return pressures;
}

}  // namespace

ComplexArray pistonAxialPressure(const Profile& profile, double ka, Numbers z) {
  requireProfile(profile);
  requireKa(ka);
  requireMap(Vector{0}, z);
  ComplexArray pressure(z.size());
  for (const SourceDisk& disk : sourceOf(profile, ka)) {
    const double k = ka * disk.radius;
    const int count = seriesLength(k, disk.alpha, disk.coefficients.size());
    Vector heights(z.begin(), z.end());
    for (double& height : heights) height /= disk.radius;
    const std::vector<Vector> parts{sumToClassical(0, disk.alpha, disk.coefficients.re, count),
                                    sumToClassical(0, disk.alpha, disk.coefficients.im, count)};
    const ComplexArray ofDisk = joinedParts(axialPressures(parts, k, heights), z.size());
    for (std::size_t i = 0; i < z.size(); ++i) pressure.set(i, pressure[i] + ofDisk[i]);
  }
  return pressure;
}

Estimate estimateProfile(double ka, Numbers z, const ComplexArray& pressure, double alpha,
                         int terms) {
  requireKa(ka);
  requireMap(Vector{0}, z);
  const std::vector<Mode> modes = symmetricModes(alpha, terms);
  requireData(pressure, z.size(), modes.size());
  std::vector<Vector> functions(terms);
  for (int j = 0; j < terms; ++j) {
    functions[j] = toClassical(modes[j], seriesLength(ka, alpha, terms));
  }
  return fitPressure(modes, axialPressures(functions, ka, z), pressure);
}

}  // namespace zernike
