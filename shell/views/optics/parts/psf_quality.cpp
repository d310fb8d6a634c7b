// The numbers and curves that judge an image.
#include <algorithm>
#include <cmath>

#include "views/optics/parts/focal_region.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::psf {
namespace {

/// In physical units, the normalised length stands beside the one in µm.
void addLength(const FocalRegion& region, std::string_view label, std::optional<double> length,
               Figure& figure) {
  if (!length) {
    figure.addReadout(label, region.coarse ? "…" : "past the window");
  } else if (region.physical) {
    figure.addReadout(label, *length,
                      concat({"µm = ", roundedText(*length / region.unit, 3), " λ/NA"}));
  } else {
    figure.addReadout(label, *length, region.lengthUnit());
  }
}

void addStrehl(const FocalRegion& region, Figure& figure) {
  const auto [ratio, error] = strehl(region.system, region.z, {1e-10, region.coarse ? 2e7 : 4e8});
  const bool vector = region.system.optics.model == Model::vector;
  figure.readouts.push_back(
      {vector ? "Strehl ratio (scalar)" : "Strehl ratio", ratio, "", error > 1e-7 ? error : 0});
}

void addRms(const FocalRegion& region, Figure& figure) {
  const auto add = [&](const char* label, const Pupil& pupil, const char* remark) {
    const double rms = wavefrontRms(pupil);
    const std::string nanometres = roundedText(1000 * rms * region.system.optics.wavelength, 3);
    figure.addReadout(label, rms,
                      concat({"waves", region.physical ? " = " + nanometres + " nm" : "", remark}));
  };
  Pupil pupil = region.system.pupil;
  add("Wavefront RMS", pupil, region.z == 0 ? "" : ", without the defocus");
  if (region.z == 0) return;
  // fρ²/2π waves is this much of the mode √3 (2ρ² - 1), and a piston.
  pupil.aberrations.push_back({2, 0, region.defocus() / (4 * std::sqrt(3) * pi)});
  add("RMS with defocus", pupil, "");
}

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

void addReadouts(const FocalRegion& region, Figure& figure) {
  addStrehl(region, figure);
  addRms(region, figure);

  Spot spot;
  std::optional<double> length;
  if (region.coarse) {
    figure.addReadout("Peak intensity", "…");
  } else {
    spot = brightestSpot(region.system, region.z, region.reach());
    length = axialWidth(region.system, spot.x, spot.y, 0, region.depth);
    figure.addReadout("Peak intensity", spot.peak);
    if (std::hypot(spot.x, spot.y) > 0.2 * region.unit) {
      const double size = region.physical ? 1 : region.unit;
      const auto rounded = [&](double at) {
        return roundedText(std::round(100 * at / region.unit) / 100 * region.unit / size, 3);
      };
      figure.addReadout("Peak and widths are at",
                        concat({"(", rounded(spot.x), ", ", rounded(spot.y),
                                region.physical ? ") µm" : ") λ/NA"}));
    }
  }
  addLength(region, "FWHM along x", spot.widthX, figure);
  addLength(region, "FWHM along y", spot.widthY, figure);
  const double perDepth = std::abs(defocusPerDepth(region.system.optics));
  if (!length) {
    addLength(region, "FWHM through focus", length, figure);
  } else {
    figure.addReadout("FWHM through focus", *length * (region.physical ? 1 : perDepth),
                      region.physical ? "µm" : "rad");
  }
  if (region.physical) {
    figure.addReadout("λ/NA", region.unit, "µm");
    figure.addReadout("Plane shown, z", region.z,
                      concat({"µm, f = ", roundedText(region.defocus() + 0.0, 3), " rad"}));
  }
}

std::string captionOf(const FocalRegion& region) {
  const Pupil& pupil = region.system.pupil;
  const auto smaller = [](const RealTerm& a, const RealTerm& b) {
    return (a.n > 1) * std::abs(a.value) < (b.n > 1) * std::abs(b.value);
  };
  const auto largest =
      std::max_element(pupil.aberrations.begin(), pupil.aberrations.end(), smaller);
  const bool aberrated =
      largest != pupil.aberrations.end() && largest->n > 1 && largest->value != 0;
  const bool shaped = pupil.terms.size() != 1 || pupil.terms[0].n != 0;
  std::string effects;
  if (aberrated) {
    effects += concat({" Its largest aberration is ", modeName({largest->n, largest->m}), ", ",
                       roundedText(std::abs(largest->value), 2), " waves RMS."});
  }
  if (pupil.obscuration > 0) effects += " The obscuration brightens the rings.";
  if (shaped) effects += " The amplitude terms shape its light.";
  if (!shaped && pupil.alpha > 0) effects += " The soft edge dims the rings and widens the peak.";
  if (!shaped && pupil.alpha < 0)
    effects += " The bright rim narrows the peak and feeds the rings.";
  const bool perfect = effects.empty();
  return concat({"The image of a point", region.z == 0 ? "" : ", out of focus,", " through ",
                 perfect ? "a clear, perfect pupil." : "this pupil.", effects});
}

void addEnergyAndMtf(const FocalRegion& region, const Progress& progress, Figure& figure) {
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
