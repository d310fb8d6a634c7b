// The pupil, and the intensity in a plane, along lines and through focus.
#include <algorithm>
#include <array>
#include <cmath>

#include "views/optics/parts/focal_region.hpp"
#include "views/plotting/images.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::psf {
namespace {

constexpr std::array onAxis{0.0};

/// Rounding noise in a real value would flip its phase between π and -π.
Vector phasesOf(const ComplexArray& z) {
  Vector phases(z.size());
  for (std::size_t i = 0; i < z.size(); ++i) {
    phases[i] = std::atan2(std::abs(z.im[i]) < 1e-8 * std::abs(z.re[i]) ? 0 : z.im[i], z.re[i]);
  }
  return phases;
}

Image intensityImage(Vector values, Numbers x, Numbers y) {
  return {static_cast<int>(x.size()), static_cast<int>(y.size()),
          std::move(values),          extentOf(x, y),
          Colours::magnitude,         {"intensity", Scale::linear, 0}};
}

}  // namespace

Axis FocalRegion::lengthAxis(const char* name) const {
  return {concat({name, " (", lengthUnit(), ")"})};
}

Plot planePlot(const FocalRegion& region, const Progress& progress) {
  Vector values = intensity(region.system, region.x, region.y, {&region.z, 1}, progress);
  return imagePlot("psf", "Point-spread function", region.lengthAxis("x"), region.lengthAxis("y"),
                   intensityImage(std::move(values), region.x, region.y));
}

void showPhase(const FocalRegion& region, Plot& plane) {
  const Optics& optics = region.system.optics;
  const char* component = optics.polarization == Polarization::y ? "E_{y}" : "E_{x}";
  plane.title = concat({"Phase of ", optics.model == Model::vector ? component : "the field"});
  if (!region.system.spectrum.empty()) {
    plane.title += concat({" at ", roundedText(optics.wavelength), " µm"});
  }
  plane.image->values = phasesOf(principalField(region.system, region.x, region.y, region.z));
  plane.image->colours = Colours::phase;
  plane.image->bar = {"phase (rad)"};
}

Plot sectionPlot(const FocalRegion& region, const Progress& progress) {
  const Vector line =
      linspace(-region.reach(), region.reach(), 4 * static_cast<int>(region.x.size()) - 3);
  const Numbers z{&region.z, 1};
  Plot plot{
      "section", "Cross-sections through the axis", region.lengthAxis("position"), {"intensity"}};
  plot.addCurve("along x", line, intensity(region.system, line, onAxis, z, progress));
  plot.addCurve("along y", line, intensity(region.system, onAxis, line, z, progress),
                Style::dashed);
  return plot;
}

Plot slicePlot(const FocalRegion& region, bool alongY, const Progress& progress) {
  const double perDepth = defocusPerDepth(region.system.optics);
  const int half = std::clamp(static_cast<int>(2 * region.depth * std::abs(perDepth)), 80, 256);
  // The defocus f grows against z, and each is drawn growing to the right.
  const double last = region.physical ? region.depth : -region.depth;
  const Vector z = linspace(-last, last, (region.coarse ? half : 2 * half) + 1);
  const Vector planes = alongY ? intensity(region.system, onAxis, region.y, z, progress)
                               : intensity(region.system, region.y, onAxis, z, progress);
  Vector values(planes.size());
  for (std::size_t i = 0; i < planes.size(); ++i) {
    values[i % region.y.size() * z.size() + i / region.y.size()] = planes[i];
  }
  const Vector shown = scaledBy(z, region.physical ? 1 : perDepth);

  Plot plot{"slice",
            "Through focus",
            {region.physical ? "z (µm)" : "defocus f (rad)"},
            region.lengthAxis(alongY ? "y" : "x")};
  plot.image = intensityImage(std::move(values), shown, region.y);
  if (region.z != 0) plot.addGuide(region.physical ? region.z : region.defocus(), "plane shown");
  return plot;
}

void addPupilPlots(const FocalRegion& region, Figure& figure) {
  const Pupil& pupil = region.system.pupil;
  const ComplexArray values = pupilImage(pupil, region.coarse ? 96 : 192);
  figure.addPlot(diskPlot("phase", "Pupil phase", phasesOf(values), Colours::phase, "arg P (rad)"));
  figure.addPlot(pupilAmplitudePlot(values, pupil.alpha));
}

}  // namespace zernike::shell::psf
