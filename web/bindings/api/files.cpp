#include "bindings/api.hpp"
#include "zernike/basis/annular.hpp"
#include "zernike/fit/example_map.hpp"
#include "zernike/fit/map_fit.hpp"
#include "zernike/io/coefficients.hpp"
#include "zernike/io/table.hpp"

namespace zernike::web {
namespace {

val textsToJs(const std::vector<std::string>& texts) {
  val array = val::array();
  for (const std::string& text : texts) push(array, toJs(text));
  return array;
}

val circleToJs(const Circle& circle) {
  return object({{"x", circle.x}, {"y", circle.y}, {"radius", circle.radius}});
}

val coefficientsToJs(const Coefficients& coefficients) {
  val result = object({{"terms", coefficients.terms},
                       {"unit", nameOf(coefficients.unit)},
                       {"alpha", coefficients.alpha},
                       {"obscuration", coefficients.obscuration},
                       {"quantity", nameOf(coefficients.quantity)}});
  if (coefficients.wavelength) result.set("wavelength", *coefficients.wavelength);
  if (!coefficients.uncertainties.empty()) {
    result.set("uncertainties", toJs(coefficients.uncertainties));
  }
  return result;
}

Unit unitFrom(const Argument& unit, Unit otherwise) {
  return static_cast<Unit>(
      unit.oneOf({"waves", "nm", "um", "rad", "unknown"}, static_cast<int>(otherwise)));
}

Quantity quantityFrom(const Argument& quantity) {
  return static_cast<Quantity>(quantity.oneOf({"wavefront", "surface", "unknown"}, 2));
}

std::optional<Scheme> schemeFrom(const Argument& scheme) {
  if (!scheme.given()) return {};
  return static_cast<Scheme>(scheme.oneOf({"noll", "ansi", "fringe", "wyant"}));
}

std::optional<Normalisation> normalisationFrom(const Argument& normalisation) {
  if (!normalisation.given()) return {};
  return static_cast<Normalisation>(normalisation.oneOf({"rms", "peak"}));
}

SurfaceMap mapFrom(const Argument& map) {
  map.object(
      {"width", "height", "values", "unit", "wavelength", "aspect", "quantity", "format", "notes"});
  return {map["width"].integer(),
          map["height"].integer(),
          map["values"].numbersWithGaps(),
          unitFrom(map["unit"], Unit::unknown),
          map["wavelength"].optionalNumber(),
          map["aspect"].number(1),
          quantityFrom(map["quantity"])};
}

/// The results of readCoefficients and fitMap pass as they are.
Coefficients coefficientsFrom(const Argument& list) {
  list.object({"terms", "uncertainties", "unit", "wavelength", "alpha", "obscuration", "quantity",
               "source", "residualRms", "samples", "dropped", "circle", "condition"});
  return {list["terms"].realTerms(),
          list["uncertainties"].given() ? list["uncertainties"].numbers() : Vector(),
          unitFrom(list["unit"], Unit::unknown),
          list["wavelength"].optionalNumber(),
          list["alpha"].number(0),
          list["obscuration"].number(0),
          quantityFrom(list["quantity"])};
}

Convention conventionFrom(const Argument& to, const Coefficients& coefficients) {
  to.options({"scheme", "normalisation", "unit"});
  return {schemeFrom(to["scheme"]).value_or(Scheme::noll),
          normalisationFrom(to["normalisation"]).value_or(Normalisation::rms),
          unitFrom(to["unit"], coefficients.unit)};
}

val mapToJs(const SurfaceMap& map) {
  val result = object({{"width", map.width},
                       {"height", map.height},
                       {"values", map.values},
                       {"unit", nameOf(map.unit)},
                       {"aspect", map.aspect},
                       {"quantity", nameOf(map.quantity)},
                       {"format", map.format},
                       {"notes", textsToJs(map.notes)}});
  if (map.wavelength) result.set("wavelength", *map.wavelength);
  return result;
}

val callReadCoefficients(const Arguments& in) {
  const Argument& options = in[1].options({"scheme", "normalisation", "unit"});
  const CoefficientFile file = readCoefficients(
      in[0].bytes(), {schemeFrom(options["scheme"]), normalisationFrom(options["normalisation"]),
                      unitFrom(options["unit"], Unit::unknown)});
  val source = object({{"format", file.format},
                       {"normalisation", nameOf(file.normalisation)},
                       {"notes", textsToJs(file.notes)}});
  if (file.scheme) source.set("scheme", toJs(nameOf(*file.scheme)));
  val result = coefficientsToJs(file.coefficients);
  result.set("source", source);
  return result;
}

val callReadTable(const Arguments& in) {
  const DataTable table = readTable(in[0].bytes());
  const val columns = val::array();
  for (const Vector& column : table.columns) push(columns, toJs(column));
  return object({{"header", textsToJs(table.header)},
                 {"columns", columns},
                 {"lines", Vector(table.lines.begin(), table.lines.end())}});
}

val callFitMap(const Arguments& in) {
  const Argument& given = in[1].object({"maxOrder", "alpha", "circle", "obscuration", "progress"});
  FitOptions options{given["maxOrder"].integer(), given["alpha"].number(0)};
  if (const Argument circle = given["circle"]; circle.given()) {
    circle.object({"x", "y", "radius"});
    options.circle = {circle["x"].number(), circle["y"].number(), circle["radius"].number()};
  }
  options.obscuration = given["obscuration"].number(0);
  options.progress = given["progress"].progress();
  const SurfaceMap map = mapFrom(in[0]);
  const MapFit fit = fitMap(map, options);
  val result = coefficientsToJs({fit.terms, fit.uncertainties, map.unit, map.wavelength,
                                 options.alpha, options.obscuration, map.quantity});
  result.set("residualRms", fit.residualRms);
  result.set("samples", toJs(fit.samples));
  result.set("dropped", toJs(fit.dropped));
  result.set("circle", circleToJs(fit.circle));
  result.set("condition", fit.condition);
  return result;
}

val callConvertCoefficients(const Arguments& in) {
  const Coefficients coefficients = coefficientsFrom(in[0]);
  val list = val::array();
  for (const ListedTerm& term : listTerms(coefficients, conventionFrom(in[1], coefficients))) {
    val item = object({{"index", term.index}, {"n", term.n}, {"m", term.m}, {"value", term.value}});
    if (term.uncertainty) item.set("uncertainty", *term.uncertainty);
    push(list, item);
  }
  return list;
}

}  // namespace

EMSCRIPTEN_BINDINGS(files) {
  define("readMap", {"bytes", "options"}, [](const Arguments& in) {
    const int image = in[1].options({"image"})["image"].integer(0);
    return mapToJs(readMap(in[0].file(), image));
  });
  define("exampleMap", {"name"},
         [](const Arguments& in) { return mapToJs(exampleMap(in[0].string())); });
  define("readCoefficients", {"bytes", "options"}, callReadCoefficients);
  define("readTable", {"bytes"}, callReadTable);
  define("readStack", {"bytes"}, [](const Arguments& in) {
    const Stack stack = readStack(in[0].file());
    return object({{"width", stack.width},
                   {"height", stack.height},
                   {"depth", stack.depth},
                   {"values", stack.values}});
  });
  define("fitMap", {"map", "options"}, callFitMap);
  define("convertCoefficients", {"coefficients", "convention"}, callConvertCoefficients);
  define("writeCoefficients", {"coefficients", "convention"}, [](const Arguments& in) {
    const Coefficients coefficients = coefficientsFrom(in[0]);
    return toJs(writeCoefficients(coefficients, conventionFrom(in[1], coefficients)));
  });
  define("sumCoefficients", {"coefficients", "at"}, [](const Arguments& in) {
    const Coefficients list = coefficientsFrom(in[0]);
    const Argument& at = in[1].object({"x", "y"});
    return toJs(
        annularSum(list.terms, list.alpha, list.obscuration, at["x"].numbers(), at["y"].numbers()));
  });
  define("toCircleTerms", {"coefficients", "maxOrder"}, [](const Arguments& in) {
    const Coefficients list = coefficientsFrom(in[0]);
    const CircleTerms circle =
        toCircleTerms(list.terms, list.alpha, list.obscuration, in[1].integer());
    return object({{"terms", circle.terms}, {"rms", circle.rms}, {"lostRms", circle.lostRms}});
  });
}

}  // namespace zernike::web
