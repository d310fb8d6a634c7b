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
/// In Airy units: all of a focused spot but 1% passes.
constexpr double widestPinhole = 30;
constexpr int mostVanes = 16;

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
  for (const auto* terms : {&pupil.birefringence.straight, &pupil.birefringence.diagonal}) {
    requireTerms("birefringence", *terms);
    for (const RealTerm& term : *terms)
      requireBetween("a value of birefringence", term.value, -largest, largest);
  }
  requireWithin(limits::pupilOrder, "vortex", pupil.vortex);
  if (!(pupil.obscuration >= 0 && pupil.obscuration < 1)) {
    reject({"obscuration must be at least 0 and below 1; got ", pupil.obscuration});
  }
  requireBetween("count of spiders", pupil.spiders.count, 0, mostVanes);
  requireBetween("width of spiders", pupil.spiders.width, 0, 1);
  requireFinite("angle of spiders", pupil.spiders.angle);
  if (optics::Vanes(pupil.spiders).hub() >= 0.999)
    reject({"the count and width of spiders cover the whole pupil"});
}

void requireOptics(const Optics& optics) {
  requireLength("wavelength", optics.wavelength);
  requireLength("na", optics.na);
  requireLength("index", optics.index);
  const bool paraxial = optics.model == Model::paraxial;
  if (paraxial ? optics.na > optics.index : optics.na >= optics.index) {
    reject({"na must be ", paraxial ? "at most" : "below", " the index of the medium, ",
            optics.index, "; got ", optics.na,
            optics.index < 1.33 ? ". Water has the index 1.33, and oil 1.518" : ""});
  }
  if (optics.polarization == Polarization::jones)
    requireLength("the length of polarization",
                  std::hypot(std::abs(optics.jones.x), std::abs(optics.jones.y)));
  if (optics.model != Model::vector && optics.polarization > Polarization::unpolarized)
    reject({"model must be vector for a polarization that is radial, azimuthal or a Jones vector"});
  if (optics.dipole) {
    if (optics.model != Model::vector) reject({"model must be vector for a dipole"});
    requireLength("the length of dipole", std::sqrt(dot(*optics.dipole, *optics.dipole)));
  }
  if (optics.instrument != Instrument::confocal) return;
  requireLength("excitation", optics.excitation);
  requireBetween("pinhole", optics.pinhole, 0, widestPinhole);
}

double defocusWaves(const Optics& optics, double z, double rhoSquared) {
  const double sineSquared = optics.na * optics.na / (optics.index * optics.index) * rhoSquared;
  const double cosine = optics.model == Model::paraxial ? 1 : std::sqrt(1 - sineSquared);
  return -z * optics.index / optics.wavelength * sineSquared / (1 + cosine);
}

double defocusPerDepth(const Optics& optics) {
  return -pi * optics.na * optics.na / (optics.wavelength * optics.index);
}

void requireSystem(const System& system) {
  requirePupil(system.pupil);
  requireOptics(system.optics);
  if (system.sample) requireSample(*system.sample, system.optics);
  if (!system.pupil.birefringence.empty() && system.optics.model != Model::vector)
    reject({"birefringence needs the vector model, which has a polarization for it to change"});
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

System excitationOf(System system) {
  system.optics.instrument = Instrument::widefield;
  system.spectrum = {{system.optics.excitation, 1}};
  return system;
}

NyquistSteps nyquistSteps(const System& system) {
  const std::optional<Sample>& sample = system.sample;
  NyquistSteps steps{HUGE_VAL, HUGE_VAL};
  for (const optics::Beam& beam : optics::beamsOf(system)) {
    double range = std::abs(beam.perDepth * beam.sag(1));  // of the phase that 1 µm adds
    if (beam.layers)
      range = std::min(std::abs(beam.layers->rate(1)), 10 * range);  // a metal ends it
    if (sample && sample->scan == Scan::point) {
      // In a film the waves travel both ways.
      for (const Film& film : sample->films)
        range = std::max(range, 4 * pi * film.index * beam.perLength / system.optics.na);
    }
    steps.across = std::min(steps.across, 1 / (4 * beam.perLength));
    steps.along = std::min(steps.along, pi / range);
  }
  if (system.optics.instrument == Instrument::widefield) return steps;
  // The bandwidths of the two factors add.
  const NyquistSteps other =
      system.optics.instrument == Instrument::confocal ? nyquistSteps(excitationOf(system)) : steps;
  return {1 / (1 / steps.across + 1 / other.across), 1 / (1 / steps.along + 1 / other.along)};
}

}  // namespace zernike
