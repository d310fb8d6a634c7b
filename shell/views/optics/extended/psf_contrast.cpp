// The encircled energy and the modulation transfer function, against the diffraction limit.
#include <algorithm>

#include "views/optics/extended/extended.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::psf {
namespace {

/// The same aperture, evenly lit and without aberrations.
System perfect(const System& system) {
  return {{.obscuration = system.pupil.obscuration}, system.optics, system.spectrum};
}

void addEncircledEnergy(const FocalRegion& region, Figure& figure) {
  const EnergyCurve curve = energyCurve(region.system, region.reach(), region.z);
  const Vector limit = encircledEnergy(perfect(region.system), curve.radii, 0);
  figure
      .addPlot("energy", "Encircled energy", region.lengthAxis("radius about the axis"),
               {"fraction of all the energy", Scale::linear, 0, 1})
      .addCurve("this pupil", curve.radii, curve.fractions)
      .addCurve("diffraction limit", curve.radii, limit, Style::dashed, 2);
  addLength(region, "Radius of 50 % energy", curve.radiusHolding(0.5), figure);
  addLength(region, "Radius of 80 % energy", curve.radiusHolding(0.8), figure);
}

void addMtf(const FocalRegion& region, const Progress& progress, Figure& figure) {
  const Optics& optics = region.system.optics;
  const double cutOff = 0.5 / nyquistSteps(region.system).across;
  // A wide PSF has all its contrast at low frequencies, so the samples crowd there.
  Vector frequencies = linspace(0, 1, region.coarse ? 17 : 65);
  for (double& frequency : frequencies) frequency *= cutOff * (0.2 + 0.8 * frequency);

  const char* unit = region.physical ? "cycles/µm" : "NA/λ";
  Plot& plot = figure.addPlot("mtf", "Modulation transfer function",
                              {concat({"frequency (", unit, ")"})}, {"MTF", Scale::linear, 0, 1});
  const Effort effort{1e-4, region.coarse ? 5e7 : 1.2e10};
  constexpr double roughest = 0.03;
  double error = 0;
  int colour = 0;
  const auto add = [&](const char* label, const System& system, double angle, double z,
                       Style style) {
    const WithError<Vector> curve = mtf(system, frequencies, angle, z, effort, progress);
    error = std::max(error, curve.error);
    ++colour;
    if (curve.error > roughest) return;
    plot.addCurve(label, frequencies, curve.value, style, colour - 1);
  };
  add("along x", region.system, 0, region.z, Style::line);
  add("along y", region.system, pi / 2, region.z, Style::dashed);
  const bool linear = optics.model == Model::vector && (optics.polarization == Polarization::x ||
                                                        optics.polarization == Polarization::y);
  add(linear ? "limit along x" : "diffraction limit", perfect(region.system), 0, 0, Style::dashed);
  if (linear) add("limit along y", perfect(region.system), pi / 2, 0, Style::dashed);

  figure.addReadout("MTF cut-off", cutOff, unit);
  if (error > effort.tolerance && !region.coarse) {
    figure.addNote(Tone::warning,
                   concat({"The MTF has converged only to about ", roundedText(error, 1),
                           error > roughest ? ", so it is left out" : "",
                           ". The API's mtf takes longer and goes further."}));
  }
}

}  // namespace

void addEnergyAndMtf(const FocalRegion& region, const Progress& progress, Figure& figure) {
  if (region.scans()) {
    figure.advise(Tone::warning,
                  "Encircled energy and the MTF are computed for a widefield instrument only.",
                  "Show the widefield one", "instrument=widefield");
    return;
  }
  if (hasFiniteEnergy(region.system.pupil)) {
    addEncircledEnergy(region, figure);
    addMtf(region, progress, figure);
    return;
  }
  figure.addReadout("Encircled energy", "none: infinite energy");
  figure.addReadout("MTF", "none: infinite energy");
  figure.addNote(
      Tone::warning,
      "With α ≤ −1/2 the pupil has infinite energy, so it has no encircled energy and no "
      "MTF. Its field is finite.");
}

}  // namespace zernike::shell::psf
