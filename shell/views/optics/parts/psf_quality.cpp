// The numbers that judge an image, and its caption.
#include <algorithm>
#include <cmath>

#include "views/optics/parts/focal_region.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/basis/rms.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::psf {
namespace {

void addStrehl(const FocalRegion& region, Figure& figure) {
  if (region.system.sample && !region.system.sample->films.empty()) return;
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
  Pupil pupil = inConvention(region.system.pupil, PhaseConvention::delay);
  const bool layered = region.system.sample.has_value();
  add("Wavefront RMS", pupil,
      layered         ? ", of the lens alone"
      : region.z == 0 ? ""
                      : ", without the defocus");
  if (region.z == 0 || layered) return;
  // fρ²/2π waves is this much of the mode √3 (2ρ² - 1), and a piston.
  pupil.aberrations.push_back({2, 0, region.defocus() / (4 * std::sqrt(3) * pi)});
  add("RMS with defocus", pupil, "");
}

}  // namespace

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

void addReadouts(const FocalRegion& region, Figure& figure) {
  addStrehl(region, figure);
  addRms(region, figure);

  Spot spot;
  std::optional<double> length;
  if (region.coarse) {
    figure.addReadout("Peak intensity", "…");
  } else {
    spot = brightestSpot(region.system, region.z, region.reach());
    length = axialWidth(region.system, spot.x, spot.y, region.centre, region.depth);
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
  const RealTerm largest = largestAberration(pupil.aberrations);
  const bool aberrated = largest.value != 0;
  const bool shaped = pupil.terms.size() != 1 || pupil.terms[0].n != 0;
  std::string effects;
  if (aberrated) {
    effects += concat({" Its largest aberration is ", modeName({largest.n, largest.m}), ", ",
                       roundedText(std::abs(largest.value), 2), " waves RMS."});
  }
  if (pupil.obscuration > 0) effects += " The obscuration brightens the rings.";
  if (shaped) effects += " The amplitude terms shape its light.";
  if (!shaped && pupil.alpha > 0) effects += " The soft edge dims the rings and widens the peak.";
  if (!shaped && pupil.alpha < 0)
    effects += " The bright rim narrows the peak and feeds the rings.";
  const Optics& optics = region.system.optics;
  const bool against =
      optics.polarization == Polarization::circular && (pupil.vortex == -1 || pupil.vortex == -2);
  if (pupil.vortex != 0) {
    effects += against
                   ? " The vortex turns against the polarization, which leaves light on the axis."
                   : " The vortex drives the light outwards.";
  }
  if (!pupil.birefringence.empty()) effects += " Birefringence varies the polarization across it.";
  const bool perfect = effects.empty();
  const char* subject = optics.instrument == Instrument::confocal    ? "The confocal image of a "
                        : optics.instrument == Instrument::twoPhoton ? "The two-photon image of a "
                                                                     : "The image of a ";
  if (optics.polarization == Polarization::radial)
    effects += " Radial polarization puts a field along z on the axis.";
  if (optics.polarization == Polarization::azimuthal)
    effects += " Azimuthal polarization has no field along z.";
  return concat({subject, optics.dipole ? "fixed dipole" : "point",
                 region.z == 0 ? "" : ", out of focus,", " through ",
                 perfect ? "a clear, perfect pupil." : "this pupil.", effects});
}

}  // namespace zernike::shell::psf
