#include "bindings/api.hpp"
#include "bindings/api/system.hpp"
#include "zernike/retrieval/retrieve.hpp"
#include "zernike/retrieval/simulate.hpp"

namespace zernike::web {
namespace {

PixelPosition positionOf(const Argument& position) {
  position.object({"x", "y"});
  return {position["x"].number(), position["y"].number()};
}

RetrievalOptions optionsOf(const Argument& in) {
  in.object({"optics", "pixel", "zStep", "alpha", "maxOrder", "amplitudeOrder", "beadDiameter",
             "pixelFill", "bead", "saturation", "fitDepth", "obscuration", "convention", "reversed",
             "beads", "progress"});
  const System system = opticsFrom(in["optics"]);
  RetrievalOptions options{system.optics, in["pixel"].number(), in["zStep"].number()};
  if (in["alpha"].raw().isString()) {
    if (in["alpha"].string() != "estimate") in["alpha"].mustBe("a number or \"estimate\"");
    options.alpha.reset();
  } else {
    options.alpha = in["alpha"].number(0);
  }
  options.maxOrder = in["maxOrder"].integer(options.maxOrder);
  options.amplitudeOrder = in["amplitudeOrder"].integer(options.amplitudeOrder);
  options.beadDiameter = in["beadDiameter"].optionalNumber();
  options.pixelFill = in["pixelFill"].number(options.pixelFill);
  if (in["bead"].given()) options.bead = positionOf(in["bead"]);
  options.saturation = in["saturation"].optionalNumber();
  options.sample = system.sample;
  options.fitsDepth = in["fitDepth"].boolean(false);
  options.obscuration = in["obscuration"].number(0);
  options.convention = conventionFrom(in["convention"]);
  options.reversed = in["reversed"].boolean(false);
  options.beadCount = in["beads"].integer(1);
  return options;
}

val stackToJs(const Stack& stack) {
  return object({{"width", stack.width},
                 {"height", stack.height},
                 {"depth", stack.depth},
                 {"values", stack.values}});
}

val positionToJs(PixelPosition at) { return object({{"x", at.column}, {"y", at.row}}); }

val beadToJs(const BeadFit& bead) {
  return object({{"centre", positionToJs(bead.centre)},
                 {"verdict", nameOf(bead.verdict)},
                 {"aberrations", bead.aberrations}});
}

val cropToJs(const Crop& crop) {
  return object({{"left", crop.left},
                 {"top", crop.top},
                 {"bin", crop.bin},
                 {"pages", arrayOf(crop.pages)},
                 {"measured", stackToJs(crop.measured)},
                 {"modelled", stackToJs(crop.modelled)}});
}

val comparisonToJs(const Retrieval& fit) {
  if (!fit.classical) return val::null();
  return object({{"residual", fit.classical->residual},
                 {"chiSquared", fit.classical->chiSquared},
                 {"alphas", fit.scannedAlphas},
                 {"misfits", fit.scannedMisfits}});
}

val retrievePupil(const Arguments& in) {
  const RetrievalOptions options = optionsOf(in[1]);
  const Retrieval fit = retrieve(in[0].stack(), options, in[1]["progress"].progress());
  const val warnings = val::array(), beads = val::array();
  for (const std::string_view warning : fit.warnings) push(warnings, toJs(warning));
  for (const Bead& bead : fit.beads) push(beads, positionToJs(bead.at));
  const Convergence& curve = fit.convergence;
  return object({
      {"aberrations", fit.pupil.aberrations},
      {"uncertainties", fit.uncertainties},
      {"pupil", fit.pupil},
      {"rms", fit.rms},
      {"strehl", fit.strehl},
      {"residual", fit.quality.residual},
      {"noise", fit.quality.noise},
      {"chiSquared", fit.quality.chiSquared},
      {"converged", fit.converged},
      {"verdict", nameOf(fit.verdict)},
      {"summary", std::string_view(fit.summary)},
      {"warnings", warnings},
      {"centre", positionToJs(fit.centre)},
      {"drift", positionToJs(fit.drift)},
      {"focus", fit.focus},
      {"focalShift", fit.focalShift},
      {"depth", orNull(fit.depth)},
      {"depthUncertainty", orNull(fit.depthUncertainty)},
      {"each", arrayOf(fit.each, beadToJs)},
      {"scatter", fit.scatter},
      {"gain", fit.gain},
      {"background", fit.background},
      {"fading", fit.fading},
      {"beadDiameter", fit.beadDiameter},
      {"alphaUncertainty", orNull(fit.alphaUncertainty)},
      {"classical", comparisonToJs(fit)},
      {"enz", object({{"pupil", fit.enz.pupil}, {"aberrations", fit.enz.aberrations}})},
      {"convergence",
       object({{"enz", curve.enz}, {"search", curve.search}, {"refinement", curve.refinement}})},
      {"beads", beads},
      {"masked", object({{"saturated", fit.saturatedPixels}, {"hot", fit.hotPixels}})},
      {"crop", cropToJs(fit.crop)},
  });
}

val simulatedStack(const Arguments& in) {
  const Argument& at = in[1].object({"optics", "pixel", "zStep", "side", "depth", "centre", "focus",
                                     "samples", "photons", "stray", "readNoise", "offset", "seed"});
  Exposure exposure{at["pixel"].number(), at["zStep"].number()};
  exposure.side = at["side"].integer(exposure.side);
  exposure.depth = at["depth"].integer(exposure.depth);
  if (at["centre"].given()) exposure.centre = positionOf(at["centre"]);
  exposure.focus = at["focus"].optionalNumber();
  exposure.samples = at["samples"].integer(exposure.samples);
  exposure.photons = at["photons"].number(exposure.photons);
  exposure.stray = at["stray"].number(exposure.stray);
  exposure.readNoise = at["readNoise"].number(exposure.readNoise);
  exposure.offset = at["offset"].number(exposure.offset);
  Random random(at["seed"].integer(1));
  return stackToJs(simulateStack(systemFrom(in[0], at["optics"]), exposure, random));
}

}  // namespace

EMSCRIPTEN_BINDINGS(retrieval) {
  define("retrieve", {"stack", "options"}, retrievePupil);
  define("simulateStack", {"pupil", "exposure"}, simulatedStack);
}

}  // namespace zernike::web
