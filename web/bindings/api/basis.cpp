#include "bindings/api.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/fourier.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/basis/rms.hpp"
#include "zernike/theory/dct.hpp"

namespace zernike::web {
namespace {

Scheme schemeOf(const Argument& scheme) { return schemeNamed(scheme.string()); }

val radialByMethod(const Arguments& in) {
  const Mode mode = in[0].mode();
  const Vector rho = in[1].numbers();
  const bool dct = in[2].options({"method"})["method"].oneOf({"recurrence", "dct"}, 0) == 1;
  return toJs(dct ? radialByDct(mode, rho) : radial(mode, rho));
}

/// Rows go straight to JavaScript, so the table is never held twice.
val streamedRadialTable(const Arguments& in) {
  const int maxOrder = in[0].integer();
  const double alpha = in[1].number();
  const Vector rho = in[2].numbers();
  val table = newNumbers(radialTableRows(maxOrder, alpha, rho) * rho.size());
  forEachRadial(maxOrder, alpha, rho, [&](std::size_t row, Numbers values) {
    copyInto(table, row * rho.size(), values);
  });
  return table;
}

}  // namespace

EMSCRIPTEN_BINDINGS(basis) {
  define("radial", {"mode", "rho", "options"}, radialByMethod);
  define("radialTable", {"maxOrder", "alpha", "rho"}, streamedRadialTable);
  define("normSquared", {"mode"},
         [](const Arguments& in) { return toJs(normSquared(in[0].mode())); });
  define("rmsOfTerms", {"terms", "options"}, [](const Arguments& in) {
    return toJs(rmsOfTerms(in[0].realTerms(), in[1].options({"minOrder"})["minOrder"].integer(1)));
  });
  define("hankel", {"mode", "r"},
         [](const Arguments& in) { return toJs(hankel(in[0].mode(), in[1].numbers())); });
  define("fourier", {"mode", "r", "phi"}, [](const Arguments& in) {
    return toJs(fourier(in[0].mode(), in[1].numbers(), in[2].number(0)));
  });
  define("evaluate", {"mode", "points"}, [](const Arguments& in) {
    const Argument& points = in[1].object({"x", "y"});
    return toJs(diskMode(in[0].mode(), points["x"].numbers(), points["y"].numbers()));
  });
  define("modeOf", {"scheme", "index"}, [](const Arguments& in) {
    const Mode mode = modeOf(schemeOf(in[0]), in[1].integer());
    return object({{"n", mode.n}, {"m", mode.m}});
  });
  define("indexOf", {"scheme", "mode"},
         [](const Arguments& in) { return toJs(indexOf(schemeOf(in[0]), in[1].mode())); });
  define("modeName", {"mode"}, [](const Arguments& in) { return toJs(modeName(in[0].mode())); });
}

}  // namespace zernike::web
