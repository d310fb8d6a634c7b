// The numbers and curves that judge an image, and the check of the field itself.
#include <algorithm>
#include <array>
#include <cmath>

#include "views/optics/parts/psf_scene.hpp"
#include "zernike/error.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/theory/enz.hpp"

namespace zernike::shell::psf {
namespace {

/// In physical units, the normalised length stands beside the one in µm.
void addLength(const Scene& scene, std::string_view label, std::optional<double> length,
               Figure& figure) {
  if (!length) {
    figure.addReadout(label, scene.coarse ? "…" : "past the window");
  } else if (scene.physical) {
    figure.addReadout(label, *length,
                      concat({"µm = ", roundedText(*length / scene.unit, 3), " λ/NA"}));
  } else {
    figure.addReadout(label, *length, scene.lengthUnit());
  }
}

void addStrehl(const Scene& scene, Figure& figure) {
  const auto [ratio, error] = strehl(scene.system, scene.z, {1e-10, scene.coarse ? 2e7 : 4e8});
  const bool vector = scene.system.optics.model == Model::vector;
  figure.addReadout(vector ? "Strehl ratio (scalar)" : "Strehl ratio", ratio,
                    error > 1e-7 ? "± " + roundedText(error, 1) : "");
}

/// The radius that holds `share` of the energy, between samples 0.01 λ/NA apart.
std::optional<double> radiusHolding(double share, const Series& curve) {
  const auto above =
      std::find_if(curve.y.begin(), curve.y.end(), [=](double y) { return y >= share; });
  if (above == curve.y.end()) return std::nullopt;
  const std::size_t i = above - curve.y.begin();
  const double part = (share - curve.y[i - 1]) / (curve.y[i] - curve.y[i - 1]);
  return curve.x[i - 1] + part * (curve.x[i] - curve.x[i - 1]);
}

/// The same aperture, evenly lit and without aberrations.
System perfect(const System& system) {
  return {{.obscuration = system.pupil.obscuration}, system.optics, system.spectrum};
}

void addEncircledEnergy(const Scene& scene, Figure& figure) {
  const Vector radii =
      linspace(0, scene.reach(), 1 + 200 * std::ceil(scene.reach() / scene.unit / 2));
  Plot plot{"energy",
            "Encircled energy",
            scene.lengthAxis("radius about the axis"),
            {"share of all the energy", Scale::linear, 0, 1}};
  plot.series.push_back({"this pupil", radii, encircledEnergy(scene.system, radii, scene.z)});
  plot.series.push_back({"diffraction limit", radii,
                         encircledEnergy(perfect(scene.system), radii, 0), Style::dashed, 2});
  addLength(scene, "Radius of 50 % energy", radiusHolding(0.5, plot.series[0]), figure);
  addLength(scene, "Radius of 80 % energy", radiusHolding(0.8, plot.series[0]), figure);
  figure.addPlot(std::move(plot));
}

void addMtf(const Scene& scene, const Progress& progress, Figure& figure) {
  const Optics& optics = scene.system.optics;
  double cutOff = scene.system.spectrum.empty() ? 2 / scene.unit : 0;
  for (const auto& [wavelength, weight] : scene.system.spectrum) {
    if (weight > 0) cutOff = std::max(cutOff, 2 * optics.na / wavelength);
  }
  // A wide PSF has all its contrast at low frequencies, so the samples crowd there.
  Vector frequencies = linspace(0, 1, scene.coarse ? 17 : 65);
  for (double& frequency : frequencies) frequency *= cutOff * (0.2 + 0.8 * frequency);

  const char* unit = scene.physical ? "cycles/µm" : "NA/λ";
  Plot plot{"mtf",
            "Modulation transfer function",
            {concat({"frequency (", unit, ")"})},
            {"MTF", Scale::linear, 0, 1}};
  const Effort effort{1e-4, scene.coarse ? 5e7 : 1.2e10};
  constexpr double roughest = 0.03;
  double error = 0;
  int colour = 0;
  const auto add = [&](const char* label, const System& system, double angle, double z,
                       Style style) {
    WithError<Vector> curve = mtf(system, frequencies, angle, z, effort, progress);
    error = std::max(error, curve.error);
    ++colour;
    if (curve.error > roughest) return;
    plot.series.push_back({label, frequencies, std::move(curve.value), style, colour - 1});
  };
  add("along x", scene.system, 0, scene.z, Style::line);
  add("along y", scene.system, pi / 2, scene.z, Style::dashed);
  const bool linear = optics.model == Model::vector && (optics.polarization == Polarization::x ||
                                                        optics.polarization == Polarization::y);
  add(linear ? "limit along x" : "diffraction limit", perfect(scene.system), 0, 0, Style::dashed);
  if (linear) add("limit along y", perfect(scene.system), pi / 2, 0, Style::dashed);

  figure.addPlot(std::move(plot));
  figure.addReadout("MTF cut-off", cutOff, unit);
  if (error > effort.tolerance && !scene.coarse) {
    figure.addNote(Tone::warning,
                   concat({"The MTF has converged only to about ", roundedText(error, 1),
                           error > roughest ? ", so it is left out" : "",
                           ". The API's mtf takes longer and goes further."}));
  }
}

}  // namespace

void addReadouts(const Scene& scene, Figure& figure) {
  addStrehl(scene, figure);
  const double rms = wavefrontRms(scene.system.pupil);
  const double nanometres = 1000 * rms * scene.system.optics.wavelength;
  figure.addReadout(
      "Wavefront RMS", rms,
      scene.physical ? concat({"waves = ", roundedText(nanometres, 3), " nm"}) : "waves");

  Spot spot;
  std::optional<double> length;
  if (scene.coarse) {
    figure.addReadout("Peak intensity", "…");
  } else {
    spot = brightestSpot(scene.system, scene.z, scene.reach());
    length = axialWidth(scene.system, spot.x, spot.y, 0, scene.depth);
    figure.addReadout("Peak intensity", spot.peak);
    if (std::hypot(spot.x, spot.y) > 0.2 * scene.unit) {
      const double size = scene.physical ? 1 : scene.unit;
      const auto rounded = [&](double at) {
        return roundedText(std::round(100 * at / scene.unit) / 100 * scene.unit / size, 3);
      };
      figure.addReadout("Peak and widths are at",
                        concat({"(", rounded(spot.x), ", ", rounded(spot.y),
                                scene.physical ? ") µm" : ") λ/NA"}));
    }
  }
  addLength(scene, "FWHM along x", spot.widthX, figure);
  addLength(scene, "FWHM along y", spot.widthY, figure);
  const double perDepth = std::abs(defocusPerDepth(scene.system.optics));
  if (!length) {
    addLength(scene, "FWHM through focus", length, figure);
  } else {
    figure.addReadout("FWHM through focus", *length * (scene.physical ? 1 : perDepth),
                      scene.physical ? "µm" : "rad");
  }
  if (scene.physical) {
    figure.addReadout("λ/NA", scene.unit, "µm");
    figure.addReadout("Plane shown, z", scene.z,
                      concat({"µm, f = ", roundedText(scene.defocus() + 0.0, 3), " rad"}));
  }
}

void addEnergyAndMtf(const Scene& scene, const Progress& progress, Figure& figure) {
  if (hasFiniteEnergy(scene.system.pupil)) {
    addEncircledEnergy(scene, figure);
    addMtf(scene, progress, figure);
    return;
  }
  figure.addReadout("Encircled energy", "none: infinite energy");
  figure.addReadout("MTF", "none: infinite energy");
  figure.addNote(
      Tone::warning,
      "With α ≤ −1/2 the pupil has infinite energy, so it has no encircled energy and no "
      "MTF. Its field is finite.");
}

void addCheck(const Scene& scene, Figure& figure) {
  constexpr int count = 41;
  const double reach = scene.reach() / scene.unit;
  const double defocus = scene.defocus();
  const Vector line = linspace(-reach, reach, count);
  const ComplexArray summed = field(scene.system.pupil, line, line, {&defocus, 1});

  // The row y = 0, then the column x = 0.
  Vector x(2 * count);
  Vector y(2 * count);
  for (int i = 0; i < count; ++i) x[i] = y[count + i] = line[i];
  SeriesField series;
  try {
    series = fieldBySeries(scene.system.pupil, x, y, defocus);
  } catch (const Error& error) {
    figure.addNote(Tone::warning, concat({"Theorem 7.2 cannot check this pupil: ", error.what()}));
    return;
  }

  const Vector position = linspace(-scene.reach(), scene.reach(), count);
  Plot plot{
      "difference", "Quadrature minus Theorem 7.2", scene.lengthAxis("position"), {"|ΔU| / π"}};
  Series points{"Theorem 7.2", position, position, Style::points};
  double largest = 0;
  for (int axis = 0; axis < 2; ++axis) {
    Vector difference(count);
    for (int i = 0; i < count; ++i) {
      const Complex value = series.values[axis * count + i];
      const int pixel = axis == 0 ? count / 2 * count + i : i * count + count / 2;
      difference[i] = std::abs(summed[pixel] - value) / pi;
      if (axis == 0) points.y[i] = std::norm(value / pi);
    }
    largest = std::max(largest, peakOf(difference));
    plot.series.push_back(
        {axis == 0 ? "along x" : "along y", position, difference, Style::linePoints});
  }

  const bool sameModel =
      scene.system.optics.model == Model::paraxial && scene.system.spectrum.empty();
  for (Plot& other : figure.plots) {
    if (other.id == "section" && sameModel) other.series.push_back(points);
  }
  figure.addPlot(std::move(plot));
  figure.addReadout("Largest difference", largest, "of the clear peak");
  const bool agree =
      largest <= 1e-10 * std::max(1.0, peakOf(summed.re) / pi + peakOf(summed.im) / pi);
  std::string verdict = concat({"The quadrature and the Bessel series of Theorem 7.2 ",
                                agree ? "agree to " : "differ by ", roundedText(largest, 1),
                                " of the clear pupil's peak."});
  if (!agree && series.error / pi > largest / 10) {
    verdict += concat({" The series has not converged: its own error is about ",
                       roundedText(series.error / pi, 1), "."});
  }
  if (!sameModel)
    verdict += " The theorem is paraxial, so this checks that model, at one wavelength.";
  figure.addNote(agree ? Tone::good : Tone::warning, verdict);
}

}  // namespace zernike::shell::psf
