#include "zernike/optics/system.hpp"

#include <algorithm>
#include <cmath>

#include "optics/beam.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

/// Squares and products of such numbers stay within the range of a double.
constexpr double largest = 1e30;

void requireLength(std::string_view name, double value) {
  requirePositive(name, value);
  requireBetween(name, value, 1 / largest, largest);
}

}  // namespace

void requirePupil(const Pupil& pupil) {
  requireAlpha(pupil.alpha);
  requireTerms("terms", pupil.terms);
  requireTerms("aberrations", pupil.aberrations);
  for (const ComplexTerm& term : pupil.terms) {
    requireBetween("re of terms", term.value.real(), -largest, largest);
    requireBetween("im of terms", term.value.imag(), -largest, largest);
  }
  for (const RealTerm& term : pupil.aberrations) {
    requireBetween("a value of aberrations", term.value, -largest, largest);
  }
  if (!(pupil.obscuration >= 0 && pupil.obscuration < 1)) {
    reject({"obscuration must be at least 0 and below 1; got ", pupil.obscuration});
  }
}

void requireOptics(const Optics& optics) {
  requireLength("wavelength", optics.wavelength);
  requireLength("na", optics.na);
  requireLength("index", optics.index);
  const bool paraxial = optics.model == Model::paraxial;
  if (paraxial ? optics.na > optics.index : optics.na >= optics.index) {
    reject({"na must be ", paraxial ? "at most" : "below", " the index of the medium, ",
            optics.index, "; got ", optics.na});
  }
}

double defocusWaves(const Optics& optics, double z, double rhoSquared) {
  const double sineSquared = std::pow(optics.na / optics.index, 2) * rhoSquared;
  const double cosine = optics.model == Model::paraxial ? 1 : std::sqrt(1 - sineSquared);
  return -z * optics.index / optics.wavelength * sineSquared / (1 + cosine);
}

double defocusPerDepth(const Optics& optics) {
  return -pi * optics.na * optics.na / (optics.wavelength * optics.index);
}

void requireSystem(const System& system) {
  requirePupil(system.pupil);
  requireOptics(system.optics);
  requireWithin(limits::profileTerms, "the length of spectrum", system.spectrum.size());
  double total = 0;
  for (const SpectralLine& line : system.spectrum) {
    requireLength("a wavelength of spectrum", line.wavelength);
    requireBetween("a weight of spectrum", line.weight, 0, largest);
    total += line.weight;
  }
  if (!system.spectrum.empty() && total == 0) {
    reject({"spectrum must have a weight above 0; all are 0"});
  }
}

NyquistSteps nyquistSteps(const System& system) {
  NyquistSteps steps{HUGE_VAL, HUGE_VAL};
  for (const optics::Beam& beam : optics::beamsOf(system)) {
    steps.across = std::min(steps.across, 1 / (4 * beam.perLength));
    steps.along = std::min(steps.along, pi / std::abs(beam.perDepth * beam.sag(1)));
  }
  return steps;
}

}  // namespace zernike
