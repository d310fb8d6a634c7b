// The pupil, and the intensity in a plane, along lines and through focus.
#include <algorithm>
#include <array>
#include <cmath>

#include "views/optics/parts/psf_scene.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::psf {
namespace {

constexpr std::array onAxis{0.0};

Vector mapped(const ComplexArray& values, double (*of)(Complex)) {
  Vector result(values.size());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = of(values[i]);
  return result;
}

/// Rounding noise in a real value would flip its phase between π and -π.
double phaseOf(Complex z) {
  return std::atan2(std::abs(z.imag()) < 1e-8 * std::abs(z.real()) ? 0 : z.imag(), z.real());
}

Image intensityImage(Vector values, Numbers x, Numbers y) {
  return {static_cast<int>(x.size()), static_cast<int>(y.size()),
          std::move(values),          extentOf(x, y),
          Colours::magnitude,         {"intensity", Scale::linear, 0}};
}

}  // namespace

Axis Scene::lengthAxis(const char* name) const { return {concat({name, " (", lengthUnit(), ")"})}; }

Plot planePlot(const Scene& scene, const Progress& progress) {
  Plot plot{"psf", "Point-spread function", scene.lengthAxis("x"), scene.lengthAxis("y")};
  plot.image = intensityImage(intensity(scene.system, scene.x, scene.y, {&scene.z, 1}, progress),
                              scene.x, scene.y);
  plot.equalScales = true;
  return plot;
}

void showPhase(const Scene& scene, Plot& plane) {
  const Optics& optics = scene.system.optics;
  const char* component = optics.polarization == Polarization::y ? "E_{y}" : "E_{x}";
  plane.title = concat({"Phase of ", optics.model == Model::vector ? component : "the field"});
  if (!scene.system.spectrum.empty()) {
    plane.title += concat({" at ", roundedText(optics.wavelength), " µm"});
  }
  plane.image->values = mapped(principalField(scene.system, scene.x, scene.y, scene.z), phaseOf);
  plane.image->colours = Colours::phase;
  plane.image->bar = {"phase (rad)"};
}

Plot sectionPlot(const Scene& scene, const Progress& progress) {
  const Vector line =
      linspace(-scene.reach(), scene.reach(), 4 * static_cast<int>(scene.x.size()) - 3);
  const Numbers z{&scene.z, 1};
  Plot plot{
      "section", "Cross-sections through the axis", scene.lengthAxis("position"), {"intensity"}};
  plot.series.push_back({"along x", line, intensity(scene.system, line, onAxis, z, progress)});
  plot.series.push_back(
      {"along y", line, intensity(scene.system, onAxis, line, z, progress), Style::dashed});
  return plot;
}

Plot slicePlot(const Scene& scene, bool alongY, const Progress& progress) {
  const double perDepth = defocusPerDepth(scene.system.optics);
  const int half = std::clamp(static_cast<int>(2 * scene.depth * std::abs(perDepth)), 80, 256);
  // The defocus f grows against z, and each is drawn growing to the right.
  const double last = scene.physical ? scene.depth : -scene.depth;
  const Vector z = linspace(-last, last, (scene.coarse ? half : 2 * half) + 1);
  const Vector planes = alongY ? intensity(scene.system, onAxis, scene.y, z, progress)
                               : intensity(scene.system, scene.y, onAxis, z, progress);
  Vector values(planes.size());
  for (std::size_t i = 0; i < planes.size(); ++i) {
    values[i % scene.y.size() * z.size() + i / scene.y.size()] = planes[i];
  }
  Vector shown = z;
  for (double& position : shown) position *= scene.physical ? 1 : perDepth;

  Plot plot{"slice",
            "Through focus",
            {scene.physical ? "z (µm)" : "defocus f (rad)"},
            scene.lengthAxis(alongY ? "y" : "x")};
  plot.image = intensityImage(std::move(values), shown, scene.y);
  if (scene.z != 0)
    plot.guides.push_back({scene.physical ? scene.z : scene.defocus(), "plane shown"});
  return plot;
}

void addPupilPlots(const Scene& scene, Figure& figure) {
  const Pupil& pupil = scene.system.pupil;
  const ComplexArray values = pupilImage(pupil, scene.coarse ? 96 : 192);
  figure.addPlot(
      diskPlot("phase", "Pupil phase", mapped(values, phaseOf), Colours::phase, "arg P (rad)"));
  const auto magnitude = [](Complex z) { return std::sqrt(std::norm(z)); };
  figure.addPlot(diskPlot("amplitude", "Pupil amplitude", mapped(values, magnitude),
                          Colours::magnitude, "|P|", pupil.alpha < 0));
  figure.plots.back().image->bar.least = 0;
}

}  // namespace zernike::shell::psf
