// Fits modes to a measured map.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/measurement/parts/map_plot.hpp"
#include "views/measurement/parts/measured.hpp"
#include "zernike/basis/rms.hpp"
#include "zernike/fit/example_map.hpp"
#include "zernike/fit/figure_error.hpp"

namespace zernike::shell {
namespace {

/// Past this condition number, noise in the map swamps some of the coefficients.
constexpr double illConditioned = 100;

struct LoadedMap {
  SurfaceMap map;
  Circle aperture;  // as found from the data
  bool maskedZeros = false;
};

LoadedMap loadMap(const Inputs& inputs) {
  const Dataset* file = inputs.file("map");
  if (file != nullptr) report(inputs.progress(), 0, "Reading the file");
  LoadedMap loaded{file != nullptr ? readMap(file->content, inputs.integer("image"))
                                   : exampleMap(inputs.choice("example"))};
  loaded.maskedZeros =
      inputs.is("zeros", "auto") ? hasZeroBackground(loaded.map) : inputs.is("zeros", "gaps");
  if (loaded.maskedZeros) loaded.map = zerosAsGaps(std::move(loaded.map));
  loaded.aperture = findAperture(loaded.map);
  return loaded;
}

FitOptions optionsOf(const Inputs& inputs, const LoadedMap& loaded) {
  const Ring manual{inputs.real("x"), inputs.real("y"), inputs.real("radius")};
  return {inputs.integer("order"),
          inputs.real("alpha"),
          inputs.is("aperture", "auto") ? loaded.aperture : circleOf(loaded.map, manual),
          inputs.real("obscuration"),
          true,
          inputs.progress()};
}

Alignment alignmentOf(const Inputs& inputs) {
  return {inputs.toggle("remove-piston"), inputs.toggle("remove-tilt"),
          inputs.toggle("remove-defocus")};
}

/// Names the removed terms, as in " minus piston, tilt".
std::string removedText(const Alignment& alignment) {
  const std::string list =
      concat({alignment.piston ? ", piston" : "", alignment.tilt ? ", tilt" : "",
              alignment.defocus ? ", defocus" : ""});
  return list.empty() ? "" : " minus" + list.substr(1);
}

MapFit fitOf(const Inputs& inputs) {
  const LoadedMap& loaded = inputs.remember(loadMap);
  return fitMap(loaded.map, optionsOf(inputs, loaded));
}

/// The images and their statistics, in the unit of the map and minus the removed terms.
struct Pictures {
  Image map;
  Image fit;
  Image residual;
  Spread mapSpread;
  Spread residualSpread;
  double obscuration = 0;
};

Pictures picturesOf(const Inputs& inputs) {
  const LoadedMap& loaded = inputs.remember(loadMap);
  const SurfaceMap& map = loaded.map;
  const FitOptions options = optionsOf(inputs, loaded);
  const MapFit& fit = inputs.remember(fitOf);
  const double filled = 1.0 * fit.samples / (fit.samples + fit.dropped);
  // Where the samples do not fill the circle, the tilt of the full fit changes with its order.
  // Fitted alone, it leaves a PV and an RMS that are the map's own.
  const Alignment alignment = alignmentOf(inputs);
  const FitOptions low{alignment.defocus ? 2 : 1, 0, fit.circle, options.obscuration};
  const bool alone = options.alpha == 0 && low.maxOrder < options.maxOrder;
  const Vector removed = alignmentSurface(map, options, alone ? fitMap(map, low) : fit, alignment);
  const Vector residual = differences(map.values, fit.surface);
  Vector levelled = differences(map.values, removed);
  Pictures pictures{mapImage(map, levelled, filled),
                    mapImage(map, differences(fit.surface, removed), filled),
                    mapImage(map, residual, filled)};
  for (std::size_t i = 0; i < levelled.size(); ++i) {
    if (std::isnan(fit.surface[i])) levelled[i] = NAN;
  }
  pictures.mapSpread = spreadOf(levelled);
  pictures.residualSpread = spreadOf(residual);
  pictures.obscuration = findObscuration(map, fit.circle);
  return pictures;
}

/// What the map holds and what is shown. A map that does not say is taken as a wavefront.
struct Reflection {
  Quantity shown;
  double factor;
};

Reflection reflectionOf(const Inputs& inputs, const SurfaceMap& map) {
  const bool surface = inputs.is("measured", "auto") ? map.quantity == Quantity::surface
                                                     : inputs.is("measured", "surface");
  const bool showSurface = inputs.is("show", "measured") ? surface : inputs.is("show", "surface");
  return {showSurface ? Quantity::surface : Quantity::wavefront,
          (surface ? 2.0 : 1.0) / (showSurface ? 2 : 1)};
}

/// `list` without the removed terms, as the quantity that is shown.
Coefficients shown(const Inputs& inputs, const SurfaceMap& map, const Coefficients& list) {
  const Reflection reflection = reflectionOf(inputs, map);
  const Alignment alignment = alignmentOf(inputs);
  Coefficients result{
      {}, {}, map.unit, map.wavelength, list.alpha, list.obscuration, reflection.shown};
  for (std::size_t i = 0; i < list.terms.size(); ++i) {
    const RealTerm& term = list.terms[i];
    if (alignment.covers(term)) continue;
    result.terms.push_back({term.n, term.m, term.value * reflection.factor});
    if (!list.uncertainties.empty()) {
      result.uncertainties.push_back(list.uncertainties[i] * reflection.factor);
    }
  }
  return result;
}

Coefficients coefficientsOf(Figure& figure, const Inputs& inputs, const SurfaceMap& map,
                            const MapFit& fit) {
  Coefficients coefficients = shown(inputs, map,
                                    {fit.terms, fit.uncertainties, map.unit, map.wavelength,
                                     inputs.real("alpha"), inputs.real("obscuration")});
  completeUnits(figure, inputs, coefficients);
  return coefficients;
}

void describeMap(Figure& figure, const Inputs& inputs, const LoadedMap& loaded) {
  const SurfaceMap& map = loaded.map;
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
  if (loaded.maskedZeros) text += " Zeros count as gaps.";
  for (const std::string& note : map.notes) text += " " + note;
  figure.addNote(Tone::plain, text);
}

void addAperture(Plot& plot, const SurfaceMap& map, const FitOptions& options) {
  Ring ring = ringOf(map, options.circle.value_or(Circle{}));
  if (options.obscuration > 0) {
    plot.rings.push_back({ring.x, ring.y, ring.radius * options.obscuration});
  }
  plot.rings.push_back({ring.x, ring.y, ring.radius, "x", "y", "radius", "aperture=manual"});
}

void addWarnings(Figure& figure, const MapFit& fit, const FitOptions& options, double obscuration) {
  if (fit.condition > illConditioned) {
    figure.addNote(Tone::warning,
                   concat({"Condition number ", roundedText(fit.condition, 2),
                           ": on these samples the modes are hard to tell apart. The fitted "
                           "surface holds, but single coefficients may not; see their ± 1σ."}));
  }
  if (obscuration > options.obscuration + 0.03 && obscuration < 0.95) {
    const std::string ratio = roundedText(std::floor(obscuration * 1000) / 1000);
    figure.addNote(Tone::warning, concat({"There are no samples within ρ = ", ratio,
                                          ". Annular modes suit an obscured pupil."}));
    figure.actions.push_back({"Use annular modes", "obscuration=" + ratio});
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

std::string scriptOf(const Inputs& inputs, const LoadedMap& loaded, const FitOptions& options) {
  std::string script =
      inputs.file("map") == nullptr
          ? concat({"const map = zernike.exampleMap(\"", inputs.choice("example"), "\");\n"})
          : concat({"const map = zernike.readMap(bytes, { image: ", inputs.integer("image"),
                    " });\n"});
  if (loaded.maskedZeros) script += "map.values = map.values.map((value) => value || NaN);\n";
  const Circle circle = options.circle.value_or(Circle{});
  return script + concat({"// All terms, in the unit of the map.\n"
                          "const result = zernike.fitMap(map, {\n  maxOrder: ",
                          options.maxOrder, ",\n  alpha: ", options.alpha,
                          ",\n  obscuration: ", options.obscuration, ",\n  circle: { x: ", circle.x,
                          ", y: ", circle.y, ", radius: ", circle.radius, " },\n});"});
}

void addFit(Figure& figure, const Inputs& inputs, const SurfaceMap& map, const FitOptions& options,
            const MapFit& fit) {
  const Pictures& pictures = inputs.remember(picturesOf);
  const Coefficients coefficients = coefficientsOf(figure, inputs, map, fit);
  const Convention convention = conventionOf(inputs, coefficients);
  const double factor = reflectionOf(inputs, map).factor *
                        unitFactor(coefficients.unit, convention.unit, coefficients.wavelength);
  const char* unit = symbolOf(convention.unit);
  const std::string label = concat({nameOf(coefficients.quantity), " (", unit, ")"});
  const std::string removed = removedText(alignmentOf(inputs));
  figure.addPlot(mapPlot("map", "Map" + removed, pictures.map, factor, label));
  addAperture(figure.plots[0], map, options);
  figure.addPlot(mapPlot("fit", "Fit" + removed, pictures.fit, factor, label));
  const int wider = barTop(figure.plots[0]) >= barTop(figure.plots[1]) ? 0 : 1;
  matchBars(figure.plots[wider], figure.plots[1 - wider]);
  figure.addPlot(mapPlot("residual", "Residual", pictures.residual, factor, label));
  Plot bars = coefficientBars(coefficients, convention);
  if (inputs.file("map") == nullptr && inputs.is("aperture", "auto")) {
    const Coefficients truth = shown(inputs, map, exampleTerms(inputs.choice("example")));
    if (truth.alpha == options.alpha && truth.obscuration == options.obscuration) {
      bars.series[0].label = "fitted";
      bars.series.push_back(coefficientSeries("simulated", truth, convention, Style::points));
    }
  }
  figure.addPlot(std::move(bars));
  figure.tables.push_back(coefficientTable(coefficients, convention));

  figure.addReadout("PV", factor * pictures.mapSpread.peakToValley, unit);
  figure.addReadout("RMS", factor * pictures.mapSpread.rms, unit);
  figure.addReadout("Residual PV", factor * pictures.residualSpread.peakToValley, unit);
  figure.addReadout("Residual RMS", factor * fit.residualRms, unit);
  figure.addReadout("Samples used", fit.samples);
  if (fit.dropped > 50 * fit.samples) {
    figure.addReadout("Samples dropped", "too sparse to tell");
  } else {
    figure.addReadout("Samples dropped", fit.dropped);
  }
  figure.addReadout("Condition number", fit.condition);
  figure.addReadout("Centre (column, row)",
                    concat({roundedText(fit.circle.x, 5), ", ", roundedText(fit.circle.y, 5)}));
  figure.addReadout("Radius", fit.circle.radius, "px");
  addWarnings(figure, fit, options, pictures.obscuration);
  addCoverage(figure, coefficients,
              unitFactor(coefficients.unit, convention.unit, coefficients.wavelength),
              factor * pictures.mapSpread.rms, factor * fit.residualRms, unit);
  addPsfAction(figure, coefficients);
  figure.downloads.push_back(coefficientDownload());
  figure.conventions =
      concat({conventionsText(coefficients, convention),
              " The first row is the top. PV and RMS are of the map", removed, "."});
}

Figure compute(const Inputs& inputs) {
  const LoadedMap& loaded = inputs.remember(loadMap);
  const FitOptions options = optionsOf(inputs, loaded);
  Figure figure;
  describeMap(figure, inputs, loaded);
  figure.script = scriptOf(inputs, loaded, options);
  const MapFit* fit = nullptr;
  try {
    fit = &inputs.remember(fitOf);
  } catch (const Error& error) {
    // The map stays on screen, so that the aperture can be dragged back onto it.
    figure.addNote(Tone::warning, concat({"No fit: ", error.what(), "."}));
    figure.addPlot(mapPlot("map", "Map", mapImage(loaded.map, loaded.map.values, 1), 1,
                           concat({"value (", symbolOf(loaded.map.unit), ")"})));
    addAperture(figure.plots[0], loaded.map, options);
    figure.conventions = "x right, y up; the first row of the map is the top.";
  }
  if (fit != nullptr) addFit(figure, inputs, loaded.map, options, *fit);
  if (inputs.is("aperture", "manual")) figure.actions.push_back({"Find aperture", "aperture=auto"});
  return figure;
}

std::string download(const Inputs& inputs, std::string_view /*fileName*/) {
  const LoadedMap& loaded = inputs.remember(loadMap);
  Figure unseen;
  const Coefficients coefficients =
      coefficientsOf(unseen, inputs, loaded.map, inputs.remember(fitOf));
  return writeCoefficients(coefficients, conventionOf(inputs, coefficients));
}

Parameter manual(const char* key, const char* label, double initial, const char* help) {
  return real(key, label, initial).range(-100, 100).when("aperture", {"manual"}).help(help);
}

Parameter removal(const char* key, const char* label, bool initial) {
  return toggle(key, label, initial)
      .displayOnly()
      .help("Takes this fitted term out of the pictures, PV, RMS, table, export and PSF.");
}

Parameters parameters() {
  return {
      file("map", "Map")
          .help("Zygo .dat, .asc or .xyz, CODE V .int, FITS, OpticStudio map, .npy, TIFF, or a CSV "
                "grid or list of x, y, value. It never leaves the browser."),
      integer("order", "Highest order n", 8)
          .range(2, 40)
          .section("Modes")
          .help("All modes up to this degree are fitted: 45 at 8, and 231 at 20."),
      alphaParameter(0),
      real("obscuration", "Obscuration ε", 0)
          .range(0, 0.95)
          .help(
              "The radius of the central obscuration. Above 0 the modes are annular polynomials."),
      choice("aperture", "Aperture", "auto", {{"auto", "From the data"}, {"manual", "Manual"}})
          .perFile()
          .help("Drag the centre or the rim of the circle on the map to set it by hand."),
      manual("x", "Centre x", 0, "From the middle of the map, in half its shorter side.")
          .slider(-1, 1),
      manual("y", "Centre y", 0, "Up from the middle of the map, in half its shorter side.")
          .slider(-1, 1),
      manual("radius", "Radius", 1, "In half the shorter side of the map.")
          .range(0.01, 100)
          .slider(0.05, 1.5),
      removal("remove-piston", "Remove piston", true).section("Result"),
      removal("remove-tilt", "Remove tilt", true),
      removal("remove-defocus", "Remove defocus", false),
      choice("show", "Show", "measured",
             {{"measured", "As measured"}, {"wavefront", "Wavefront"}, {"surface", "Surface"}})
          .displayOnly()
          .help("The wavefront is twice the surface, as from a mirror at normal incidence."),
      schemeParameter(),
      normalisationParameter(),
      unitParameter(Unit::nm),
      choice("measured", "The map is", "auto",
             {{"auto", "As its file says"}, {"wavefront", "A wavefront"}, {"surface", "A surface"}})
          .section("Reading the map")
          .displayOnly()
          .help("A file that does not say is taken as a wavefront."),
      fileUnitParameter(),
      wavelengthParameter(),
      choice("zeros", "Exact zeros are", "auto",
             {{"auto", "Gaps if in all corners"}, {"gaps", "Gaps"}, {"data", "Data"}})
          .help("Some programs write 0, not NaN, outside the pupil."),
      integer("image", "Image in the file", 0)
          .range(0, 9999)
          .perFile()
          .typed()
          .help("Which of several images in a FITS, .npy or TIFF file, from 0."),
      choice("example", "Without a file", "mirror",
             {{"mirror", "Mirror"},
              {"telescope", "Obscured telescope"},
              {"dome", "Dome"},
              {"partial", "Part of a mirror"}})
          .help("The simulated map that shows until you give one."),
  };
}

}  // namespace

View fitView() {
  return {"fit",
          "Fit a map",
          Group::optics,
          3,
          "Coefficients from an interferometer's or a design program's map",
          "W(ρ, θ) ≈ ∑ c_{n}^{m} Z_{n}^{m,α}(ρ, θ), by least squares over the valid samples",
          "A good fit leaves only noise in the residual; rings or lobes there ask for a higher "
          "order, or another α.",
          parameters(),
          {{"Mirror", ""},
           {"Obscured telescope", "example=telescope&obscuration=0.35"},
           {"Dome with α = ½", "example=dome&alpha=0.5&order=4&remove-piston=false"},
           {"Dome with α = 0", "example=dome&order=4&remove-piston=false"},
           {"Part of a mirror", "example=partial"},
           {"Fringe listing", "scheme=fringe&normalisation=peak&unit=waves&order=10"}},
          compute,
          download};
}

}  // namespace zernike::shell
