#include "bindings/api.hpp"
#include "bindings/api/system.hpp"
#include "zernike/imaging/eye.hpp"
#include "zernike/imaging/targets.hpp"
#include "zernike/imaging/turbulence.hpp"
#include "zernike/io/picture_file.hpp"

namespace zernike::web {
namespace {

Illumination lightFrom(const Argument& in) {
  if (!in.given()) return {};
  if (in.raw().isString()) {
    in.oneOf({"incoherent"});
    return {};
  }
  in.object({"sigma", "inner", "opening"});
  return Source{in["sigma"].number(), in["inner"].number(0), in["opening"].number(pi)};
}

val pictureToJs(const Picture& picture) {
  return object({{"width", picture.width}, {"height", picture.height}, {"values", picture.values}});
}

val imageOfPicture(const Arguments& in) {
  const Pupil pupil = pupilFrom(in[0]);
  const Argument& given = in[1].object({"width", "height", "values"});
  const Argument& chosen =
      in[2].object({"pixel", "defocus", "source", "sine", "border", "progress"});
  ImageOptions options{chosen["pixel"].number(), lightFrom(chosen["source"]),
                       chosen["defocus"].number(0), chosen["sine"].number(0)};
  const Argument border = chosen["border"];
  if (border.raw().isNumber()) options.background = border.number();
  options.periodic = !options.background && border.oneOf({"periodic", "mirror"}, 0) == 0;
  options.progress = chosen["progress"].progress();
  return pictureToJs(
      image(pupil, {given["width"].integer(), given["height"].integer(), given["values"].numbers()},
            options));
}

Turbulence airFrom(const Argument& in) {
  in.object({"strength", "corrected"});
  return {in["strength"].number(), in["corrected"].integer(1)};
}

}  // namespace

EMSCRIPTEN_BINDINGS(imaging) {
  define("image", {"pupil", "object", "options"}, imageOfPicture);
  define("testObject", {"kind", "side"}, [](const Arguments& in) {
    constexpr std::array drawings{letterChart, siemensStar, planet};
    return pictureToJs(drawings.at(in[0].oneOf({"chart", "star", "planet"}))(in[1].integer(512)));
  });
  define("readPicture", {"bytes", "side"}, [](const Arguments& in) {
    return pictureToJs(readPicture(in[0].file(), in[1].integer(512)).picture);
  });
  define("prescription", {"terms", "options"}, [](const Arguments& in) {
    const Argument& options = in[1].object({"diameter", "method"});
    const auto [sphere, cylinder, axis] = prescription(
        in[0].realTerms(), options["diameter"].number(),
        static_cast<Refraction>(options["method"].oneOf({"least-squares", "paraxial"}, 0)));
    return object({{"sphere", sphere}, {"cylinder", cylinder}, {"axis", axis}});
  });
  define("prescriptionTerms", {"lens", "options"}, [](const Arguments& in) {
    const Argument& lens = in[0].object({"sphere", "cylinder", "axis"});
    return toJs(
        termsOf({lens["sphere"].number(), lens["cylinder"].number(0), lens["axis"].number(0)},
                in[1].object({"diameter"})["diameter"].number()));
  });
  define("turbulenceVariance", {"air"},
         [](const Arguments& in) { return toJs(residualVariance(airFrom(in[0]))); });
  define("turbulenceWavefront", {"air", "options"}, [](const Arguments& in) {
    const Argument& options = in[1].options({"maxOrder", "seed"});
    return toJs(frozenWavefront(airFrom(in[0]), options["maxOrder"].integer(20),
                                options["seed"].integer(1)));
  });
  define("turbulenceTransfer", {"air", "frequencies"}, [](const Arguments& in) {
    return toJs(longExposureFactor(airFrom(in[0]), in[1].numbers()));
  });
}

}  // namespace zernike::web
