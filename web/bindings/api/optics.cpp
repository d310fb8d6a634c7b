#include "bindings/api.hpp"
#include "bindings/api/system.hpp"
#include "zernike/io/tiff_writer.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/optics/focus.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::web {
namespace {

Vector planesOf(const Argument& planes) { return planes.given() ? planes.numbers() : Vector{0}; }

std::vector<SpectralLine> spectrumOf(const Argument& spectrum) {
  std::vector<SpectralLine> lines;
  if (!spectrum.given()) return lines;
  for (const Argument& line : spectrum.items()) {
    line.object({"wavelength", "weight"});
    lines.push_back({line["wavelength"].number(), line["weight"].number(1)});
  }
  if (lines.empty()) spectrum.mustBe("a list of at least one wavelength");
  return lines;
}

struct ImagePlane {
  System system;
  double z = 0;
};

ImagePlane planeOf(const Argument& pupil, const Argument& plane) {
  plane.options({"optics", "spectrum", "z", "defocus"});
  ImagePlane result{{pupilFrom(pupil)}};
  if (plane["optics"].given()) {
    result.system = systemFrom(pupil, plane["optics"]);
    requireOptics(result.system.optics);
    result.system.spectrum = spectrumOf(plane["spectrum"]);
    result.z = plane["z"].number(0);
  } else if (plane["spectrum"].given() || plane["z"].given()) {
    plane["optics"].mustBe("given along with spectrum or z, which are in µm");
  }
  const double defocus = plane["defocus"].number(0);
  requireWithin(limits::defocus, "defocus", defocus);
  result.z += defocus / defocusPerDepth(result.system.optics);
  return result;
}

/// Planes go straight to JavaScript, so a stack is never held twice.
val streamedField(const Arguments& in) {
  const Pupil pupil = pupilFrom(in[0]);
  const Argument& at = in[1].object({"x", "y", "defocus"});
  const Vector defocus = planesOf(at["defocus"]);
  val re = newNumbers(0);
  val im = newNumbers(0);
  forEachFieldPlane(pupil, at["x"].numbers(), at["y"].numbers(), defocus,
                    [&](std::size_t plane, const ComplexArray& values) {
                      if (plane == 0) {
                        re = newNumbers(values.size() * defocus.size());
                        im = newNumbers(values.size() * defocus.size());
                      }
                      copyInto(re, plane * values.size(), values.re);
                      copyInto(im, plane * values.size(), values.im);
                    });
  return object({{"re", re}, {"im", im}});
}

val intensityOnGrid(const Arguments& in) {
  System system = systemFrom(in[0], in[1]);
  system.spectrum = spectrumOf(in[3].options({"spectrum"})["spectrum"]);
  const Argument& at = in[2].object({"x", "y", "z"});
  return toJs(intensity(system, at["x"].numbers(), at["y"].numbers(), planesOf(at["z"])));
}

val spotInPlane(const Arguments& in) {
  const ImagePlane plane = planeOf(in[0], in[2]);
  const Spot spot = brightestSpot(plane.system, plane.z, in[1].number());

  return object({{"x", spot.x},
                 {"y", spot.y},
                 {"peak", spot.peak},
                 {"fwhmX", orNull(spot.widthX)},
                 {"fwhmY", orNull(spot.widthY)}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(optics) {
  define("field", {"pupil", "at"}, streamedField);
  define("intensity", {"pupil", "optics", "at", "options"}, intensityOnGrid);
  define("strehl", {"pupil", "plane"}, [](const Arguments& in) {
    const ImagePlane plane = planeOf(in[0], in[1]);
    return toJs(strehl(plane.system, plane.z));
  });
  define("encircledEnergy", {"pupil", "radii", "plane"}, [](const Arguments& in) {
    const ImagePlane plane = planeOf(in[0], in[2]);
    return toJs(encircledEnergy(plane.system, in[1].numbers(), plane.z));
  });
  define("energyRadii", {"pupil", "fractions", "reach", "plane"}, [](const Arguments& in) {
    const ImagePlane plane = planeOf(in[0], in[3]);
    const Vector fractions = in[1].numbers();
    const EnergyCurve curve = energyCurve(plane.system, in[2].number(), plane.z);
    return arrayOf(fractions,
                   [&](double fraction) { return orNull(curve.radiusHolding(fraction)); });
  });
  define("mtf", {"pupil", "frequencies", "angle", "plane"}, [](const Arguments& in) {
    const ImagePlane plane = planeOf(in[0], in[3]);
    return toJs(mtf(plane.system, in[1].numbers(), in[2].number(0), plane.z));
  });
  define("spot", {"pupil", "reach", "plane"}, spotInPlane);
  define("bestFocus", {"pupil", "optics"},
         [](const Arguments& in) { return toJs(bestFocus(systemFrom(in[0], in[1]))); });
  define("equivalentAberrations", {"optics", "z", "maxOrder"}, [](const Arguments& in) {
    return toJs(equivalentAberrations(opticsFrom(in[0]), in[1].number(), in[2].integer(8)));
  });
  define("writeTiff", {"stack", "voxel"}, [](const Arguments& in) {
    const Argument& voxel = in[1].object({"pixel", "zStep"});
    return toJs(writeTiff(in[0].stack(), {voxel["pixel"].number(), voxel["zStep"].number()}));
  });
}

}  // namespace zernike::web
