#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/optics/extended/extended.hpp"
#include "views/plotting/images.hpp"
#include "views/plotting/microscope_parameters.hpp"
#include "views/plotting/psf_parameters.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::shell {
namespace {

using psf::FocalRegion;

constexpr const char* oilIntoWater =
    "aberrations=&units=physical&na=1.4&index=1.518&model=vector&sample=true&scan=stage&reach=3&"
    "decades=3&show=depth";
constexpr double mostSamples = 6e5;  // of the pupil, for one field component: a few seconds' work

FocalRegion regionOf(const Inputs& in) {
  FocalRegion region{psf::systemOf(in), in.is("units", "physical"), in.coarse()};
  const Optics& optics = region.system.optics;
  requireSystem(region.system);
  if (region.physical) region.z = in.real("z");
  const double perDepth = defocusPerDepth(optics);
  region.unit = optics.wavelength / optics.na;
  region.z += in.real("defocus") / perDepth;
  region.depth = std::max(in.real("depth") / std::abs(perDepth), 1.1 * std::abs(region.z));
  if (region.system.sample && in.is("focus", "best")) {
    region.centre = psf::focusOf(region.system);
    region.z += region.centre;
    // The focus of a mismatched sample grows longer as it shifts.
    region.depth = std::max(region.depth, 0.3 * std::abs(region.centre));
  }

  const double reach = in.real("reach") * region.unit;
  const double periods =
      std::max(in.real("reach"), reach / (4 * nyquistSteps(region.system).across));
  const int half = static_cast<int>(std::clamp(8 * periods, 96.0, 320.0)) / (region.coarse ? 2 : 1);
  region.x = linspace(-reach, reach, 2 * half + 1);
  region.y = linspace(reach, -reach, 2 * half + 1);
  return region;
}

void requireAffordable(const FocalRegion& region) {
  const double samples = pupilSamples(region.system, region.reach(), region.depth, region.centre);
  const double most = mostSamples * (region.system.optics.model == Model::vector ? 3 : 1);
  if (samples <= most) return;
  fail(ErrorCode::limit,
       {"these aberrations, reach, defocus and spectrum together need ", roundedText(samples, 2),
        " points in the pupil, and this view takes at most ", roundedText(most, 2),
        "; lower one of them, or use the API"});
}

std::string scriptOf(const FocalRegion& region) {
  const System& system = region.system;
  const std::string grid =
      concat({"const pupil = ", js(system.pupil), ";\nconst x = ",
              jsLinspace(-region.reach(), region.reach(), static_cast<int>(region.x.size())),
              ";\nconst y = x.map((value) => -value); // the top row first\n"});
  if (!region.physical) {
    return concat(
        {grid, "const { re, im } = zernike.field(pupil, { x, y, defocus: [",
         roundedText(region.defocus() + 0.0, 15),
         "] });\nconst result = re.map((value, i) => (value ** 2 + im[i] ** 2) / Math.PI ** 2);"});
  }
  std::string lines;
  for (const auto& [wavelength, weight] : system.spectrum) {
    lines += concat({"  { wavelength: ", wavelength, ", weight: ", weight, " },\n"});
  }
  return concat({grid, "const optics = ", js(system.optics, system.sample), ";\n",
                 lines.empty() ? "" : "const spectrum = [\n" + lines + "];\n",
                 "const result = zernike.intensity(pupil, optics, { x, y, z: [", region.z, "] }",
                 lines.empty() ? "" : ", { spectrum }", ");"});
}

/// Puts first what this state is about.
void arrange(const Inputs& in, const FocalRegion& region, Figure& figure) {
  const System& system = region.system;
  figure.order = {"psf", "pupil"};
  if (system.sample) figure.order = {"slice", "layers", "psf", "shift", "peak"};
  if (region.scans() && !system.sample) figure.order = {"slice", "psf"};
  if (in.is("show", "polarization") && system.optics.model == Model::vector)
    figure.order = {"psf", "polarization", "ex", "ey", "ez"};
  const bool quality = in.is("show", "quality") && !region.scans();
  if (in.is("show", "quality")) figure.order = {"psf", "pupil"};
  if (quality) figure.order = {"mtf", "psf", "energy"};
  figure.companion = figure.order[1];
  if (system.sample && in.is("focus", "nominal")) {
    figure.headline({"Peak intensity", "FWHM along x", "FWHM along y"});
  } else if (system.sample) {
    figure.headline({"Peak intensity", "Focal shift", "FWHM along x", "FWHM through"});
  } else if (region.scans() || figure.companion == "polarization") {
    figure.headline({"Peak intensity", "FWHM along x", "FWHM along y", "FWHM through"});
  } else {
    figure.headline({"Strehl", region.z == 0 ? "Wavefront RMS" : "RMS with", "FWHM along x",
                     quality ? "Radius of 80" : "FWHM along y"});
  }
}

/// Everything but what the display-only parameters decide.
Figure linearFigure(const Inputs& in) {
  const FocalRegion& region = in.remember(regionOf);
  const System& system = region.system;
  requireAffordable(region);
  const bool focus = !in.is("show", "quality");
  Figure figure;
  psf::addReadouts(region, figure);
  figure.addPlot(psf::planePlot(region, in.progress()));
  if (focus) figure.addPlot(psf::slicePlot(region, in.is("slice", "y"), in.progress()));
  figure.addPlot(psf::sectionPlot(region, in.progress()));
  if (!focus) psf::addEnergyAndMtf(region, in.progress(), figure);
  psf::addPupilPlots(region, focus, figure);
  if (in.is("show", "all")) psf::addEnergyAndMtf(region, in.progress(), figure);
  if (system.sample) psf::addSample(region, in.is("show", "depth"), in.progress(), figure);
  if (in.is("show", "polarization")) psf::addPolarization(region, in.progress(), figure);
  if (in.is("show", "depth") && !system.sample) {
    figure.advise(Tone::plain, "Curves against depth need a sample.", "Focus from oil into water",
                  oilIntoWater);
  }
  if (in.toggle("check")) psf::checkBySeries(region, figure);
  if (focus && region.system.pupil.alpha < 0) {
    figure.addNote(Tone::plain,
                   "With α < 0 the amplitude is infinite at the rim, so its picture is clipped.");
  }
  figure.conventions = concat(
      {"Aberrations are in waves of unit-RMS modes (m < 0: sine)",
       system.pupil.convention == PhaseConvention::delay
           ? " and give exp(+2πiW)"
           : ", and are advances over the pupil, as in OpticStudio",
       "; amplitude "
       "terms are not normalised. x points right and y up. Intensity is 1 at the focus of the "
       "clear pupil",
       region.physical ? " in the same model and instrument, with no sample; f = −πz·NA²/(λ·index)"
                       : "",
       !system.sample                       ? ""
       : system.sample->scan == Scan::stage ? ". A positive z draws the lens back from the sample"
                                            : ". A positive z takes the point deeper",
       ". The picture of the pupil shows the wavefront, with the defocus, as colour, and the "
       "amplitude as brightness. Widths are those of the brightest peak. The diffraction limit "
       "keeps the obscuration."});
  figure.script = scriptOf(region);
  if (figure.caption.empty()) figure.caption = psf::captionOf(region);
  arrange(in, region, figure);
  return figure;
}

void addExport(const Inputs& in, const FocalRegion& region, Figure& figure) {
  figure.downloads.push_back({"3-D PSF (TIFF)", "psf.tif"});
  if (!in.toggle("stack")) return;
  const auto [across, along] = nyquistSteps(region.system);
  const bool fine = in.real("pixel") <= across && in.real("z-step") <= along;
  const std::string text =
      concat({"The TIFF's voxels ", fine ? "resolve" : "are too large to resolve",
              " this PSF: that takes at most ", roundedText(across, 3), " µm across and ",
              roundedText(along, 3), " µm along the axis."});
  if (fine) return figure.notes.push_back({Tone::plain, text, true});
  const auto below = [](double most) { return roundedText(std::max(0.95 * most, 1e-4), 2); };
  figure.advise(Tone::warning, text, "Use voxels that do",
                concat({"pixel=", below(across), "&z-step=", below(along)}));
}

Figure compute(const Inputs& in) {
  Figure figure = in.remember(linearFigure);
  const FocalRegion& region = in.remember(regionOf);
  for (Plot& plot : figure.plots) {
    const bool isIntensity = plot.id == "psf" || plot.id == "section" || plot.id == "slice";
    if (isIntensity && in.is("scale", "log")) makeLogarithmic(plot, in.integer("decades"));
  }
  if (in.is("scale", "phase")) psf::showPhase(region, figure.plots[0]);
  if (region.physical) addExport(in, region, figure);
  return figure;
}

std::string download(const Inputs& in, std::string_view /*fileName*/) {
  return psf::tiffOf(in, regionOf(in));
}

Parameters voxelParameters() {
  return {
      real("pixel", "Pixel", 0.05)
          .displayOnly()
          .range(1e-4, 1e4)
          .typed()
          .unit("µm")
          .help("Use that of the images to be deconvolved."),
      real("z-step", "Step along z", 0.1)
          .displayOnly()
          .range(1e-4, 1e6)
          .typed()
          .unit("µm")
          .help("The distance between the planes of the TIFF."),
      integer("side", "Pixels a side", 129)
          .displayOnly()
          .range(1, 2048)
          .typed()
          .help("An odd number puts the axis in the very middle."),
      integer("planes", "Planes", 65)
          .displayOnly()
          .range(1, 1024)
          .typed()
          .help("They lie on both sides of the plane shown."),
  };
}

Parameters parameters() {
  return {
      onlyWhen("units", "physical", psf::leadingParameters()),
      real("defocus", "Defocus f", 0)
          .range(-500, 500)
          .slider(-30, 30)
          .unit("rad")
          .help("The phase that leaving the focal plane adds at the rim; 2π is one wave."),
      alphaParameter(0),
      psf::obscurationParameter(),
      psf::aberrationsParameter(),
      psf::termsParameter().expert("Amplitude"),
      psf::vortexParameter(),

      choice("show", "Plots", "focus",
             {{"focus", "Pupil and focus"},
              {"quality", "Encircled energy and MTF"},
              {"all", "Both"},
              {"polarization", "Field components"},
              {"depth", "Against depth"}})
          .expert("Show")
          .help("Which further plots are computed."),
      choice("scale", "PSF scale", "log",
             {{"linear", "Linear"}, {"log", "Log"}, {"phase", "Phase"}})
          .displayOnly()
          .help("The intensity on a linear or logarithmic scale, or the phase of the field."),
      integer("decades", "Decades", 5)
          .range(1, 16)
          .slider(1, 10)
          .framing()
          .when("scale", {"log"})
          .displayOnly()
          .help("How far below the peak the logarithmic scale reaches."),
      real("reach", "Half-width", 4)
          .range(0.5, 50)
          .slider(1, 30)
          .framing()
          .logarithmic()
          .unit("λ/NA")
          .help("How far from the axis the plots reach."),
      real("depth", "Focus range ±f", 20)
          .range(2, 500)
          .slider(5, 200)
          .framing()
          .logarithmic()
          .unit("rad")
          .help(
              "How far the slice reaches on each side of focus; it always holds the plane shown."),
      choice("slice", "Slice along", "x", {{"x", "x"}, {"y", "y"}})
          .when("show", {"focus", "all", "polarization", "depth"})
          .help("The direction in which the slice through focus cuts the PSF."),
      checkParameter("Computes the cross-sections by the Bessel series of Theorem 7.2 as well."),

      choice("units", "Units", "normalised",
             {{"normalised", "Normalised (λ/NA)"}, {"physical", "Physical (µm)"}})
          .expert("Optics")
          .help("Normalised units use the paraxial field (6). Physical units add the high-NA "
                "models."),
      conventionParameter(),
      onlyWhen("units", "physical",
               {psf::physicalParameters(),
                toggle("stack", "Set the TIFF's voxels", false)
                    .displayOnly()
                    .help("Shows the size and sampling of the exported 3-D PSF."),
                onlyWhen("stack", "true", voxelParameters())}),
  };
}

}  // namespace

View psfView() {
  return {
      "psf",
      "Point-spread function",
      Group::optics,
      1,
      "The image of a point through any pupil",
      "U(x, y; f) = ∫∫ P exp(ifρ²) exp(2πi(xu + yv)) du dv,  P = (∑ β Z_{n}^{m,α}) exp(2πiW)",
      "Aberrations move light from the peak into the rings. A soft edge (α > 0) dims the rings and "
      "widens the peak; an obscuration does the opposite.",
      parameters(),
      {
          {"Coma", ""},
          {"Airy", "aberrations=2,2,0;3,1,0;4,0,0"},
          {"Astigmatism", "aberrations=2,2,0.25;3,1,0;4,0,0"},
          {"Spherical", "aberrations=2,2,0;3,1,0;4,0,0.15&depth=30"},
          {"Annular", "aberrations=2,2,0;3,1,0;4,0,0&obscuration=0.6"},
          {"Soft edge", "aberrations=2,2,0;3,1,0;4,0,0&alpha=2&decades=7"},
          {"Vortex", "aberrations=&terms=1,1,1,0"},
          {"Image quality", "show=quality"},
          {"Oil immersion, polarized",
           "aberrations=&units=physical&na=1.4&index=1.518&model=vector&polarization=x&reach=2.5&"
           "depth=12"},
          {"White light",
           "aberrations=4,0,0.05&units=physical&wavelength=0.55&na=0.3&show=quality&"
           "spectrum=0.45,1;0.5,2;0.55,3;0.6,2;0.65,1"},
          {"Oil into water", oilIntoWater},
          {"Wrong cover glass",
           "aberrations=&units=physical&na=0.9&sample=true&sample-depth=0&scan=stage&glass=true&"
           "glass-thickness=190&decades=3"},
          {"Correction collar",
           "aberrations=&units=physical&na=1.2&index=1.333&sample=true&sample-depth=20&scan=stage&"
           "glass=true&glass-thickness=150&collar=155&decades=3"},
          {"Resist on silicon",
           "aberrations=&units=physical&wavelength=0.248&na=0.8&model=vector&sample=true&films=1."
           "76,0.01,0.5&sample-index=1.57&sample-extinction=3.57&sample-depth=-0.23&focus=nominal&"
           "reach=1.5&depth=2&scale=linear"},
          {"TIRF",
           "aberrations=&units=physical&wavelength=0.488&na=1.49&index=1.518&model=vector&"
           "polarization=circular&obscuration=0.92&sample=true&sample-depth=0&focus=nominal&reach="
           "2&depth=3&decades=3"},
          {"Radial needle",
           "aberrations=&units=physical&na=0.95&model=vector&polarization=radial&obscuration=0.85&"
           "show=polarization&reach=2&depth=40&scale=linear"},
          {"STED doughnut",
           "aberrations=&units=physical&wavelength=0.775&na=1.4&index=1.518&model=vector&"
           "polarization=circular&vortex=1&show=polarization&reach=1.5&scale=linear"},
          {"STED, wrong hand",
           "aberrations=&units=physical&wavelength=0.775&na=1.4&index=1.518&model=vector&"
           "polarization=circular&vortex=-1&show=polarization&reach=1.5&scale=linear"},
          {"Stressed window",
           "aberrations=&units=physical&na=0.6&model=vector&polarization=circular&birefringence=1,"
           "1,0.25,0;1,-1,0,-0.25&show=polarization&reach=2.5&scale=linear"},
          {"Dipole on the glass",
           "aberrations=&units=physical&na=1.45&index=1.518&model=vector&sample=true&sample-depth="
           "0.01&scan=stage&dipole=true&dipole-tilt=45&focus=nominal&z=-0.6&show=polarization&"
           "reach=4&scale=linear"},
          {"Confocal",
           "aberrations=&units=physical&na=1.2&index=1.333&model=vector&polarization=circular&"
           "instrument=confocal&reach=2&depth=12&decades=4"},
          {"Two-photon",
           "aberrations=&units=physical&wavelength=0.92&na=1&index=1.333&model=vector&polarization="
           "circular&instrument=two-photon&reach=2&depth=12&decades=4"},
      },
      compute,
      download,
      true,
  };
}

}  // namespace zernike::shell
