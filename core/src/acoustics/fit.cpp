#include "fit.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/acoustics/measurement.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/regularize.hpp"

namespace zernike {
namespace acoustics {

void requireData(const ComplexArray& pressure, std::size_t points, std::size_t unknowns) {
  if (pressure.re.size() != points || pressure.im.size() != points) {
    reject({"pressure must have one value for each of the ", points, " points; got ",
            pressure.re.size(), " real and ", pressure.im.size(), " imaginary parts"});
  }
  requireFinite("pressure.re", pressure.re);
  requireFinite("pressure.im", pressure.im);
  if (points <= unknowns) {
    reject(
        {"pressure must have more points than the ", unknowns, " terms to estimate; got ", points});
  }
  if (peakOf(pressure.re) == 0 && peakOf(pressure.im) == 0) {
    reject({"pressure must differ from 0 at some point; got 0 at all ", points});
  }
  const double rows = 2 * double(points);
  const double columns = 2 * double(unknowns);
  requireWithin(limits::memory, "the points and the terms", 24 * rows * columns);
  requireWithin(limits::work, "the points and the terms",
                (4 * rows + 1000 * columns) * columns * columns);
}

std::vector<Mode> symmetricModes(double alpha, int terms) {
  requireAlpha(alpha);
  requireAtLeast("terms", terms, 1);
  requireWithin(limits::profileTerms, "terms", terms);
  std::vector<Mode> modes(terms);
  for (int j = 0; j < terms; ++j) modes[j] = {2 * j, 0, alpha};
  return modes;
}

Estimate fitPressure(std::vector<Mode> modes, const ComplexArray& model,
                     const ComplexArray& pressure) {
  const std::size_t points = pressure.size();
  const std::size_t count = modes.size();
  Matrix system(2 * points, 2 * count);
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < points; ++i) {
      const Complex entry = model[j * points + i];
      system(i, 2 * j) = system(points + i, 2 * j + 1) = entry.real();
      system(points + i, 2 * j) = entry.imag();
      system(i, 2 * j + 1) = -entry.imag();
    }
  }
  Vector data = pressure.re;
  data.insert(data.end(), pressure.im.begin(), pressure.im.end());
  Estimate estimate = fitParts(std::move(modes), std::move(system), std::move(data));
  estimate.fitted = ComplexArray(points);
  for (std::size_t i = 0; i < points; ++i) {
    Complex sum = 0;
    for (std::size_t j = 0; j < count; ++j) sum += estimate.coefficients[j] * model[j * points + i];
    estimate.fitted.set(i, sum);
  }
  return estimate;
}

// The unknowns are taken in the orthonormal basis.
Estimate fitParts(std::vector<Mode> modes, Matrix system, Vector data) {
  const std::size_t count = modes.size();
  const std::size_t parts = system.columns() / count;
  Vector degrees(system.columns());
  Vector scales(system.columns());
  for (std::size_t j = 0; j < system.columns(); ++j) {
    const Mode& mode = modes[j / parts];
    scales[j] = 1 / std::sqrt(normSquared(mode));
    degrees[j] = mode.n / 2.0;
    for (std::size_t i = 0; i < system.rows(); ++i) system(i, j) *= scales[j];
  }
  const double size = peakOf(data);
  for (double& entry : data) entry /= size;
  const Regularized fit = regularize(system, data, degrees);

  Estimate estimate{std::move(modes), ComplexArray(count), Vector(count)};
  for (std::size_t j = 0; j < count; ++j) {
    const auto ofMode = [&](const Vector& values) {
      return size * scales[parts * j] *
             Complex(values[parts * j], parts > 1 ? values[2 * j + 1] : 0);
    };
    estimate.coefficients.set(j, ofMode(fit.solution));
    estimate.errors[j] = std::abs(ofMode(fit.errors));
    estimate.singular.push_back(fit.singular[parts * j]);  // a complex system has each one twice
  }
  estimate.residual = fit.residualNorm / std::sqrt(dot(data, data));
  estimate.uncertainty = std::sqrt(dot(fit.errors, fit.errors) / dot(fit.solution, fit.solution));
  estimate.condition = fit.condition;
  estimate.regularization = fit.strength;
  estimate.resolved = fit.resolved / double(parts);
  return estimate;
}

}  // namespace acoustics

ComplexArray withNoise(ComplexArray pressure, double snr, std::uint64_t seed) {
  requireBetween("snr", snr, -100, 400);
  if (pressure.re.size() != pressure.im.size()) {
    reject({"pressure must have as many imaginary as real parts, ", pressure.re.size(), "; got ",
            pressure.im.size()});
  }
  const double energy = dot(pressure.re, pressure.re) + dot(pressure.im, pressure.im);
  const double deviation =
      std::sqrt(energy / double(2 * pressure.size())) * std::pow(10, -snr / 20);
  Random random(seed);
  for (std::size_t i = 0; i < pressure.size(); ++i) {
    pressure.re[i] += deviation * random.normal();
    pressure.im[i] += deviation * random.normal();
  }
  return pressure;
}

std::vector<ComplexTerm> Estimate::terms() const {
  std::vector<ComplexTerm> list(modes.size());
  for (std::size_t j = 0; j < list.size(); ++j) list[j] = {modes[j].n, modes[j].m, coefficients[j]};
  return list;
}

std::vector<ComplexTerm> termsOf(const Profile& profile) {
  requirePlainProfile(profile, "a list of terms");
  std::vector<ComplexTerm> terms(profile.coefficients.size());
  for (int j = 0; j < int(terms.size()); ++j) terms[j] = {2 * j, 0, profile.coefficients[j]};
  return terms;
}

double relativeError(const Estimate& estimate, std::span<const ComplexTerm> truth) {
  if (estimate.modes.empty()) reject({"estimate must hold at least one mode; got none"});
  const auto squaredNorm = [&](std::span<const ComplexTerm> terms) {
    double sum = 0;
    for (const ComplexTerm& term : terms) {
      Complex ofMode = 0;  // a mode may be listed more than once
      for (const ComplexTerm& other : terms) {
        if (other.n == term.n && other.m == term.m) ofMode += other.value;
      }
      sum += normSquared({term.n, term.m, estimate.modes[0].alpha}) *
             (ofMode * std::conj(term.value)).real();
    }
    return sum;
  };
  std::vector<ComplexTerm> difference = estimate.terms();
  for (ComplexTerm& term : difference) {
    for (const ComplexTerm& known : truth) {
      if (known.n == term.n && known.m == term.m) term.value -= known.value;
    }
  }
  for (const ComplexTerm& known : truth) {
    const Mode mode{known.n, known.m, estimate.modes[0].alpha};
    if (std::count(estimate.modes.begin(), estimate.modes.end(), mode) == 0) {
      difference.push_back(known);
    }
  }
  return std::sqrt(squaredNorm(difference) / squaredNorm(truth));
}

}  // namespace zernike
