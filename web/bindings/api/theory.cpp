#include "bindings/api.hpp"
#include "bindings/api/system.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/theory/apodization.hpp"
#include "zernike/theory/connection.hpp"
#include "zernike/theory/enz.hpp"
#include "zernike/theory/expansion.hpp"
#include "zernike/theory/phantom.hpp"
#include "zernike/theory/radon.hpp"
#include "zernike/theory/ring.hpp"
#include "zernike/theory/scaling.hpp"

namespace zernike::web {
namespace {

Similarity similarityOf(const Argument& by) {
  by.object({"scale", "shift", "rotation"});
  const Vector shift = by["shift"].given() ? by["shift"].numbers() : Vector(2);
  if (shift.size() != 2) by["shift"].mustBe("the two numbers [x, y]");
  return {by["scale"].number(1), shift[0], shift[1], by["rotation"].number(0)};
}

Taper taperOf(const Argument& profile) {
  using Shape = Taper::Shape;
  profile.object({"shape", "width", "size", "exponent", "rho", "values"});
  if (!profile["shape"].given()) {
    profile.object({"rho", "values"});
    return {Shape::table, 0, 0, profile["rho"].numbers(), profile["values"].numbers()};
  }
  const auto shape =
      static_cast<Shape>(profile["shape"].oneOf({"gaussian", "cosine", "power", "pinhole"}));
  const double exponent = profile["exponent"].number(0);
  if (shape == Shape::gaussian || shape == Shape::pinhole) {
    const char* key = shape == Shape::gaussian ? "width" : "size";
    return {shape, profile.object({"shape", key, "exponent"})[key].number(), exponent};
  }
  profile.object({"shape", "exponent"});
  return {shape, 0, exponent};
}

ApodizerGoal goalOf(const Argument& goal) {
  using Kind = ApodizerGoal::Kind;
  goal.object({"kind", "radius", "r", "values"});
  if (!goal["kind"].given()) {
    goal.object({"r", "values"});
    return {Kind::table, 1, goal["r"].numbers(), goal["values"].numbers()};
  }
  goal.object({"kind", "radius"});
  return {static_cast<Kind>(goal["kind"].oneOf({"energy", "flat-top", "gaussian"})),
          goal["radius"].number()};
}

Phantom phantomOf(const Argument& name) {
  return static_cast<Phantom>(name.oneOf({"dome", "shell", "head"}));
}

val sinogramToJs(const Sinogram& sinogram) {
  return object({{"tau", sinogram.tau}, {"angles", sinogram.angles}, {"values", sinogram.values}});
}

void defineChangesOfBasis() {
  define("toClassical", {"mode", "count"},
         [](const Arguments& in) { return toJs(toClassical(in[0].mode(), in[1].integer())); });
  define("toPowers", {"mode"}, [](const Arguments& in) { return toJs(toPowers(in[0].mode())); });
  define("fromPowers", {"power"}, [](const Arguments& in) {
    const Argument& power = in[0].object({"m", "k", "alpha"});
    return toJs(fromPowers(power["m"].integer(), power["k"].integer(), power["alpha"].number(0)));
  });
  define("systemConditions", {"system"}, [](const Arguments& in) {
    const Argument& system = in[0].object({"count", "m", "alpha"});
    const SystemConditions found = systemConditions(
        system["m"].integer(0), system["alpha"].number(0), system["count"].integer());
    return object({{"zernike", found.zernike}, {"powers", found.powers}});
  });
  define("scaled", {"mode", "epsilon", "count"}, [](const Arguments& in) {
    return toJs(scaled(in[0].mode(), in[1].number(), in[2].integer()));
  });
  define("transform", {"terms", "by"}, [](const Arguments& in) {
    return toJs(transform(in[0].realTerms(), similarityOf(in[1])));
  });
  define("ringIntegral", {"mode", "inner", "outer"}, [](const Arguments& in) {
    return toJs(ringIntegral(in[0].mode(), in[1].number(), in[2].number()));
  });
  define("fieldBySeries", {"pupil", "points"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"x", "y", "defocus"});
    const SeriesField field = fieldBySeries(pupilFrom(in[0]), at["x"].numbers(), at["y"].numbers(),
                                            at["defocus"].number(0));
    return object({{"re", field.values.re}, {"im", field.values.im}, {"error", field.error}});
  });
}

void defineExpansion() {
  define("expandProfile", {"profile", "options"}, [](const Arguments& in) {
    const Argument& options = in[1].object({"count", "m", "alpha"});
    const Expansion found = expand(taperOf(in[0]), options["m"].integer(0),
                                   options["alpha"].number(0), options["count"].integer());
    return object({{"coefficients", found.coefficients},
                   {"errors", found.errors},
                   {"condition", found.condition},
                   {"converges", found.converges}});
  });
  define("suggestAlpha", {"profile", "options"}, [](const Arguments& in) {
    const Argument& options = in[1].object({"count", "m"});
    const AlphaScan scan =
        scanAlpha(taperOf(in[0]), options["m"].integer(0), options["count"].integer());
    return object({{"best", scan.best}, {"alphas", scan.alphas}, {"errors", scan.errors}});
  });
  define("sumProfile", {"series", "rho"}, [](const Arguments& in) {
    const Argument& series = in[0].object({"coefficients", "m", "alpha"});
    return toJs(radialSum(series["m"].integer(0), series["alpha"].number(0),
                          series["coefficients"].numbers(), in[1].numbers()));
  });
}

void defineTomography() {
  define("radon", {"mode", "tau"},
         [](const Arguments& in) { return toJs(radon(in[0].mode(), in[1].numbers())); });
  define("sinogram", {"terms", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"alpha", "tau", "angles"});
    Sinogram result{at["tau"].numbers(), at["angles"].numbers()};
    result.values = radonOfSum(in[0].realTerms(), at["alpha"].number(0), result.tau, result.angles);
    return sinogramToJs(result);
  });
  define("phantomSinogram", {"phantom", "at"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"tau", "angles", "noise", "seed"});
    return sinogramToJs(phantomSinogram(phantomOf(in[0]), at["tau"].numbers(),
                                        at["angles"].numbers(), at["noise"].number(0),
                                        at["seed"].integer(1)));
  });
  define("phantomAt", {"phantom", "points"}, [](const Arguments& in) {
    const Argument& at = in[1].object({"x", "y"});
    return toJs(phantomAt(phantomOf(in[0]), {at["x"].numbers(), at["y"].numbers()}));
  });
  define("phantomError", {"phantom", "sum"}, [](const Arguments& in) {
    const Argument& sum = in[1].object({"terms", "alpha"});
    return toJs(phantomError(phantomOf(in[0]), sum["terms"].realTerms(), sum["alpha"].number(0)));
  });
  define("readSinogram", {"bytes"}, [](const Arguments& in) {
    return sinogramToJs(sinogramOf(readTable(in[0].file().text())));
  });
  define("invertRadon", {"sinogram", "options"}, [](const Arguments& in) {
    const Argument& data = in[0].object({"tau", "angles", "values"});
    const Argument& options = in[1].object({"maxOrder", "alpha"});
    const Reconstruction found = invertRadon(
        {data["tau"].numbers(), data["angles"].numbers(), data["values"].numbersWithGaps()},
        options["maxOrder"].integer(), options["alpha"].number(0));
    return object({{"terms", found.terms},
                   {"residual", found.residual},
                   {"condition", found.condition},
                   {"samples", found.samples}});
  });
}

void defineDesign() {
  define("designApodizer", {"goal", "options"}, [](const Arguments& in) {
    const Argument& options = in[1].object({"terms", "alpha"});
    const ApodizerDesign design =
        designApodizer(goalOf(in[0]), options["alpha"].number(0), options["terms"].integer());
    const ApodizerQuality quality = qualityOf(design.apodizer);
    return object({{"coefficients", design.apodizer.coefficients},
                   {"pupil", pupilOf(design.apodizer)},
                   {"residual", design.residual},
                   {"condition", design.condition},
                   {"width", quality.width},
                   {"sideLobe", quality.sideLobe},
                   {"throughput", quality.throughput}});
  });
  define("prolateEnergy", {"radius"},
         [](const Arguments& in) { return toJs(prolateEnergy(in[0].number())); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(theory) {
  defineChangesOfBasis();
  defineExpansion();
  defineTomography();
  defineDesign();
}

}  // namespace zernike::web
