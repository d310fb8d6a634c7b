// The pupil, and the intensity in a plane, along lines and through focus.
#include <algorithm>
#include <array>
#include <cmath>

#include "views/optics/extended/extended.hpp"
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

/// Row by row for each position on the line along x or y, with a column for each z.
Vector throughFocus(const System& system, bool alongY, Numbers line, Numbers z,
                    const Progress& progress = {}) {
  const Vector planes = alongY ? intensity(system, onAxis, line, z, progress)
                               : intensity(system, line, onAxis, z, progress);
  Vector values(planes.size());
  for (std::size_t i = 0; i < planes.size(); ++i) {
    values[i % line.size() * z.size() + i / line.size()] = planes[i];
  }
  return values;
}

/// Of the amplitude terms and the vortex.
Vector amplitudePhases(const Pupil& pupil, const Points& at) {
  const bool uniform = pupil.terms.size() == 1 && pupil.terms[0].n == 0;
  Vector phases = uniform ? Vector(at.x.size(), std::arg(pupil.terms[0].value))
                          : phasesOf(complexSum(pupil.terms, pupil.alpha, at.x, at.y));
  for (std::size_t i = 0; pupil.vortex != 0 && i < phases.size(); ++i)
    phases[i] += pupil.vortex * std::atan2(at.y[i], at.x[i]);
  return phases;
}

/// What the plane shown and the sample add, in waves of the pupil's convention, and 0 at ρ² = 1/2.
Vector defocusOf(const FocalRegion& region, const Points& at) {
  const System& system = region.system;
  Vector waves(at.x.size());
  if (region.z == 0 && !system.sample) return waves;
  for (std::size_t i = 0; i < waves.size(); ++i)
    waves[i] = std::min(std::sqrt(at.x[i] * at.x[i] + at.y[i] * at.y[i]), 1.0);
  waves.push_back(std::sqrt(0.5));
  if (system.sample) {
    waves = addedWavefront(region, waves);
  } else {
    for (double& rho : waves) rho = defocusWaves(system.optics, region.z, rho * rho);
  }
  const double middle = waves.back(),
               sign = system.pupil.convention == PhaseConvention::delay ? 1 : -1;
  waves.pop_back();
  for (double& value : waves) value = sign * (value - middle);
  return waves;
}

/// The wavefront in the plane shown as colour, and the amplitude as brightness.
Plot pupilPlot(const FocalRegion& region, const Plot& amplitude) {
  const auto wavefront = [region](const Points& at) {
    const Pupil& pupil = region.system.pupil;
    Vector waves = realSum(pupil.aberrations, 0, at.x, at.y);
    const bool uniform = pupil.terms.size() == 1 && pupil.terms[0].n == 0 && pupil.vortex == 0;
    const Vector phases = uniform ? Vector(waves.size()) : amplitudePhases(pupil, at);
    const Vector added = defocusOf(region, at);
    for (std::size_t i = 0; i < waves.size(); ++i) waves[i] += phases[i] / (2 * pi) + added[i];
    return waves;
  };
  const Image& lit = *amplitude.image;
  Plot plot = diskPlot("pupil", "Pupil", lit.width, wavefront, Colours::sign, "wavefront (waves)");
  obscure(plot, region.system.pupil.obscuration);
  Image& image = *plot.image;
  image.bar.most = std::max(peakOf(image.values), 0.25);  // a small aberration is to look small
  const double brightest = std::max(barTop(amplitude), 1e-300);
  image.shade = scaledBy(lit.values, 1 / brightest);
  image.adorn = [exact = lit.exact, brightest](Image& target, Numbers x, Numbers y) {
    target.shade = scaledBy(exact(x, y), 1 / brightest);
  };
  return plot;
}

}  // namespace

Axis FocalRegion::lengthAxis(const char* name) const {
  return {concat({name, " (", lengthUnit(), ")"})};
}

Plot planePlot(const FocalRegion& region, const Progress& progress) {
  Image image = intensityImage(
      intensity(region.system, region.x, region.y, {&region.z, 1}, progress), region.x, region.y);
  image.exact = [region](Numbers x, Numbers y) {
    return intensity(region.system, x, y, {&region.z, 1});
  };
  return imagePlot("psf", "Point-spread function", region.lengthAxis("x"), region.lengthAxis("y"),
                   std::move(image));
}

void showPhase(const FocalRegion& region, Plot& plane) {
  const Optics& optics = region.system.optics;
  const char* component = optics.dipole                            ? "d·E"
                          : optics.polarization == Polarization::y ? "E_{y}"
                                                                   : "E_{x}";
  plane.title = concat({"Phase of ", optics.model == Model::vector ? component : "the field"});
  if (!region.system.spectrum.empty() || region.scans()) {
    plane.title += concat({" at ", roundedText(optics.wavelength), " µm"});
  }
  plane.image->exact = [region](Numbers x, Numbers y) {
    return phasesOf(principalField(region.system, x, y, region.z));
  };
  plane.image->values = plane.image->exact(region.x, region.y);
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
  for (const bool alongY : {false, true}) {
    plot.series[alongY ? 1 : 0].exact = [region, alongY](Numbers at) {
      return throughFocus(region.system, alongY, at, {&region.z, 1});
    };
  }
  return plot;
}

Plot slicePlot(const FocalRegion& region, bool alongY, const Progress& progress) {
  const double perDepth = defocusPerDepth(region.system.optics);
  const int half = std::clamp(static_cast<int>(2 * region.depth * std::abs(perDepth)), 80, 256);
  // The defocus f grows against z, and each is drawn growing to the right.
  const double last = region.physical ? region.depth : -region.depth;
  const std::optional<Sample>& sample = region.system.sample;
  const double least = sample ? sample->leastZ() - region.centre + 2e-11 : -HUGE_VAL;
  const Vector steps =
      linspace(std::max(-last, least), last, (region.coarse ? half : 2 * half) + 1);
  const Vector shown = scaledBy(steps, region.physical ? 1 : perDepth);
  const auto exact = [region, alongY, perDepth, least](Numbers along, Numbers across,
                                                       const Progress& told = {}) {
    Vector z = scaledBy(along, region.physical ? 1 : 1 / perDepth);
    for (double& plane : z) plane = std::max(plane, least) + region.centre;
    return throughFocus(region.system, alongY, across, z, told);
  };

  Plot plot{"slice",
            "Through focus: click a plane",
            {!region.physical     ? "defocus f (rad)"
             : region.centre == 0 ? "z (µm)"
                                  : "z from best focus (µm)"},
            region.lengthAxis(alongY ? "y" : "x")};
  plot.image = intensityImage(exact(shown, region.y, progress), shown, region.y);
  plot.image->exact = exact;
  plot.addGuide(region.physical ? region.z - region.centre : region.defocus(), "plane shown");
  plot.rings.push_back(
      {0, 0, 0, region.physical ? "z" : "defocus", "", "", region.physical ? "defocus=0" : ""});
  return plot;
}

void addPupilPlots(const FocalRegion& region, bool inParts, Figure& figure) {
  const Pupil& pupil = region.system.pupil;
  // A gentle pupil is drawn as well from fewer points.
  double steepness = std::abs(pupil.vortex) * 20 + (region.system.sample ? 20 : 0);
  for (const RealTerm& term : pupil.aberrations)
    steepness += std::abs(term.value) * term.n * (term.n + 1) + (term.n > 8 ? 20 : 0);
  for (const ComplexTerm& term : pupil.terms) steepness += term.n;
  const int side =
      region.coarse || (steepness < 6 && pupil.alpha == std::floor(pupil.alpha)) ? 96 : 192;
  Plot amplitude = pupilAmplitudePlot(pupil, side);
  Plot whole = pupilPlot(region, amplitude);
  if (inParts) {
    const auto phase = [pupil](const Points& at) {
      Vector phases = amplitudePhases(pupil, at);
      const Vector waves = realSum(pupil.aberrations, 0, at.x, at.y);
      for (std::size_t i = 0; i < phases.size(); ++i) {
        phases[i] += 2 * pi * waves[i];
        phases[i] -= 2 * pi * std::ceil(phases[i] / (2 * pi) - 0.5);
      }
      return phases;
    };
    obscure(figure.addPlot(
                diskPlot("phase", "Pupil phase", side, phase, Colours::phase, "arg P (rad)")),
            pupil.obscuration);
    figure.addPlot(std::move(amplitude));
  }
  figure.addPlot(std::move(whole));
}

}  // namespace zernike::shell::psf
