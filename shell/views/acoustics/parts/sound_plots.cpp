// The shared plots and readouts of the acoustic views.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/acoustics/parts/sound.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/text.hpp"

namespace zernike::shell::sound {
namespace {

constexpr int mapSide = 200;
constexpr int largestMap = 600;
constexpr double shownDecibels = 50;

}  // namespace

double decibels(double ratio) { return 20 * std::log10(std::max(ratio, 1e-100)); }

void addParts(Plot& plot, std::string_view symbol, Numbers x, const ComplexArray& y, double scale,
              Style style) {
  plot.addCurve(concat({"Re ", symbol}), x, scaledBy(y.re, scale), style, 0);
  plot.addCurve(concat({"Im ", symbol}), x, scaledBy(y.im, scale), style, 1);
}

void clipProfile(Plot& plot, double within) {
  clipAtRim(plot, Vector(plot.series.size(), within), {0.05, 0.05});
}

Vector profileRadii() {
  Vector rho(400);
  for (std::size_t i = 0; i < rho.size(); ++i) rho[i] = std::sin(pi / 2 * i / rho.size());
  return rho;
}

void addProfilePlot(Figure& figure, const Profile& profile, const SoundUnits& units) {
  const auto velocity = [profile, units](Numbers w) {
    const Vector rho = scaledBy(w, 1 / units.length.size);
    Vector v = units.velocity.shown(radialSum(0, profile.alpha, profile.coefficients, rho));
    for (std::size_t i = 0; i < v.size() && rho[i] < profile.inner; ++i) v[i] = 0;
    return v;
  };
  Plot& plot =
      figure
          .addPlot("profile", profile.focus ? "Velocity, before focusing" : "Velocity profile",
                   {units.length.label("w")}, {units.velocity.label("v")})
          .addFunction("v", units.length.shown(profileRadii()), velocity);
  clipProfile(
      plot, (profile.alpha < 0 ? std::max(0.98, (1 + profile.inner) / 2) : 1) * units.length.size);
}

Image quantityImage(const Inputs& in, const ComplexArray& values, std::string_view symbol,
                    const DisplayUnit& unit, const DisplayUnit& reference) {
  const bool level = in.is("quantity", "level");
  Image image = componentImage(values, level ? "magnitude" : in.choice("quantity"), symbol);
  if (image.colours == Colours::phase) return image;
  image.values = scaledBy(image.values, level ? unit.size / reference.size : unit.size);
  image.bar.label = level ? reference.label(symbol) : unit.label(image.bar.label);
  if (!level) return image;
  image.bar.least = decibels(peakOf(image.values)) - shownDecibels;
  for (double& value : image.values) value = decibels(value);
  return image;
}

Vector pressureCurve(const Inputs& in, const ComplexArray& pressure, const SoundUnits& units) {
  if (!in.is("quantity", "level")) return units.pressure.shown(magnitudes(pressure));
  return quantityImage(in, pressure, "p", units.pressure, units.reference).values;
}

Axis pressureAxis(const Inputs& in, const SoundUnits& units) {
  return {in.is("quantity", "level") ? units.reference.label("p") : units.pressure.label("|p|")};
}

FieldMap::FieldMap(const Inputs& in, double ka, double depth) {
  // Four points a wavelength keep the interference fringes from beating against the pixels.
  const auto countFor = [&](double span) {
    const int half = static_cast<int>(std::min(span * ka / pi, largestMap / 2.0));
    return in.coarse() ? mapSide / 4 : std::max(2 * half, mapSide);
  };
  const double reach = in.real("reach");
  const int side = countFor(2 * reach);
  w = linspace(reach / side, reach - reach / side, side / 2);
  z = linspace(0, depth, countFor(depth));
}

void FieldMap::addTo(Figure& figure, const Inputs& in, const SoundField& field,
                     const SoundUnits& units) const {
  const std::size_t half = w.size();
  const ComplexArray pressure = field(w, z);
  ComplexArray pixels(2 * pressure.size());
  for (std::size_t j = 0; j < z.size(); ++j) {
    for (std::size_t i = 0; i < half; ++i) {
      pixels.set((half - 1 - i) * z.size() + j, pressure[j * half + i]);
      pixels.set((half + i) * z.size() + j, pressure[j * half + i]);
    }
  }
  Plot& plot = figure.addPlot("map", "Pressure in a plane through the axis",
                              {units.length.label("z")}, {units.length.label("w")});
  plot.wide = true;
  plot.image = quantityImage(in, pixels, "p", units.pressure, units.reference);
  plot.image->width = int(z.size());
  plot.image->height = int(2 * half);
  const double top = in.real("reach") * units.length.size;
  plot.image->extent = extentOf(units.length.shown(z), Vector{0});
  plot.image->extent.bottom = -top;
  plot.image->extent.top = top;
  plot.image->exact = [&in, field, units](Numbers along, Numbers across) {
    Vector depths = scaledBy(along, 1 / units.length.size);
    Vector radii = scaledBy(across, 1 / units.length.size);
    for (double& depth : depths) depth = std::max(depth, 0.0);
    for (double& radius : radii) radius = std::abs(radius);
    const ComplexArray planes = field(radii, depths);
    ComplexArray rows(planes.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
      rows.set(i % radii.size() * depths.size() + i / radii.size(), planes[i]);
    return quantityImage(in, rows, "p", units.pressure, units.reference).values;
  };

  const bool showsWaves = !in.is("quantity", "magnitude") && !in.is("quantity", "level");
  const double step = std::max(w[1] - w[0], showsWaves ? z[1] : 0);
  if (!in.coarse() && units.ka * step > pi) {
    figure.addNote(Tone::plain,
                   "The map's points are more than half a wavelength apart. Each is exact, but "
                   "fine patterns may be false: zoom in to resolve them.");
  }
}

std::string FieldMap::script() const {
  return concat({"  w: ", jsLinspace(w.front(), w.back(), int(w.size())),
                 ",\n  z: ", jsLinspace(0, z.back(), int(z.size())), ",\n"});
}

Vector directivityAngles(double ka, double widest) {
  return linspace(-widest, widest, 2 * int(widest * (115 + 4 * ka)) + 1);
}

void addDirectivity(Figure& figure, Numbers angles, const FarField& far) {
  Vector levels = magnitudes(far.amplitude);
  const double peak = peakOf(levels);
  for (double& level : levels) {
    level = std::max(peak > 0 ? decibels(level / peak) : -shownDecibels, -shownDecibels);
  }

  const Axis level{"level (dB re peak)", Scale::linear, -shownDecibels, 0};
  figure.addPlot("directivity", "Directivity", {"θ (°)"}, level)
      .addCurve("far field", degrees.shown(angles), levels)
      .polar = true;
}

Figure soundFigure(const SoundUnits& units, std::string_view more) {
  Figure figure;
  if (units.physical && units.ka > 0) figure.addReadout("ka", units.ka);
  figure.conventions = concat({"Time factor exp(+iωt). The basis is not normalised. ",
                               units.physical ? "Amplitudes are peak values; levels are of the RMS "
                                                "pressure; power is the time average, ½∫ p v* dS."
                                              : "Lengths are in radii a, and v_{0} is the unit of "
                                                "velocity; power is ∫ p v* dS, without a factor ½.",
                               more});
  return figure;
}

void addRadiationReadouts(Figure& figure, const FarField& far, double power,
                          const SoundUnits& units) {
  if (std::isfinite(far.index)) {
    figure.addReadout("Directivity index", far.index, "dB");
  } else {
    figure.addReadout("Directivity index", "diverges to −∞: a null on the axis");
  }
  figure.addReadout("Radiated power", power * units.power.size, units.power.name);
}

void checkPower(Figure& figure, const char* label, double power, const FarField& far) {
  if (far.power == 0) return figure.addReadout(label, "none: the power underflows");
  addCheck(figure, {label, far.power, "relative"}, {&power, 1}, {&far.power, 1});
}

void addImpedanceReadouts(Figure& figure, Complex impedance, const SoundUnits& units) {
  if (!std::isfinite(std::abs(impedance) * units.impedance.size)) {
    figure.addReadout("Radiation impedance", "diverges: no net volume is moved");
    return;
  }
  impedance *= units.impedance.size;
  figure.addReadout("Radiation resistance", impedance.real(), units.impedance.name);
  figure.addReadout("Radiation reactance", impedance.imag(), units.impedance.name);
}

Vector sweepOf(double last, double step) {
  Vector ka{leastKa};
  while (ka.back() < last) ka.push_back(std::min({1.12 * ka.back(), ka.back() + step, last}));
  return ka;
}

Plot& addSweepPlot(Figure& figure, const char* id, const char* title, Axis y,
                   const SoundUnits& units) {
  const Axis x{units.physical ? "frequency (Hz)" : "ka", Scale::log};
  return figure.addPlot(id, title, x, std::move(y)).addGuide(units.ka * units.frequency.size);
}

}  // namespace zernike::shell::sound
