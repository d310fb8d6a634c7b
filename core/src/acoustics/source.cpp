#include "source.hpp"

#include <algorithm>
#include <cmath>

#include "graded_rule.hpp"
#include "numerics/bessel.hpp"
#include "theory/projection.hpp"
#include "zernike/basis/radial.hpp"

namespace zernike::acoustics {
namespace {

// The terms that a function needs for 14 digits if its singularity is at `gap` from the real axis
// in the angle asin ρ.
int termsForGap(double gap) { return int(16 / gap) + 2; }

SourceDisk focused(const SourceDisk& flat, double focus, double k) {
  const auto phaseAt = [&](double rho) { return k * rho * rho / (std::hypot(focus, rho) + focus); };
  // The factor is nearly exp(iΦρ²), whose terms fall as J_j(Φ/2), and is singular at ρ = ±iF.
  const int count = int(flat.coefficients.size()) + int(besselCutoff(phaseAt(1) / 2, 13)) +
                    termsForGap(std::asinh(focus));
  const Rule rule = radialRule(count, flat.alpha);
  ComplexArray values = flat.polynomialAt(rule.nodes);
  for (std::size_t i = 0; i < rule.size(); ++i) {
    values.set(i, values[i] * std::polar(1.0, phaseAt(rule.nodes[i])));
  }
  return {1, flat.alpha, projected(flat.alpha, rule, values, count)};
}

// The products [row of a][row of b] of two disks' spectra, put together.
Complex reactionOf(const ComplexArray& products, std::size_t columns, Waves waves) {
  Complex sum = 0;
  for (std::size_t n = 0; n < products.size(); ++n) {
    const Complex product = waves == Waves::all ? products[n] : products.re[n];
    sum += powerOfI(int(1 + n / columns + n % columns)) * product;
  }
  return 2 * pi * sum;
}

// The pressure of the larger disk is smooth on the smaller one, up to its own rim. In units of the
// larger radius the rule is in ρ = q cos φ.
Complex nestedReaction(const SourceDisk& large, const SourceDisk& small, double k, Waves waves) {
  const double q = small.radius / large.radius;
  const double ka = k * large.radius;
  const double degree = q * (ka + 2 * double(large.coefficients.size())) +
                        2 * (double(small.coefficients.size()) + std::abs(small.alpha));
  Rule rule = gradedRule(2 * small.alpha + 1, std::max(std::acosh(1 / q), 1e-8),
                         std::min(0.8, 32 / degree));
  Vector w(rule.size());
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double x = std::cos(rule.nodes[i]);
    rule.weights[i] *= x * std::pow(std::sin(rule.nodes[i]), 2 * small.alpha + 1);
    rule.nodes[i] = x;
    w[i] = q * x;
  }
  const Spectra spectra = large.spectra();
  const ComplexArray fields = kingField(spectra, ka, Kernel::monopole, w, Vector{0});
  const ComplexArray v = small.polynomialAt(rule.nodes);
  ComplexArray products(2 * spectra.size());
  for (std::size_t n = 0; n < products.size(); ++n) {
    const Vector& part = n % 2 == 0 ? v.re : v.im;
    Complex sum = 0;
    for (std::size_t i = 0; i < w.size(); ++i) {
      sum += rule.weights[i] * part[i] * fields[n / 2 * w.size() + i];
    }
    products.set(n, sum);
  }
  return ka * small.radius * small.radius * reactionOf(products, 2, waves);
}

Complex diskReaction(const SourceDisk& a, const SourceDisk& b, double k, Waves waves) {
  if (a.radius > b.radius) return nestedReaction(a, b, k, waves);
  if (a.radius < b.radius) return nestedReaction(b, a, k, waves);
  const Spectra right = b.spectra();
  const ComplexArray products = kingProducts(a.spectra(), right, k * a.radius, Kernel::monopole);
  return k * std::pow(a.radius, 3) * reactionOf(products, right.size(), waves);
}

SourceDisk realDisk(double radius, double alpha, const Vector& coefficients) {
  SourceDisk disk{radius, alpha, ComplexArray(coefficients.size())};
  disk.coefficients.re = coefficients;
  return disk;
}

}  // namespace

ComplexArray SourceDisk::polynomialAt(Numbers x) const {
  ComplexArray values;
  values.re = radialSum(0, alpha, coefficients.re, x, EdgeFactor::none);
  values.im = radialSum(0, alpha, coefficients.im, x, EdgeFactor::none);
  return values;
}

Source sourceOf(const Profile& profile, double k) {
  const SourceDisk flat = realDisk(1, profile.alpha, profile.coefficients);
  return annulusOf(profile.focus ? focused(flat, *profile.focus, k) : flat, profile.inner);
}

Source annulusOf(const SourceDisk& whole, double inner) {
  if (inner == 0) return {whole};
  // Unless the edge factor is a polynomial, it is singular at 1/inner of the hole's radius.
  const bool polynomial = whole.alpha == std::floor(whole.alpha);
  const int count = int(whole.coefficients.size()) + int(std::abs(whole.alpha)) +
                    (polynomial ? 0 : termsForGap(std::acosh(1 / inner)));
  const Rule rule = radialRule(count, 0);
  Vector rho = rule.nodes;
  for (double& radius : rho) radius *= inner;
  ComplexArray values = whole.polynomialAt(rho);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    values.set(i, -std::pow((1 - rho[i]) * (1 + rho[i]), whole.alpha) * values[i]);
  }
  return {whole, {inner, 0, projected(0, rule, values, count)}};
}

Source uniformRing(double inner, double outer) {
  if (inner == 0) return {realDisk(outer, 0, {1})};
  return {realDisk(outer, 0, {1}), realDisk(inner, 0, {-1})};
}

Source conjugated(Source source) {
  for (SourceDisk& disk : source) {
    for (double& part : disk.coefficients.im) part = -part;
  }
  return source;
}

Complex flowOf(const Source& source) {
  Complex flow = 0;
  for (const SourceDisk& disk : source) {
    flow += pi * disk.radius * disk.radius * disk.coefficients[0] / (disk.alpha + 1);
  }
  return flow;
}

Complex impedanceOf(Complex power, Complex flow, double inner) {
  const double area = pi * (1 - inner) * (1 + inner);
  return std::norm(flow) > 0 ? area * power / std::norm(flow) : Complex(HUGE_VAL, HUGE_VAL);
}

Complex reaction(const Source& source, const Source& test, double k, Waves waves) {
  Complex sum = 0;
  for (const SourceDisk& a : source) {
    for (const SourceDisk& b : test) sum += diskReaction(a, b, k, waves);
  }
  return sum;
}

ComplexArray projected(double alpha, const Rule& rule, const ComplexArray& values, int count) {
  ComplexArray coefficients;
  coefficients.re = radialCoefficients(0, alpha, rule, values.re, count);
  coefficients.im = radialCoefficients(0, alpha, rule, values.im, count);
  return coefficients;
}

}  // namespace zernike::acoustics
