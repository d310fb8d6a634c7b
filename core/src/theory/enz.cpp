#include "zernike/theory/enz.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "checks.hpp"
#include "numerics/bessel.hpp"
#include "orthogonal.hpp"
#include "projection.hpp"
#include "zernike/numerics/special.hpp"
#include "zernike/theory/connection.hpp"

namespace zernike {
namespace {

constexpr int mostOrder = 512;
constexpr double rounding = std::numeric_limits<double>::epsilon();

/// J_k(x) < 1e-17 for every k past this.
int lastBesselOrder(double x) { return x > 0 ? static_cast<int>(besselCutoff(x, 17)) : 0; }

/// The part of a pupil within `radius`, stretched to the unit disk, without its obscuration.
struct Disk {
  double radius = 1;
  double alpha = 0;
  std::vector<ComplexTerm> terms;
  double error = 0;  // of its field, from the terms left out
};

Disk expandDisk(const Pupil& pupil, double radius) {
  const bool whole = radius == 1;
  Disk disk{radius, whole ? pupil.alpha : 0, pupil.terms};
  if (whole && pupil.aberrations.empty()) return disk;

  const auto smooth = [&](Points at) {
    for (double& x : at.x) x *= radius;
    for (double& y : at.y) y *= radius;
    ComplexArray values = complexSum(pupil.terms, pupil.alpha, at.x, at.y,
                                     whole ? EdgeFactor::none : EdgeFactor::janssen);
    const Vector waves = realSum(pupil.aberrations, 0, at.x, at.y);
    for (std::size_t i = 0; i < waves.size(); ++i) {
      values.set(i, values[i] * std::polar(1.0, 2 * pi * waves[i]));
    }
    return values;
  };
  // The powers of W reach only every so many degrees: the tail that is judged spans one such step.
  const int step = std::max(8, highestOrder(pupil.aberrations));
  int order = std::min(mostOrder, highestOrder(pupil.terms) + 4 * step);
  for (bool small = false;; order = std::min(mostOrder, order * 3 / 2)) {
    requireWithin(limits::work, "the numbers of terms and aberrations",
                  40.0 * order * order * (pupil.terms.size() + pupil.aberrations.size()));
    std::vector<ComplexTerm> terms = projectOnDisk(smooth, order, disk.alpha);
    double all = 0;
    double tail = 0;
    for (const ComplexTerm& term : terms) {
      const double fraction = std::norm(term.value) * normSquared({term.n, term.m, disk.alpha});
      all += fraction;
      if (term.n > order - step) tail += fraction;
    }
    // By Cauchy and Schwarz, this bounds the field of the tail everywhere.
    const double error = pi * std::sqrt(tail / (disk.alpha + 1));
    if (small && error > disk.error) return disk;  // only rounding is left, and that grows
    small = tail <= 1e-18 * all;
    disk.terms = std::move(terms);
    disk.error = error;
    if (tail <= 1e-25 * all || order == mostOrder) return disk;
  }
}

/// The coefficients of exp(ifρ²) Σ c_k R_{m+2k}^m, of which the last bessel.size() - 1 lack the
/// contribution of the c_k past the end. With X = 2ρ² - 1, which acts on the c_k by the Jacobi
/// recurrence, exp(ifρ²) = exp(if/2) Σ (2 - δ_l0) i^l J_l(f/2) T_l(X).
ComplexArray defocused(int m, const ComplexArray& c, double defocus, Numbers bessel) {
  const std::size_t size = c.size();
  Vector up(size + 2);  // these and the Chebyshev vectors have a zero before and after
  Vector level(size + 2);
  Vector down(size + 2);
  for (std::size_t k = 0; k < size; ++k) {
    const double n = m + 2.0 * k;
    up[k + 1] = 2 * (k + 1.0) * (k + m + 1.0) / ((n + 1) * (n + 2));
    if (n == 0) continue;
    level[k + 1] = 1.0 * m * m / (n * (n + 2));
    down[k + 1] = 2.0 * k * (k + m) / (n * (n + 1));
  }
  ComplexArray product(size);
  for (const bool imaginary : {false, true}) {
    Vector now(size + 2);
    Vector before(size + 2);
    std::copy_n((imaginary ? c.im : c.re).begin(), size, now.begin() + 1);
    for (int l = 0; l < bessel.size(); ++l) {
      const double twice = l == 0 ? 1 : 2;
      const Complex weight = std::polar(twice, defocus / 2) * bessel[l] *
                             powerOfI((defocus < 0 ? 3 * l : l) + (imaginary ? 1 : 0));
      addMultiple(product.re, weight.real(), Numbers(now).subspan(1, size));
      addMultiple(product.im, weight.imag(), Numbers(now).subspan(1, size));
      for (std::size_t k = 1; k <= size; ++k) {
        const double times = up[k - 1] * now[k - 1] + level[k] * now[k] + down[k + 1] * now[k + 1];
        before[k] = twice * times - before[k];
      }
      now.swap(before);
    }
  }
  return product;
}

/// Adds `weight` times the field of `disk` at its own scale.
void addField(const Disk& disk, double weight, Numbers x, Numbers y, double defocus,
              SeriesField& field) {
  const double toArgument = 2 * pi * disk.radius;
  const int last = lastBesselOrder(toArgument * std::hypot(peakOf(x), peakOf(y)));
  Vector focal(lastBesselOrder(std::abs(defocus) / 2) + 1);
  besselJSequence(0, std::abs(defocus) / 2, focal);

  const int order = highestOrder(disk.terms);
  const int widest = std::min(order, last);
  std::vector<ComplexArray> series(2 * widest + 1);  // by m
  for (const ComplexTerm& term : disk.terms) {
    if (std::abs(term.m) > widest) continue;
    ComplexArray& family = series[term.m + widest];
    if (family.size() == 0) family = ComplexArray(order / 2 + 1);
    const int p = (term.n - std::abs(term.m)) / 2;
    family.set(p, family[p] + term.value);
  }
  requireWithin(limits::work, "the pupil, defocus and points",
                std::min(series.size(), disk.terms.size()) * (last / 2.0 + focal.size()) *
                    (40.0 * focal.size() + 8.0 * x.size()));

  double error = disk.error;
  for (int m = -widest; m <= widest; ++m) {
    ComplexArray& family = series[m + widest];
    if (family.size() == 0) continue;
    const int count = (last - std::abs(m)) / 2 + static_cast<int>(focal.size());
    family.re = sumToClassical(m, disk.alpha, family.re, count);
    family.im = sumToClassical(m, disk.alpha, family.im, count);
    error +=
        2 * pi * rounding * (8 + std::sqrt(focal.size())) * (peakOf(family.re) + peakOf(family.im));
    family = defocused(std::abs(m), family, defocus, focal);
  }

  Vector bessel;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double argument = toArgument * std::hypot(x[i], y[i]);
    const int top = std::min(last, lastBesselOrder(argument));
    bessel.resize(top + 3);
    besselJSequence(0, argument, bessel);
    // (-1)^floor(n/2) J_{n+1}(v) / v by (72), which does not divide by v.
    for (int n = 0; n <= top; ++n) {
      bessel[n] = (n % 4 < 2 ? 1 : -1) * (bessel[n] + bessel[n + 2]) / (2 * n + 2);
    }
    const double phi = std::atan2(y[i], x[i]);
    Complex sum;
    for (int m = -widest; m <= widest; ++m) {
      const ComplexArray& family = series[m + widest];
      if (family.size() == 0) continue;
      Complex radialPart;
      for (int n = std::abs(m), k = 0; n <= top; n += 2, ++k) radialPart += family[k] * bessel[n];
      sum += radialPart * powerOfI(std::abs(m) % 2) * std::polar(2 * pi, m * phi);
    }
    field.values.set(i, field.values[i] + weight * sum);
  }
  field.error += std::abs(weight) * error;
  field.order = std::max(field.order, order);
}

}  // namespace

SeriesField fieldBySeries(const Pupil& pupil, Numbers x, Numbers y, double defocus) {
  requirePupil(pupil);
  if (pupil.vortex != 0 || !pupil.birefringence.empty() || !pupil.spiders.empty())
    reject({"the series needs a pupil without vortex, birefringence and spiders"});
  const Pupil delayed = inConvention(pupil, PhaseConvention::delay);
  requireSameLength("y", y.size(), "x", x.size());
  requireFinite("x", x);
  requireFinite("y", y);
  requireFinite("defocus", defocus);
  requireWithin(limits::fieldRadius, "x", x);
  requireWithin(limits::fieldRadius, "y", y);
  requireWithin(limits::defocus, "defocus", defocus);

  SeriesField field{ComplexArray(x.size())};
  addField(expandDisk(delayed, 1), 1, x, y, defocus, field);
  if (pupil.obscuration > 0) {
    const double area = pupil.obscuration * pupil.obscuration;
    addField(expandDisk(delayed, pupil.obscuration), -area, x, y, area * defocus, field);
  }
  return field;
}

}  // namespace zernike
