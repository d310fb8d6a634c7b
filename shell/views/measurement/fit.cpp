// Fits modes to a measured map, or to measured slopes.
#include <array>

#include "views/measurement/parts/fit_parts.hpp"
#include "zernike/io/identify.hpp"

namespace zernike::shell {
namespace {

Figure compute(const Inputs& inputs) {
  Figure figure =
      inputs.remember(fit::load).slopes ? fit::slopeFigure(inputs) : fit::mapFigure(inputs);
  figure.simulated = inputs.file("map") == nullptr;
  figure.headline({"PV", "RMS", "Strehl", "Residual RMS", "Residual slope", "Samples used"});
  figure.order = {"map", "residual", "bars", "fit", "coefficients"};
  if (inputs.is("aperture", "manual")) figure.actions.push_back({"Find aperture", "aperture=auto"});
  if (!fit::masksOf(inputs).empty())
    figure.actions.push_back({"Clear the masks", "mask-ellipses=&mask-boxes="});
  return figure;
}

std::string download(const Inputs& inputs, std::string_view /*fileName*/) {
  const fit::LoadedData& loaded = inputs.remember(fit::load);
  Figure unseen;
  const Coefficients coefficients = fit::coefficientsOf(
      unseen, inputs, loaded.map, inputs.remember(loaded.slopes ? fit::slopeFitOf : fit::mapFitOf));
  return writeCoefficients(coefficients, conventionOf(inputs, coefficients));
}

std::vector<std::string> viewsFor(const Dataset& file) {
  // In the order of FileKind.
  constexpr std::array readers{"fit",    "fit",     "convert", "retrieve",   "radon",
                               "expand", "profile", "cap",     "holography", "profile"};
  std::vector<std::string> views;
  for (const FileKind kind : kindsOf(file.content))
    views.emplace_back(readers.at(static_cast<std::size_t>(kind)));
  return views;
}

Parameter masks(const char* key, const char* label, const char* tool) {
  constexpr Range place{-100, 100}, size{1e-4, 200};
  return table(key, label, "", 200,
               {{"x", "x", 0, place},
                {"y", "y", 0, place},
                {"width", "width", 0.2, size},
                {"height", "height", 0.2, size}})
      .perFile()
      .when("drag", {tool})
      .help(
          "The samples under these are left out. Centres and sizes count half the map's shorter "
          "side, from its middle.");
}

Parameter colourRange(const char* key, const char* label) {
  return real(key, label, 0)
      .range(0, 1e12)
      .typed()
      .displayOnly()
      .help(
          "The colour bar reaches plus and minus this, in the unit shown. With 0 it follows the "
          "values inside the aperture.");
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
          .help("An interferometer's, profiler's or design program's map, an array, a spreadsheet, "
                "or a "
                "table of a grid, of points or of slopes. It never leaves the browser."),
      file("reference", "Reference")
          .help("A map of the same size, subtracted sample by sample. It stays for the next map."),
      choice("modes", "Modes", "order", {{"order", "Up to an order"}, {"fringe37", "Fringe 37"}})
          .section("Fit")
          .help(
              "The classic Fringe list has the terms with n + |m| ≤ 10, and (12, 0) as its last."),
      integer("order", "Highest order n", 8)
          .range(2, 40)
          .when("modes", {"order"})
          .help("All modes up to this degree are fitted: 45 at 8, and 231 at 20."),
      alphaParameter(0),
      real("obscuration", "Obscuration ε", 0)
          .range(0, 0.95)
          .describesFile()
          .help(
              "The radius of the central obscuration. Above 0 the modes are annular polynomials."),
      choice("aperture", "Aperture", "auto", {{"auto", "Automatic"}, {"manual", "Manual"}})
          .section("Samples")
          .perFile()
          .help("The pupil that the file states, or else the outline of the data. Drag the centre "
                "or the rim of the circle to set it by hand."),
      manual("x", "Centre x", 0, "From the middle of the map, in half its shorter side.")
          .slider(-1, 1),
      manual("y", "Centre y", 0, "Up from the middle of the map, in half its shorter side.")
          .slider(-1, 1),
      manual("radius", "Radius", 1, "In half the shorter side of the map.")
          .range(0.01, 100)
          .slider(0.05, 1.5),
      choice("drag", "Dragging on the map", "aperture",
             {{"aperture", "Moves the aperture"},
              {"ellipses", "Masks an ellipse"},
              {"boxes", "Masks a box"}})
          .displayOnly()
          .help(
              "Choose a shape, then drag across a scratch, a clamp or a fiducial to leave it out."),
      masks("mask-ellipses", "Masked ellipses", "ellipses"),
      masks("mask-boxes", "Masked boxes", "boxes"),
      toggle("reject-spikes", "Reject spikes", false)
          .help("Leaves out the samples that stand out of their neighbours, once the fit is taken "
                "away."),
      real("spike-threshold", "Spike threshold", 5)
          .range(2, 50)
          .slider(3, 12)
          .unit("σ")
          .when("reject-spikes", {"true"})
          .help("In standard deviations of the difference between a sample and its neighbours."),
      removal("remove-piston", "Remove piston", true).expert("Result"),
      removal("remove-tilt", "Remove tilt", true),
      removal("remove-defocus", "Remove defocus", false),
      removal("remove-astigmatism", "Remove astigmatism", false),
      removal("remove-coma", "Remove coma", false),
      removal("remove-spherical", "Remove spherical", false),
      modeTable("remove-terms", "Remove other terms", "", 60, 40, {})
          .displayOnly()
          .help("Any further fitted terms, by n and m."),
      choice("show", "Show", "measured",
             {{"measured", "As measured"}, {"wavefront", "Wavefront"}, {"surface", "Surface"}})
          .displayOnly()
          .help("The wavefront is twice the surface, as from a mirror at normal incidence."),
      schemeParameter(),
      normalisationParameter(),
      unitParameter(Unit::nm),
      colourRange("range", "Colour range ±"),
      colourRange("residual-range", "Residual colour range ±"),
      choice("measured", "The map is", "auto",
             {{"auto", "As its file says"}, {"wavefront", "A wavefront"}, {"surface", "A surface"}})
          .expert("Reading the map")
          .describesFile()
          .displayOnly()
          .help("A file that does not say is taken as a wavefront."),
      fileUnitParameter(),
      wavelengthParameter(),
      choice("zeros", "Zeros and fill values are", "auto",
             {{"auto", "Gaps around the pupil"},
              {"gaps", "Gaps, and zeros anywhere"},
              {"data", "Data"}})
          .describesFile()
          .help("Some programs write 0 or another constant, not NaN, outside the pupil."),
      toggle("unwrap", "Unwrap the phase", false)
          .describesFile()
          .help("Removes jumps of one wave."),
      integer("image", "Image in the file", 0)
          .range(0, 9999)
          .perFile()
          .typed()
          .help("Which of several images in one file, from 0."),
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
           {"Fringe 37", "modes=fringe37&scheme=fringe&normalisation=peak&unit=waves", true}},
          compute,
          download,
          false,
          viewsFor};
}

}  // namespace zernike::shell
