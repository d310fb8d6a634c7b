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
constexpr double shownDecibels = 50;

double decibels(double ratio) { return 20 * std::log10(std::max(ratio, 1e-100)); }

}  // namespace

Plot& newPlot(Figure& figure, std::string_view id, std::string_view title, std::string_view x,
              std::string_view y) {
  Plot& plot = figure.plots.emplace_back();
  plot.id = id;
  plot.title = title;
  plot.x.label = x;
  plot.y.label = y;
  return plot;
}

Series& addCurve(Plot& plot, std::string_view label, Numbers x, Numbers y, Style style) {
  Series& series = plot.series.emplace_back();
  series.label = label;
  series.x.assign(x.begin(), x.end());
  series.y.assign(y.begin(), y.end());
  series.style = style;
  return series;
}

void addParts(Plot& plot, std::string_view symbol, Numbers x, const ComplexArray& y, double scale,
              Style style) {
  addCurve(plot, concat({"Re ", symbol}), x, Unit{scale}.shown(y.re), style).colour = 0;
  addCurve(plot, concat({"Im ", symbol}), x, Unit{scale}.shown(y.im), style).colour = 1;
}

void clipToInterior(Plot& plot, double within) {
  double least = 0;
  double most = 0;
  for (const Series& series : plot.series) {
    for (std::size_t i = 0; i < series.x.size() && series.x[i] <= within; ++i) {
      least = std::min(least, series.y[i]);
      most = std::max(most, series.y[i]);
    }
  }
  if (least == most) return;
  plot.y.least = least - 0.05 * (most - least);
  plot.y.most = most + 0.05 * (most - least);
}

Vector magnitudes(const ComplexArray& values) {
  Vector result(values.size());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = std::abs(values[i]);
  return result;
}

double differenceOfPeak(const ComplexArray& a, const ComplexArray& b) {
  double worst = 0;
  for (std::size_t i = 0; i < a.size(); ++i) worst = std::max(worst, std::abs(a[i] - b[i]));
  return worst == 0 ? 0 : worst / std::max(peakOf(magnitudes(b)), worst);
}

Vector profileRadii() {
  Vector rho(400);
  for (std::size_t i = 0; i < rho.size(); ++i) rho[i] = std::sin(pi / 2 * i / rho.size());
  return rho;
}

void addProfilePlot(Figure& figure, const Profile& profile, const SoundUnits& units) {
  const Vector rho = profileRadii();
  Plot& plot = newPlot(figure, "profile", "Velocity profile", units.length.label("w"),
                       units.velocity.label("v"));
  addCurve(plot, "v", units.length.shown(rho),
           units.velocity.shown(radialSum(0, profile.alpha, profile.coefficients, rho)));
  clipToInterior(plot, (profile.alpha < 0 ? 0.98 : 1) * units.length.size);
}

Image quantityImage(const Inputs& in, const ComplexArray& values, std::string_view symbol,
                    const Unit& unit, const Unit& reference) {
  Image image;
  if (in.is("quantity", "real") || in.is("quantity", "imaginary")) {
    const bool isReal = in.is("quantity", "real");
    image.values = unit.shown(isReal ? values.re : values.im);
    image.colours = Colours::sign;
    image.bar.label = unit.label(concat({isReal ? "Re " : "Im ", symbol}));
  } else if (in.is("quantity", "phase")) {
    for (std::size_t i = 0; i < values.size(); ++i) image.values.push_back(std::arg(values[i]));
    image.colours = Colours::phase;
    image.bar.label = concat({"arg ", symbol, " (rad)"});
  } else if (in.is("quantity", "magnitude")) {
    image.values = unit.shown(magnitudes(values));
    image.bar.label = unit.label(concat({"|", symbol, "|"}));
  } else {
    image.values = Unit{unit.size / reference.size}.shown(magnitudes(values));
    image.bar.least = decibels(peakOf(image.values)) - shownDecibels;
    for (double& value : image.values) value = decibels(value);
    image.bar.label = reference.label(symbol);
  }
  return image;
}

FieldMap::FieldMap(const Inputs& in) {
  const int side = in.coarse() ? mapSide / 4 : mapSide;
  const double reach = in.real("reach");
  w = linspace(reach / side, reach - reach / side, side / 2);
  z = linspace(0, in.real("depth"), side);
}

void FieldMap::addTo(Figure& figure, const Inputs& in, const ComplexArray& pressure,
                     const SoundUnits& units) const {
  const std::size_t half = w.size();
  ComplexArray pixels(2 * pressure.size());
  for (std::size_t j = 0; j < z.size(); ++j) {
    for (std::size_t i = 0; i < half; ++i) {
      pixels.set((half - 1 - i) * z.size() + j, pressure[j * half + i]);
      pixels.set((half + i) * z.size() + j, pressure[j * half + i]);
    }
  }
  Plot& plot = newPlot(figure, "map", "Pressure in a plane through the axis",
                       units.length.label("z"), units.length.label("w"));
  plot.wide = true;
  plot.image = quantityImage(in, pixels, "p", units.pressure, units.reference);
  plot.image->width = int(z.size());
  plot.image->height = int(2 * half);
  const double top = in.real("reach") * units.length.size;
  plot.image->extent = extentOf(units.length.shown(z), Vector{0});
  plot.image->extent.bottom = -top;
  plot.image->extent.top = top;

  const bool showsWaves = !in.is("quantity", "magnitude") && !in.is("quantity", "level");
  const double step = std::max(w[1] - w[0], showsWaves ? z[1] : 0);
  if (!in.coarse() && units.ka * step > pi) {
    figure.addNote(Tone::plain,
                   "The map's points are more than half a wavelength apart. Each is exact, but "
                   "fine patterns may be false: make the map smaller to resolve them.");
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
  Plot& plot = newPlot(figure, "directivity", "Directivity", "θ (°)", "level (dB re peak)");
  plot.polar = true;
  plot.y.least = -shownDecibels;
  plot.y.most = 0;
  addCurve(plot, "far field", Unit{180 / pi}.shown(angles), levels);
}

void addIndexReadout(Figure& figure, const FarField& far) {
  if (std::isfinite(far.index)) {
    figure.addReadout("Directivity index", far.index, "dB");
  } else {
    figure.addReadout("Directivity index", "diverges to −∞: a null on the axis");
  }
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

Plot& newSweepPlot(Figure& figure, std::string_view id, std::string_view title, std::string_view y,
                   const SoundUnits& units) {
  Plot& plot = newPlot(figure, id, title, units.physical ? "frequency (Hz)" : "ka", y);
  plot.x.scale = Scale::log;
  plot.guides.push_back({units.ka * units.frequency.size});
  return plot;
}

}  // namespace zernike::shell::sound
