#include "zernike/acoustics/holography.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "fit.hpp"
#include "king.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {
namespace {

using namespace acoustics;

// A mode's pressure is exp(imθ) times a function of the radius, and a grid has few radii.
struct Polar {
  Vector radii;                   // distinct and ascending
  std::vector<std::size_t> ring;  // of each point, in `radii`
  Vector angle;
};

Polar polarOf(const Points& points) {
  if (points.x.size() != points.y.size()) {
    reject({"y must have as many values as x, ", points.x.size(), "; got ", points.y.size()});
  }
  requireFinite("x", points.x);
  requireFinite("y", points.y);
  requireWithin(limits::acousticDistance, "x", points.x);
  requireWithin(limits::acousticDistance, "y", points.y);
  Vector radius(points.x.size());
  Polar polar;
  for (std::size_t i = 0; i < radius.size(); ++i) {
    radius[i] = std::hypot(points.x[i], points.y[i]);
    polar.angle.push_back(std::atan2(points.y[i], points.x[i]));
  }
  polar.radii = radius;
  std::sort(polar.radii.begin(), polar.radii.end());
  polar.radii.erase(std::unique(polar.radii.begin(), polar.radii.end()), polar.radii.end());
  for (const double value : radius) {
    polar.ring.push_back(std::lower_bound(polar.radii.begin(), polar.radii.end(), value) -
                         polar.radii.begin());
  }
  return polar;
}

// The trapezoidal rule on [0, π] for ∫ exp(-ikr)/r cos(mφ) dφ around the ring ρ, seen from w.
// It must resolve the phase, and the singularity of 1/r at a complex φ.
int arcSteps(double k, double w, double rho, double z, int highestM) {
  const double gap = std::acosh(1 + ((w - rho) * (w - rho) + z * z) / (2 * w * rho));
  const double phase = k * std::min(w, rho);
  return int((32 / gap + phase + 8 * std::cbrt(phase) + highestM) / 2) + 3;
}

// (1/π) ∫ exp(-ikr)/r cos(mφ) dφ over [0, π], for m = 0, 1, ...
void ringKernels(double k, double w, double rho, double z, std::span<Complex> out) {
  const int steps = arcSteps(k, w, rho, z, int(out.size()) - 1);
  std::fill(out.begin(), out.end(), 0.0);
  for (int i = 0; i < steps; ++i) {
    const double sine = std::sin(pi / 2 * (i + 0.5) / steps);
    const double r = std::sqrt((w - rho) * (w - rho) + z * z + 4 * w * rho * sine * sine);
    const Complex wave = std::polar(1 / (r * steps), -k * r);
    const double cosine = 1 - 2 * sine * sine;
    double harmonic = 1;
    double below = cosine;
    for (Complex& sum : out) {
      sum += harmonic * wave;
      below = std::exchange(harmonic, 2 * cosine * harmonic - below);
    }
  }
}

}  // namespace

Estimate estimateFromPlane(double ka, const Points& points, double z, const ComplexArray& pressure,
                           double alpha, int maxOrder) {
  requireKa(ka);
  requireAlpha(alpha);
  requireBetween("z", z, 1e-6, limits::acousticDistance.most);
  requireAtLeast("maxOrder", maxOrder, 0);
  if (maxOrder > holographyMostOrder) {
    fail(ErrorCode::limit, {"maxOrder must be at most ", holographyMostOrder, "; got ", maxOrder});
  }
  const Polar polar = polarOf(points);
  const std::vector<Mode> modes = modesUpTo(maxOrder, alpha);
  const std::size_t count = polar.ring.size();
  requireData(pressure, count, modes.size());

  Spectra spectra(alpha);
  std::vector<std::size_t> firstOf;  // the first spectrum of each |m|
  for (int m = 0; m <= maxOrder; ++m) {
    firstOf.push_back(spectra.size());
    spectra.addModes(m, (maxOrder - m) / 2 + 1);
  }
  const ComplexArray radial =
      scaled(kingField(spectra, ka, Kernel::monopole, polar.radii, {&z, 1}), {0, ka});
  ComplexArray model(modes.size() * count);
  for (std::size_t j = 0; j < modes.size(); ++j) {
    const std::size_t row = (firstOf[std::abs(modes[j].m)] + modes[j].p()) * polar.radii.size();
    for (std::size_t i = 0; i < count; ++i) {
      model.set(j * count + i,
                radial[row + polar.ring[i]] * std::polar(1.0, modes[j].m * polar.angle[i]));
    }
  }
  return fitPressure(modes, model, pressure);
}

ComplexArray rayleighPressure(std::span<const ComplexTerm> terms, double alpha, double ka,
                              const Points& points, double z) {
  requireTerms("terms", terms);
  requireAlpha(alpha);
  requireKa(ka);
  requireBetween("z", z, 0.01, limits::acousticDistance.most);
  const Polar polar = polarOf(points);
  int highestN = 0;
  int highestM = 0;
  for (const ComplexTerm& term : terms) {
    highestN = std::max(highestN, term.n);
    highestM = std::max(highestM, std::abs(term.m));
  }
  const int rings = int(8 / z + 0.6 * ka + highestN / 2.0) + 16;
  const double eachRing = arcSteps(ka, 1, 1, z, highestM) * (100.0 + 6 * highestM);
  const auto termCount = double(terms.size());
  requireWithin(limits::work, "ka, z, the terms and the points",
                double(polar.radii.size()) * rings * (eachRing + 4 * termCount) +
                    50 * termCount * double(polar.ring.size()));
  requireWithin(limits::memory, "the terms and the points",
                16 * termCount * (double(polar.radii.size()) + rings));

  const Rule rule = radialRule(rings, alpha);
  std::vector<Vector> shapes(terms.size());
  for (std::size_t j = 0; j < terms.size(); ++j) {
    shapes[j] = radial({terms[j].n, terms[j].m, alpha}, rule.nodes, EdgeFactor::none);
  }
  std::vector<Complex> sums(polar.radii.size() * terms.size());
  std::vector<Complex> kernels(highestM + 1);
  for (std::size_t i = 0; i < polar.radii.size(); ++i) {
    for (std::size_t ring = 0; ring < rule.size(); ++ring) {
      ringKernels(ka, polar.radii[i], rule.nodes[ring], z, kernels);
      for (std::size_t j = 0; j < terms.size(); ++j) {
        sums[i * terms.size() + j] +=
            rule.weights[ring] * shapes[j][ring] * kernels[std::abs(terms[j].m)];
      }
    }
  }
  ComplexArray pressure(polar.ring.size());
  for (std::size_t i = 0; i < pressure.size(); ++i) {
    Complex sum = 0;
    for (std::size_t j = 0; j < terms.size(); ++j) {
      sum += terms[j].value * sums[polar.ring[i] * terms.size() + j] *
             std::polar(1.0, terms[j].m * polar.angle[i]);
    }
    pressure.set(i, Complex(0, ka) * sum);
  }
  return pressure;
}

}  // namespace zernike
