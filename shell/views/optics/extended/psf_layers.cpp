// A sample in `psf`: its layers with their rays, and what its depth does to the focus.
#include <algorithm>
#include <cmath>

#include "views/optics/extended/extended.hpp"
#include "views/plotting/images.hpp"
#include "zernike/error.hpp"
#include "zernike/optics/focus.hpp"

namespace zernike::shell::psf {
namespace {

constexpr int sphericalOrder = 8;

double indexAt(const System& system, double position) {
  const Sample& sample = *system.sample;
  double index = sample.index;
  for (auto film = sample.films.rbegin(); film != sample.films.rend() && position < 0; ++film) {
    index = film->index;
    position += film->thickness;
  }
  for (auto plate = sample.plates.rbegin(); plate != sample.plates.rend() && position < 0;
       ++plate) {
    index = plate->index;
    position += plate->thickness;
  }
  return position < 0 ? system.optics.index : index;
}

/// The light runs from left to right, as in the slice through focus.
void addRays(const FocalRegion& region, double lead, double end, Plot& plot) {
  const double inner = region.system.pupil.obscuration;
  Series passing{"rays", {}, {}, Style::line, 0},
      reflected{"totally reflected", {}, {}, Style::dashed, 1};
  for (const double rho : linspace(inner + (1 - inner) / 7, 1, inner > 0.8 ? 2 : 7)) {
    const Ray ray = traceRay(region.system, rho, region.z, lead, end);
    Series& series = ray.reflected ? reflected : passing;
    for (const double side : {-1.0, 1.0}) {
      const auto add = [&](double along, double across) {
        series.x.push_back(along);
        series.y.push_back(side * across);
      };
      for (std::size_t k = 0; k < ray.along.size(); ++k) add(ray.along[k], ray.across[k]);
      for (std::size_t k = ray.along.size(); ray.reflected && k-- > 0;)
        add(ray.along[k], 2 * ray.across.back() - ray.across[k]);
      add(end, NAN);
    }
  }
  for (Series* series : {&passing, &reflected}) {
    if (!series->x.empty()) plot.series.push_back(std::move(*series));
  }
}

Plot layersPlot(const FocalRegion& region) {
  const System& system = region.system;
  const Sample& sample = *system.sample;
  const double point = sample.depth + (sample.scan == Scan::point ? region.z : 0);
  double top = sample.top();
  for (const Plate& plate : sample.plates) top -= plate.thickness;
  const double margin = std::max(0.3 * (std::max(point, 0.0) - top), system.optics.wavelength);
  const double left = top - margin, right = std::max(point, 0.0) + margin,
               half = 0.6 * (right - left);

  const auto indices = [system](Numbers x, Numbers y) {
    Vector values;
    for (std::size_t i = 0; i < x.size() * y.size(); ++i)
      values.push_back(indexAt(system, x[i % x.size()]));
    return values;
  };
  constexpr int columns = 1024;
  const double step = (right - left) / columns;
  Image image{columns,
              1,
              indices(linspace(left + step / 2, right - step / 2, columns), Vector{0}),
              {left, right, -half, half},
              Colours::light,
              {"refractive index"},
              false};
  image.exact = indices;
  image.bar.least = 0;  // so that the greys are light, and the rays stand out
  Plot plot = imagePlot("layers", "Layers and rays", {"depth (µm)", Scale::linear, left, right},
                        {"x (µm)", Scale::linear, -half, half}, std::move(image));
  addRays(region, margin, right, plot);
  plot.addGuide(point, "point");
  return plot;
}

/// At the best focus for each depth, with everything else as it is.
void addDepthCurves(const FocalRegion& region, const Progress& progress, Figure& figure) {
  System system = region.system;
  const double present = system.sample->depth;
  Vector depths = linspace(0, 1, region.coarse ? 4 : 13);
  for (double& depth : depths) depth *= (0.3 + 0.7 * depth) * std::max(present, 30.0);
  Vector shift, peak, across, along;
  std::vector<Vector> terms(sphericalOrder / 2 - 1);
  for (const double depth : depths) {
    report(progress, 1.0 * shift.size() / depths.size(), "Focusing at each depth");
    system.sample->depth = depth;
    const double z = shift.emplace_back(bestFocus(system));
    const Spot spot = brightestSpot(system, z, 1.5 * region.unit);
    const double reach = 2 / std::abs(defocusWaves(system.optics, 1, 1)) + 0.3 * std::abs(z);
    peak.push_back(spot.peak);
    across.push_back(spot.widthX.value_or(NAN));
    along.push_back(axialWidth(system, spot.x, spot.y, z, reach).value_or(NAN));
    const std::vector<RealTerm> spherical = equivalentAberrations(system, z, sphericalOrder);
    for (std::size_t k = 0; k < terms.size(); ++k) terms[k].push_back(spherical[k + 1].value);
  }
  const auto add = [&](const char* id, const char* title, Axis y) -> Plot& {
    return figure.addPlot(id, title, {"depth (µm)"}, std::move(y)).addGuide(std::max(present, 0.0));
  };
  add("shift", "Focal shift", {"z of the best focus (µm)"})
      .addCurve("", depths, shift, Style::linePoints);
  add("peak", "Peak against depth", {"intensity", Scale::linear, 0})
      .addCurve("", depths, peak, Style::linePoints);
  add("widths", "Widths against depth", {"FWHM (µm)", Scale::linear, 0})
      .addCurve("along x", depths, across, Style::linePoints)
      .addCurve("through focus", depths, along, Style::linePoints);
  Plot& plot = add("spherical", "Equivalent Zernike terms", {"delay (waves RMS)"});
  for (std::size_t k = 0; k < terms.size(); ++k)
    plot.addCurve(concat({"(", 4 + 2 * k, ", 0)"}), depths, terms[k], Style::linePoints);
}

std::string captionFor(const FocalRegion& region) {
  const Sample& sample = *region.system.sample;
  const Optics& optics = region.system.optics;
  if (!sample.films.empty())
    return "The focus in and under thin films. Light reflected at their faces makes standing "
           "waves.";
  if (optics.na * region.system.pupil.obscuration > sample.index)
    return "Every ray is past the critical angle, so only an evanescent field enters the sample.";
  std::string text =
      concat({optics.dipole ? "A fixed dipole " : "A point ", roundedText(sample.depth, 3),
              " µm deep in a sample of index ", roundedText(sample.index, 4)});
  for (const Plate& plate : sample.plates) {
    const double excess = plate.thickness - plate.designThickness.value_or(plate.thickness);
    if (excess != 0)
      text += concat({", under a glass ", roundedText(std::abs(excess), 3), " µm too ",
                      excess > 0 ? "thick" : "thin"});
  }
  return text + (optics.na > sample.index ? ". The outer rays are past the critical angle." : ".");
}

}  // namespace

double focusOf(const System& system) { return bestFocus(system); }

Vector addedWavefront(const FocalRegion& region, Numbers rho) {
  return sampleWavefront(region.system, rho, region.z);
}

void addSample(const FocalRegion& region, bool overDepth, const Progress& progress,
               Figure& figure) {
  const System& system = region.system;
  const double focus = region.centre != 0 ? region.centre : bestFocus(system);
  figure.addPlot(layersPlot(region));
  figure.addReadout("Focal shift", focus, "µm");
  if (system.sample->scan == Scan::stage)
    figure.addReadout("Stage travel to best focus", system.sample->depth - focus,
                      "µm past the interface");
  for (const RealTerm& term : equivalentAberrations(system, focus, sphericalOrder)) {
    if (term.n > 2)
      figure.addReadout(concat({"Sample's (", term.n, ", 0)"}), term.value, "waves of delay");
  }
  figure.caption = captionFor(region);
  if (overDepth) addDepthCurves(region, progress, figure);
}

}  // namespace zernike::shell::psf
