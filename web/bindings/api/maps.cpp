#include "bindings/api/files.hpp"
#include "zernike/fit/example_map.hpp"
#include "zernike/fit/map_editing.hpp"
#include "zernike/fit/map_quality.hpp"
#include "zernike/fit/slope_fit.hpp"
#include "zernike/fit/unwrap.hpp"

namespace zernike::web {
namespace {

val circleToJs(const Circle& circle) {
  return object({{"x", circle.x}, {"y", circle.y}, {"radius", circle.radius}});
}

std::optional<Circle> circleFrom(const Argument& circle) {
  if (!circle.given()) return {};
  circle.object({"x", "y", "radius"});
  return Circle{circle["x"].number(), circle["y"].number(), circle["radius"].number()};
}

val mapToJs(const SurfaceMap& map) {
  return object({{"width", map.width},
                 {"height", map.height},
                 {"values", map.values},
                 {"unit", nameOf(map.unit)},
                 {"wavelength", map.wavelength},
                 {"aspect", map.aspect},
                 {"quantity", nameOf(map.quantity)},
                 {"format", map.format},
                 {"notes", arrayOf(map.notes)},
                 {"warnings", arrayOf(map.warnings)},
                 {"circle", map.circle ? circleToJs(*map.circle) : val::undefined()},
                 {"pitch", map.pitch}});
}

SurfaceMap mapFrom(const Argument& given) {
  given.object({"width", "height", "values", "unit", "wavelength", "aspect", "quantity", "format",
                "notes", "warnings", "circle", "pitch"});
  SurfaceMap map{given["width"].integer(),
                 given["height"].integer(),
                 given["values"].numbersWithGaps(),
                 given["unit"].unit(),
                 given["wavelength"].optionalNumber(),
                 given["aspect"].number(1),
                 given["quantity"].quantity()};
  if (given["format"].raw().isString()) map.format = given["format"].string();
  if (given["notes"].raw().isArray()) map.notes = given["notes"].strings();
  if (given["warnings"].given()) map.warnings = given["warnings"].strings();
  map.circle = circleFrom(given["circle"]);
  map.pitch = given["pitch"].optionalNumber();
  return map;
}

FitOptions fitOptionsFrom(const Argument& given) {
  given.object({"maxOrder", "alpha", "circle", "obscuration", "progress", "fringeTerms"});
  FitOptions options{given["maxOrder"].integer(),
                     given["alpha"].number(0),
                     circleFrom(given["circle"]),
                     given["obscuration"].number(0),
                     false,
                     given["progress"].progress()};
  if (const auto count = given["fringeTerms"].optionalInteger()) {
    requireBetween("options.fringeTerms", *count, 1, 37);
    options.includes = [count = *count](const Mode& mode) { return isFringeTerm(mode, count); };
  }
  return options;
}

/// `about` has all but the terms.
val fitToJs(const MapFit& fit, Coefficients about) {
  about.terms = fit.terms;
  about.uncertainties = fit.uncertainties;
  val result = coefficientsToJs(about);
  result.set("residualRms", fit.residualRms);
  result.set("samples", toJs(fit.samples));
  result.set("dropped", toJs(fit.dropped));
  result.set("circle", circleToJs(fit.circle));
  result.set("condition", fit.condition);
  return result;
}

val callReadMap(const Arguments& in) {
  const Argument& options = in[1].options({"image", "keepFill"});
  return mapToJs(
      readMap(in[0].file(), {options["image"].integer(0), options["keepFill"].boolean(false)}));
}

val callFitMap(const Arguments& in) {
  const FitOptions options = fitOptionsFrom(in[1]);
  const SurfaceMap map = mapFrom(in[0]);
  return fitToJs(
      fitMap(map, options),
      {{}, {}, map.unit, map.wavelength, options.alpha, options.obscuration, map.quantity});
}

val callMapQuality(const Arguments& in) {
  const Argument& options = in[1].options({"circle", "wavelength"});
  const MapQuality quality = mapQuality(mapFrom(in[0]), circleFrom(options["circle"]),
                                        options["wavelength"].optionalNumber());
  return object({{"pv", quality.pv},
                 {"rms", quality.rms},
                 {"strehl", quality.strehl},
                 {"pvr", quality.pvr},
                 {"slopeRms", quality.slopeRms}});
}

val callMaskMap(const Arguments& in) {
  std::vector<Mask> masks;
  for (const Argument& mask : in[1].items()) {
    mask.object({"x", "y", "width", "height", "round"});
    masks.push_back({mask["x"].number(), mask["y"].number(), mask["width"].number(),
                     mask["height"].number(), mask["round"].boolean(false)});
  }
  SurfaceMap map = mapFrom(in[0]);
  applyMasks(map, masks);
  return mapToJs(map);
}

val callReadSlopes(const Arguments& in) {
  const Slopes slopes = readSlopes(in[0].file().text());
  return object({{"x", slopes.x},
                 {"y", slopes.y},
                 {"alongX", slopes.alongX},
                 {"alongY", slopes.alongY},
                 {"unit", nameOf(slopes.unit)},
                 {"wavelength", slopes.wavelength},
                 {"notes", arrayOf(slopes.notes)}});
}

val callFitSlopes(const Arguments& in) {
  const Argument& given =
      in[0].object({"x", "y", "alongX", "alongY", "unit", "wavelength", "notes"});
  const FitOptions options = fitOptionsFrom(in[1]);
  const Slopes slopes{given["x"].numbers(), given["y"].numbers(), given["alongX"].numbers(),
                      given["alongY"].numbers()};
  return fitToJs(fitSlopes(slopes, options), {{},
                                              {},
                                              given["unit"].unit(),
                                              given["wavelength"].optionalNumber(),
                                              options.alpha,
                                              options.obscuration,
                                              Quantity::wavefront});
}

}  // namespace

EMSCRIPTEN_BINDINGS(maps) {
  define("readMap", {"bytes", "options"}, callReadMap);
  define("exampleMap", {"name"},
         [](const Arguments& in) { return mapToJs(exampleMap(in[0].string())); });
  define("fitMap", {"map", "options"}, callFitMap);
  define("mapQuality", {"map", "options"}, callMapQuality);
  define("unwrapMap", {"map"},
         [](const Arguments& in) { return mapToJs(unwrapMap(mapFrom(in[0]))); });
  define("subtractReference", {"map", "reference"}, [](const Arguments& in) {
    return mapToJs(subtractReference(mapFrom(in[0]), mapFrom(in[1])));
  });
  define("maskMap", {"map", "masks"}, callMaskMap);
  define("rejectSpikes", {"map", "options", "sigmas"}, [](const Arguments& in) {
    SurfaceMap map = mapFrom(in[0]);
    rejectSpikes(map, fitOptionsFrom(in[1]), in[2].number());
    return mapToJs(map);
  });
  define("readSlopes", {"bytes"}, callReadSlopes);
  define("fitSlopes", {"slopes", "options"}, callFitSlopes);
}

}  // namespace zernike::web
