#include <algorithm>
#include <cmath>
#include <utility>

#include "views/measurement/parts/fit_parts.hpp"
#include "views/measurement/parts/map_plot.hpp"
#include "views/plotting/images.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/rms.hpp"
#include "zernike/fit/example_map.hpp"
#include "zernike/fit/figure_error.hpp"
#include "zernike/fit/map_quality.hpp"
#include "zernike/fit/unwrap.hpp"

namespace zernike::shell::fit {
namespace {

/// The images and their statistics, in the unit of the map and minus the removed terms.
struct Pictures {
  Image map;
  Image fit;
  Image residual;
  MapQuality quality;
  Spread residualSpread;
  double obscuration = 0;  // as the samples show it
};

/// Where the samples do not fill the circle, the terms of the full fit change with its order.
/// Fitted with the lowest ones alone, they leave a PV and an RMS that are the map's own.
Vector removedSurface(const Inputs& inputs, const SurfaceMap& map, const MapFit& fit) {
  const Removal removal = removalOf(inputs);
  const int lowest = removal.covers(2, 0) ? 2 : 1;
  FitOptions options = mapOptionsOf(inputs);
  const int highest = std::exchange(options.maxOrder, lowest);
  for (const Mode& mode : removal.modes) {
    if (mode.n <= highest) options.maxOrder = std::max(options.maxOrder, mode.n);
  }
  options.keepSurface = false;
  options.includes = [&](const Mode& mode) {
    return mode.n <= lowest || removal.covers(mode.n, mode.m);
  };
  MapFit removed =
      options.alpha == 0 ? fitMap(map, options) : MapFit{.terms = fit.terms, .circle = fit.circle};
  std::erase_if(removed.terms,
                [&](const RealTerm& term) { return !removal.covers(term.n, term.m); });
  return surfaceOfTerms(map, options, removed);
}

Pictures picturesOf(const Inputs& inputs) {
  const SurfaceMap& map = editedMap(inputs);
  const MapFit& fit = inputs.remember(mapFitOf);
  const double filled = 1.0 * fit.samples / (fit.samples + fit.dropped);
  const Vector removed = removedSurface(inputs, map, fit);
  const Vector residual = differences(map.values, fit.surface);
  SurfaceMap levelled{map.width, map.height,     differences(map.values, removed),
                      map.unit,  map.wavelength, map.aspect};
  Pictures pictures{mapImage(map, levelled.values, filled),
                    mapImage(map, differences(fit.surface, removed), filled),
                    mapImage(map, residual, filled)};
  for (std::size_t i = 0; i < residual.size(); ++i) {
    if (std::isnan(fit.surface[i])) levelled.values[i] = NAN;
  }
  if (map.unit == Unit::unknown) levelled.unit = unitNamed(inputs.choice("file-unit"));
  if (!map.wavelength) levelled.wavelength = inputs.real("wavelength");
  levelled.quantity = isSurface(inputs, map.quantity) ? Quantity::surface : Quantity::wavefront;
  pictures.quality = qualityOfSamples(levelled, fit.circle);
  pictures.residualSpread = spreadOf(residual);
  pictures.obscuration = findObscuration(map, fit.circle);
  return pictures;
}

void describeMap(Figure& figure, const Inputs& inputs, const SurfaceMap& map) {
  const Dataset* file = inputs.file("map");
  std::string text = concat({map.format, ". Drop your own map here."});
  if (file != nullptr) {
    text = concat({file->name, ": ", map.format, ", ", map.width, " × ", map.height, "."});
    if (inputs.is("measured", "auto")) {
      text += map.quantity == Quantity::surface
                  ? " It is taken as the surface of a mirror, so the wavefront is twice as large."
                  : " It is taken as a wavefront.";
    }
  }
  if (inputs.remember(load).maskedZeros) text += " Zeros count as gaps.";
  if (map.circle && inputs.is("aperture", "auto")) text += " The circle is the file's pupil.";
  addReading(figure, text, map.notes, map.warnings);
  const auto isWrappedWarning = [](const std::string& warning) {
    return warning.ends_with(wrappedWarning);
  };
  if (std::any_of(map.warnings.begin(), map.warnings.end(), isWrappedWarning)) {
    figure.actions.push_back({"Unwrap", "unwrap=true"});
  }
}

/// `found` is the obscuration that the samples show.
void checkObscuration(Figure& figure, const Inputs& inputs, double found) {
  const double given = inputs.real("obscuration");
  const std::string ratio = roundedText(std::floor(found * 1000) / 1000);
  if (found > given + 0.03 && found < 0.95) {
    figure.addNote(Tone::warning, concat({"There are no samples within ρ = ", ratio,
                                          ". Annular modes suit an obscured pupil."}));
    figure.actions.push_back({"Use annular modes", "obscuration=" + ratio});
  } else if (found == 0 && given > 0.1 && inputs.file("map") != nullptr) {
    figure.addNote(
        Tone::warning,
        concat({"The map has samples at its centre. Those within ρ = ", given, " are left out."}));
    figure.actions.push_back({"Use the full circle", "obscuration=0"});
  }
}

/// How the coefficients, and so the PSF, differ from the samples. RMS values are in `unit`.
void addCoverage(Figure& figure, const Coefficients& list, double toUnit, double mapRms,
                 double residualRms, const char* unit) {
  const double fitRms = toUnit * rmsOfTerms(list.terms);
  if (list.alpha == 0 && fitRms > 1.15 * mapRms && mapRms > 0) {
    figure.addNote(
        Tone::warning,
        concat({"Over the full circle the fit has an RMS of ", roundedText(fitRms, 3), " ", unit,
                ", more than the map: it is extrapolated where there are no samples, and so are "
                "its coefficients and its PSF. Shrink the circle or lower the order."}));
  }
  if (residualRms > 0.3 * mapRms && mapRms > 0) {
    figure.addNote(
        Tone::plain,
        concat(
            {"The export and the PSF hold the fitted terms only. They leave out the residual, of ",
             roundedText(residualRms, 3), " ", unit, " RMS."}));
  }
}

/// `factor` converts from the unit of the map to `unit`.
void addFigures(Figure& figure, const Inputs& inputs, const Coefficients& list, double factor,
                const char* unit) {
  const SurfaceMap& map = editedMap(inputs);
  const MapFit& fit = inputs.remember(mapFitOf);
  const Pictures& pictures = inputs.remember(picturesOf);
  const MapQuality& quality = pictures.quality;
  figure.addReadout("PV", factor * quality.pv, unit);
  if (quality.pvr) figure.addReadout("PVr", factor * *quality.pvr, unit);
  // Noise that is independent from sample to sample moves the RMS by this much.
  figure.readouts.push_back(
      {"RMS", factor * quality.rms, unit, factor * fit.residualRms / std::sqrt(fit.samples)});
  if (quality.strehl) figure.addReadout("Strehl ratio", *quality.strehl);
  if (quality.slopeRms && map.pitch && list.unit != Unit::unknown) {
    const double toNm = reflectionOf(inputs, map.quantity).factor *
                        unitFactor(list.unit, Unit::nm, list.wavelength);
    figure.addReadout("Slope RMS", toNm * *quality.slopeRms / *map.pitch, "µrad");
  } else if (quality.slopeRms) {
    figure.addReadout("Slope RMS", factor * *quality.slopeRms * fit.circle.radius,
                      concat({unit, "/radius"}));
  }
  figure.addReadout("Residual PV", factor * pictures.residualSpread.peakToValley, unit);
  figure.addReadout("Residual RMS", factor * fit.residualRms, unit);
  figure.addReadout("Samples used", fit.samples);
  const bool sparse = fit.dropped > 50 * fit.samples;
  figure.readouts.push_back(
      {"Samples dropped", sparse ? Cell("too sparse to tell") : Cell(1.0 * fit.dropped)});
  const Edits& edits = inputs.remember(edit);
  if (!masksOf(inputs).empty()) figure.addReadout("Samples masked", edits.masked);
  if (inputs.toggle("reject-spikes")) figure.addReadout("Spikes rejected", edits.spikes);
  figure.addReadout("Centre (column, row)",
                    concat({roundedText(fit.circle.x, 5), ", ", roundedText(fit.circle.y, 5)}));
  figure.addReadout("Radius", fit.circle.radius, "px");
  if (map.pitch) figure.addReadout("Diameter", 2 * fit.circle.radius * *map.pitch, "mm");

  const double missing = 1.0 * fit.dropped / (fit.samples + fit.dropped);
  if (quality.strehl && !sparse && missing > 0.05) {
    figure.addNote(Tone::warning,
                   concat({roundedText(100 * missing, 2),
                           "% of the aperture has no samples. \"Open in PSF\" takes the full ",
                           list.obscuration > 0 ? "annulus" : "circle",
                           ", without segments, spiders or vignetting. The Strehl ratio here is "
                           "that of the real aperture."}));
  }
}

void addFit(Figure& figure, const Inputs& inputs, const SurfaceMap& map, const MapFit& fit) {
  const Pictures& pictures = inputs.remember(picturesOf);
  const Coefficients coefficients = coefficientsOf(figure, inputs, map, fit);
  const Convention convention = conventionOf(inputs, coefficients);
  const double toUnit = unitFactor(coefficients.unit, convention.unit, coefficients.wavelength);
  const double factor = reflectionOf(inputs, map.quantity).factor * toUnit;
  const char* unit = symbolOf(convention.unit);
  const std::string label = concat({nameOf(coefficients.quantity), " (", unit, ")"});
  const std::string removed = removalOf(inputs).text;
  const auto add = [&](const char* id, const std::string& title, const Image& image,
                       const char* range) {
    figure.addPlot(mapPlot(id, title, map, fit.circle, image, factor, label, inputs.real(range)));
  };
  add("map", "Map" + removed, pictures.map, "range");
  add("fit", "Fit" + removed, pictures.fit, "range");
  const int wider = barTop(figure.plots[0]) >= barTop(figure.plots[1]) ? 0 : 1;
  matchBars(figure.plots[wider], figure.plots[1 - wider]);
  add("residual", "Residual", pictures.residual, "residual-range");
  Plot bars = coefficientBars(coefficients, convention);
  if (inputs.file("map") == nullptr && inputs.file("reference") == nullptr &&
      inputs.is("aperture", "auto")) {
    Coefficients simulated = exampleTerms(inputs.choice("example"));
    simulated.unit = map.unit;
    simulated.wavelength = map.wavelength;
    simulated.quantity = map.quantity;
    const Coefficients truth = shown(inputs, simulated);
    if (truth.alpha == coefficients.alpha && truth.obscuration == coefficients.obscuration) {
      bars.series[0].label = "fitted";
      bars.series.push_back(coefficientSeries("simulated", truth, convention, Style::points));
    }
  }
  figure.addPlot(std::move(bars));

  checkObscuration(figure, inputs, pictures.obscuration);
  addFigures(figure, inputs, coefficients, factor, unit);
  addCoverage(figure, coefficients, toUnit, factor * pictures.quality.rms, factor * fit.residualRms,
              unit);
  addCoefficients(figure, inputs, coefficients, fit);
  figure.caption = concat({"A simulated map; ", fit.terms.size(), " modes fit it but for ",
                           roundedText(factor * fit.residualRms, 2), " ", unit,
                           " RMS. Drop your own file here."});
  figure.conventions +=
      concat({" The first row is the top. PV, PVr, RMS, slope and Strehl ratio are of the samples",
              removed, "."});
}

}  // namespace

MapFit mapFitOf(const Inputs& inputs) { return fitMap(editedMap(inputs), mapOptionsOf(inputs)); }

Figure mapFigure(const Inputs& inputs) {
  const SurfaceMap& map = editedMap(inputs);
  const FitOptions options = mapOptionsOf(inputs);
  const Circle circle = options.circle.value_or(Circle{});
  Figure figure;
  describeMap(figure, inputs, map);
  figure.script =
      concat({inputs.remember(edit).script,
              "// All terms, in the unit of the map.\nconst result = zernike.fitMap(map, ",
              js(options), ");"});
  const MapFit* fit = nullptr;
  try {
    fit = &inputs.remember(mapFitOf);
  } catch (const Error& error) {
    // The map stays on screen, so that the aperture can be dragged back onto it.
    figure.addNote(Tone::warning, concat({"No fit: ", error.what(), "."}));
    figure.addPlot(mapPlot("map", "Map", map, circle, mapImage(map, map.values, 1), 1,
                           concat({"value (", symbolOf(map.unit), ")"})));
    figure.conventions = "x right, y up; the first row of the map is the top.";
  }
  if (fit != nullptr) addFit(figure, inputs, map, *fit);
  addTools(figure.plots[0], inputs, ringOf(map, circle));
  return figure;
}

}  // namespace zernike::shell::fit
