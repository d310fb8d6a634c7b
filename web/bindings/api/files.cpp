#include "bindings/api/files.hpp"

#include "zernike/basis/annular.hpp"
#include "zernike/io/coefficients.hpp"
#include "zernike/io/table.hpp"

namespace zernike::web {
namespace {

std::optional<Scheme> schemeFrom(const Argument& scheme) {
  if (!scheme.given()) return {};
  return static_cast<Scheme>(scheme.oneOf({"noll", "ansi", "fringe", "wyant"}));
}

std::optional<Normalisation> normalisationFrom(const Argument& normalisation) {
  if (!normalisation.given()) return {};
  return static_cast<Normalisation>(normalisation.oneOf({"rms", "peak"}));
}

/// The results of readCoefficients and fitMap pass as they are.
Coefficients coefficientsFrom(const Argument& list) {
  list.object({"terms", "uncertainties", "unit", "wavelength", "alpha", "obscuration", "quantity",
               "source", "residualRms", "samples", "dropped", "circle", "condition"});
  return {list["terms"].realTerms(),
          list["uncertainties"].given() ? list["uncertainties"].numbers() : Vector(),
          list["unit"].unit(),
          list["wavelength"].optionalNumber(),
          list["alpha"].number(0),
          list["obscuration"].number(0),
          list["quantity"].quantity()};
}

Convention conventionFrom(const Argument& to, const Coefficients& coefficients) {
  to.options({"scheme", "normalisation", "unit", "classic"});
  return {schemeFrom(to["scheme"]).value_or(Scheme::noll),
          normalisationFrom(to["normalisation"]).value_or(Normalisation::rms),
          to["unit"].unit(coefficients.unit), to["classic"].boolean(false)};
}

val callReadCoefficients(const Arguments& in) {
  const Argument& options = in[1].options({"scheme", "normalisation", "unit", "first", "set"});
  const FileContent content = in[0].file();
  CoefficientFile file = readCoefficients(
      content.text(), {schemeFrom(options["scheme"]), normalisationFrom(options["normalisation"]),
                       options["unit"].unit(), options["first"].optionalInteger(),
                       options["set"].optionalInteger()});
  file.notes.insert(file.notes.begin(), content.notes.begin(), content.notes.end());
  val source = object({{"format", file.format},
                       {"normalisation", nameOf(file.normalisation)},
                       {"notes", arrayOf(file.notes)},
                       {"warnings", arrayOf(file.warnings)}});
  if (file.scheme) source.set("scheme", toJs(nameOf(*file.scheme)));
  val result = coefficientsToJs(file.coefficients);
  result.set("source", source);
  return result;
}

val callReadTable(const Arguments& in) {
  const DataTable table = readTable(in[0].file().text());
  const val columns = val::array();
  for (const Vector& column : table.columns) push(columns, toJs(column));
  return object({{"header", arrayOf(table.header)},
                 {"columns", columns},
                 {"lines", Vector(table.lines.begin(), table.lines.end())}});
}

val callReadStack(const Arguments& in) {
  const Argument& options = in[1].options({"channel", "time"});
  const StackFile stack = readStack(
      in[0].file(), {options["channel"].optionalInteger(), options["time"].optionalInteger()});
  return object({{"width", stack.width},
                 {"height", stack.height},
                 {"depth", stack.depth},
                 {"values", stack.values},
                 {"channels", stack.channels},
                 {"times", stack.times},
                 {"pixel", stack.pixel},
                 {"zStep", stack.zStep},
                 {"wavelength", stack.wavelength},
                 {"na", stack.na},
                 {"index", stack.index},
                 {"notes", arrayOf(stack.notes)}});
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

EMSCRIPTEN_BINDINGS(files) {
  define("readCoefficients", {"bytes", "options"}, callReadCoefficients);
  define("readTable", {"bytes"}, callReadTable);
  define("readStack", {"bytes", "options"}, callReadStack);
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
