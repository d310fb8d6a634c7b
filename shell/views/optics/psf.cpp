#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/optics/parts/focal_region.hpp"
#include "views/plotting/parameters.hpp"
#include "views/plotting/psf_parameters.hpp"
#include "zernike/error.hpp"
#include "zernike/io/tiff_writer.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::shell {
namespace {

using psf::FocalRegion;

constexpr double mostSamples = 6e5;  // of the pupil, for one field component: a few seconds' work

Optics opticsOf(const Inputs& in) {
  Optics optics{in.real("wavelength"), in.real("na"), in.real("index")};
  if (in.is("model", "paraxial")) optics.model = Model::paraxial;
  if (!in.is("model", "vector")) return optics;
  optics.model = Model::vector;
  if (in.is("polarization", "x")) optics.polarization = Polarization::x;
  if (in.is("polarization", "y")) optics.polarization = Polarization::y;
  if (in.is("polarization", "circular")) optics.polarization = Polarization::circular;
  return optics;
}

FocalRegion regionOf(const Inputs& in) {
  FocalRegion region{{{in.real("alpha"), in.complexTerms("terms"), in.realTerms("aberrations"),
                       in.real("obscuration")}},
                     in.is("units", "physical"),
                     in.coarse()};
  Optics& optics = region.system.optics;
  double shortest = HUGE_VAL;
  if (region.physical) {
    optics = opticsOf(in);
    region.z = in.real("z");
    for (const Vector& row : in.table("spectrum")) {
      region.system.spectrum.push_back({row[0], row[1]});
      shortest = std::min(shortest, row[0]);
    }
  }
  requireSystem(region.system);
  const double perDepth = defocusPerDepth(optics);
  region.unit = optics.wavelength / optics.na;
  region.z += in.real("defocus") / perDepth;
  region.depth = std::max(in.real("depth") / std::abs(perDepth), 1.1 * std::abs(region.z));

  const double reach = in.real("reach") * region.unit;
  const double periods = in.real("reach") * std::max(1.0, optics.wavelength / shortest);
  const int half = static_cast<int>(std::clamp(8 * periods, 96.0, 320.0)) / (region.coarse ? 2 : 1);
  region.x = linspace(-reach, reach, 2 * half + 1);
  region.y = linspace(reach, -reach, 2 * half + 1);
  return region;
}

void requireAffordable(const FocalRegion& region) {
  const double samples = pupilSamples(region.system, region.reach(), region.depth);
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
  return concat({grid, "const optics = ", js(system.optics), ";\n",
                 lines.empty() ? "" : "const spectrum = [\n" + lines + "];\n",
                 "const result = zernike.intensity(pupil, optics, { x, y, z: [", region.z, "] }",
                 lines.empty() ? "" : ", { spectrum }", ");"});
}

/// Everything but what the display-only parameters decide.
Figure linearFigure(const Inputs& in) {
  const FocalRegion region = regionOf(in);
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
  if (in.toggle("check")) psf::checkBySeries(region, figure);
  if (focus && region.system.pupil.alpha < 0) {
    figure.addNote(Tone::plain,
                   "With α < 0 the amplitude is infinite at the rim, so its picture is clipped.");
  }
  figure.conventions = concat(
      {"Aberrations are in waves of unit-RMS modes (m < 0: sine) and give exp(+2πiW); amplitude "
       "terms are not normalised. x points right and y up. Intensity is 1 at the focus of the "
       "clear pupil",
       region.physical ? " in the same model; f = −πz·NA²/(λ·index)" : "",
       ". The picture of the pupil shows the wavefront, with the defocus, as colour, and the "
       "amplitude as brightness. Widths are those of the brightest peak. The diffraction limit "
       "keeps the obscuration."});
  figure.script = scriptOf(region);
  figure.headline({"Strehl", region.z == 0 ? "Wavefront RMS" : "RMS with", "FWHM along x",
                   focus ? "FWHM along y" : "Radius of 80"});
  figure.caption = psf::captionOf(region);
  figure.order = focus ? std::vector<std::string>{"psf", "pupil"}
                       : std::vector<std::string>{"mtf", "psf", "energy"};
  figure.companion = focus ? "pupil" : "psf";
  return figure;
}

void makeLogarithmic(Plot& plot, int decades) {
  Axis& axis = plot.image ? plot.image->bar : plot.y;
  const double peak = plot.image ? peakOf(plot.image->values)
                                 : std::max(peakOf(plot.series[0].y), peakOf(plot.series[1].y));
  if (peak == 0) return;
  axis.scale = Scale::log;
  axis.least = peak * std::pow(10, -decades);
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
  const FocalRegion region = regionOf(in);
  Figure figure = in.remember(linearFigure);
  for (Plot& plot : figure.plots) {
    const bool isIntensity = plot.id == "psf" || plot.id == "section" || plot.id == "slice";
    if (isIntensity && in.is("scale", "log")) makeLogarithmic(plot, in.integer("decades"));
  }
  if (in.is("scale", "phase")) psf::showPhase(region, figure.plots[0]);
  if (region.physical) addExport(in, region, figure);
  return figure;
}

/// The axis and the plane shown pass through the voxel (side/2, side/2, planes/2), rounded down.
std::string download(const Inputs& in, std::string_view /*fileName*/) {
  const FocalRegion region = regionOf(in);
  if (!region.physical) reject({"units must be physical for a TIFF with a voxel size in µm"});
  const auto steps = [](int count, double step, double centre) {
    const int middle = count / 2;
    return linspace(centre - middle * step, centre + (count - 1 - middle) * step, count);
  };
  const Voxel voxel{in.real("pixel"), in.real("z-step")};
  const int side = in.integer("side");
  const int planes = in.integer("planes");
  const std::vector<std::uint8_t> bytes =
      writeTiff({side, side, planes,
                 intensity(region.system, steps(side, voxel.pixel, 0), steps(side, -voxel.pixel, 0),
                           steps(planes, voxel.zStep, region.z), in.progress())},
                voxel);
  return {bytes.begin(), bytes.end()};
}

Parameters opticsParameters() {
  return {
      psf::wavelengthParameter(),
      real("na", "Numerical aperture", 0.85)
          .range(1e-4, 4)
          .slider(0.05, 1.5)
          .help("The index times the sine of the steepest ray, so it is below the index."),
      real("index", "Refractive index", 1)
          .range(1, 4)
          .slider(1, 1.8)
          .help("That of the medium at the focus: 1 for air, 1.33 for water, 1.518 for oil."),
      choice("model", "Model", "scalar",
             {{"paraxial", "Paraxial"},
              {"scalar", "Scalar, high NA"},
              {"vector", "Vector (Richards-Wolf)"}})
          .help("The scalar model has the exact defocus; the vector model adds polarization."),
      choice("polarization", "Polarization", "unpolarized",
             {{"x", "Linear along x"},
              {"y", "Linear along y"},
              {"circular", "Circular"},
              {"unpolarized", "Unpolarized"}})
          .when("model", {"vector"})
          .help("That of the light entering the lens. Circular is (1, i)/√2."),
      real("z", "Distance from focus z", 0)
          .range(-1e6, 1e6)
          .slider(-3, 3)
          .unit("µm")
          .help("Moves the plane shown along the light; it adds to the defocus f."),
      table("spectrum", "Spectrum", "", 16,
            {{"wavelength", "µm", 0.55, {0.001, 1e4}}, {"weight", "weight", 1, {0, 1e9}}})
          .help("Wavelengths with their fractions of the energy. With no rows, the one wavelength "
                "above."),

      toggle("stack", "Set the TIFF's voxels", false)
          .displayOnly()
          .help("Shows the size and sampling of the exported 3-D PSF."),
  };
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
      real("defocus", "Defocus f", 0)
          .range(-500, 500)
          .slider(-30, 30)
          .unit("rad")
          .help("The phase that leaving the focal plane adds at the rim; 2π is one wave."),
      alphaParameter(0),
      psf::obscurationParameter(),
      psf::aberrationsParameter(),
      modeTable("terms", "Amplitude terms", "0,0,1,0", psf::mostRows, limits::pupilOrder.most,
                {{"re", "re", 0.2, {-1e15, 1e15}}, {"im", "im", 0, {-1e15, 1e15}}})
          .slider(-2, 2)
          .expert("Amplitude")
          .help("The complex coefficients β of the generalized functions; (0, 0) alone is the edge "
                "factor."),

      choice(
          "show", "Plots", "focus",
          {{"focus", "Pupil and focus"}, {"quality", "Encircled energy and MTF"}, {"all", "All"}})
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
          .when("show", {"focus", "all"})
          .help("The direction in which the slice through focus cuts the PSF."),
      checkParameter("Computes the cross-sections by the Bessel series of Theorem 7.2 as well."),

      choice("units", "Units", "normalised",
             {{"normalised", "Normalised (λ/NA)"}, {"physical", "Physical (µm)"}})
          .expert("Optics")
          .help("Normalised units use the paraxial field (6). Physical units add the high-NA "
                "models."),
      onlyWhen("units", "physical",
               {opticsParameters(), onlyWhen("stack", "true", voxelParameters())}),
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
      },
      compute,
      download,
      true,
  };
}

}  // namespace zernike::shell
