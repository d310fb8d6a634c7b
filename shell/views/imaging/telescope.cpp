// Stars and a planet through a telescope, and through the air above it.
#include <algorithm>

#include "views/imaging/parts/sky.hpp"
#include "views/plotting/telescope_parameters.hpp"
#include "zernike/basis/rms.hpp"
#include "zernike/error.hpp"
#include "zernike/optics/field.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::shell {
namespace {

using namespace imaging;

constexpr double arcsecondsPerRadian = 3600 * 180 / pi;
constexpr double strongestFrozen = 30;  // D/r₀

/// A frozen wavefront goes up to the degree that leaves out 0.05 rad², if that is not past 48.
void freezeAir(const Inputs& in, Telescope& telescope) {
  const Turbulence& air = telescope.air;
  if (air.strength > strongestFrozen) {
    fail(ErrorCode::limit, {"a frozen wavefront takes D/r₀ up to ", strongestFrozen,
                            ", and aperture, seeing and wavelength give ",
                            roundedText(air.strength, 3), "; choose a long exposure"});
  }
  int order = 12 + 2 * static_cast<int>(std::sqrt(air.corrected));
  while (order < 48 && varianceAbove(order, air.strength) > 0.05) ++order;
  telescope.omitted = varianceAbove(order, air.strength);
  for (const RealTerm& term : frozenWavefront(air, order, in.integer("seed")))
    telescope.pupil.aberrations.push_back(term);
}

Vector curveOf(const Pupil& pupil) {
  return magnitudes(transferCurve({pupil}, {}, Orders::below(2, 64), {96}));
}

Vector perfectCurve(const Inputs& /*in*/) { return curveOf({}); }

Plot contrastPlot(const Inputs& in) {
  const Telescope& telescope = in.remember(telescopeOf);
  const Vector& perfect = in.remember(perfectCurve);
  const Vector frequencies = linspace(0, 2, static_cast<int>(perfect.size()));
  const Vector shown = scaledBy(frequencies, 1 / telescope.arcseconds);
  Plot plot{"mtf", "Contrast along x", {"frequency (cycles/arcsec)"}, {"MTF", Scale::linear, 0, 1}};
  Vector own = curveOf(telescope.optics);
  plot.addCurve("the telescope", shown, own);
  if (telescope.longExposure) {
    const Vector air = longExposureFactor(telescope.air, frequencies);
    for (std::size_t i = 0; i < own.size(); ++i) own[i] *= air[i];
    plot.addCurve("with the air", shown, own)
        .addCurve("the air alone", shown, air, Style::dashed, 3);
  } else if (telescope.air.strength > 0) {
    plot.addCurve("with the air", shown, curveOf(telescope.pupil));
  }
  return plot.addCurve("perfect, unobstructed", shown, perfect, Style::dashed, 2);
}

Plot pupilPlot(const Inputs& in) {
  const double nanometres = 1000 * in.real("wavelength");
  return wavefrontPlot(in.remember(telescopeOf).pupil, nanometres, "nm", nanometres / 4);
}

void addReadouts(const Inputs& in, const Telescope& telescope, Figure& figure) {
  const double wavelength = in.real("wavelength"), ratio = in.real("ratio"),
               aperture = in.real("aperture");
  addStrehl("Strehl ratio of the optics", {telescope.optics}, 0, figure);
  const double rms = wavefrontRms(telescope.optics);
  figure.addReadout("Wavefront RMS", 1000 * wavelength * rms,
                    concat({"nm = ", roundedText(rms, 2), " waves"}));
  figure.addReadout("Rayleigh limit", 0.6098 * telescope.arcseconds, "arcsec");
  if (in.is("target", "test"))
    figure.addReadout("Focuser travel", 8e-3 * ratio * ratio * wavelength * in.real("defocus"),
                      "mm each way");
  figure.addReadout("Plate scale", arcsecondsPerRadian / (ratio * aperture), "arcsec/mm");
  figure.addReadout("Light that passes", 100 * telescope.area / pi, "%");
  if (telescope.air.strength == 0) return;
  figure.addReadout("D/r₀", telescope.air.strength);
  figure.addReadout("Fried parameter r₀", aperture / telescope.air.strength, "mm");
  figure.addReadout("Phase variance left", residualVariance(telescope.air), "rad², on average");
  if (telescope.longExposure) addExposureReadouts(telescope, figure);
  if (telescope.omitted > 0.1) {
    figure.addNote(Tone::warning,
                   concat({"The frozen wavefront lacks its finest ripples, ",
                           roundedText(telescope.omitted, 2), " rad². They would scatter about ",
                           std::round(100 * -std::expm1(-telescope.omitted)),
                           "% of the light into a wide halo."}));
  }
}

/// How the largest aberration shows in the star test.
const char* symptomOf(const Pupil& optics) {
  const RealTerm largest = largestAberration(optics.aberrations);
  const int turns = std::abs(largest.m);
  if (largest.n == 4 && turns == 0) {
    return largest.value > 0 ? " Undercorrection brightens the outer ring inside focus."
                             : " Overcorrection brightens the outer ring outside focus.";
  }
  if (turns == 1) return " Coma pushes the rings off centre, the same way on both sides.";
  if (turns == 2) return " Astigmatism draws ovals, which turn by 90° through focus.";
  return "";
}

std::string captionOf(const Inputs& in, const Telescope& telescope) {
  const int corrected = telescope.air.corrected;
  const std::string air =
      telescope.air.strength == 0
          ? ""
          : concat({telescope.longExposure ? " The exposure is long"
                                           : " The air is frozen for an instant",
                    corrected < 2 ? "."
                    : corrected == 3
                        ? ", and tip and tilt are corrected."
                        : concat({", and the first ", corrected, " modes are corrected."})});
  if (in.is("target", "test"))
    return concat(
        {"Perfect optics look alike on both sides of focus.", symptomOf(telescope.optics), air});
  if (in.is("target", "planet"))
    return "A made-up planet: obstruction, aberrations and air take the contrast from its belts." +
           air;
  return (in.is("target", "double") ? "Two stars, whose light does not interfere."
                                    : "One star, in focus.") +
         air;
}

Figure linearFigure(const Inputs& in) {
  const Telescope& telescope = in.remember(telescopeOf);
  Figure figure;
  for (const std::string& doubt : telescope.doubts) figure.addNote(Tone::warning, doubt);
  addSky(in, telescope, figure);
  figure.addPlot(in.remember(pupilPlot));
  figure.addPlot(in.remember(contrastPlot));
  addReadouts(in, telescope, figure);
  if (in.toggle("check")) checkSky(telescope, figure);
  figure.order = {figure.plots[0].id, in.is("target", "planet") ? "object" : "pupil",
                  in.is("target", "test")     ? "star"
                  : in.is("target", "planet") ? "mtf"
                                              : "cut"};
  figure.companion = figure.order[1];
  if (telescope.air.strength == 0) {
    figure.headline({"Strehl ratio of", "Wavefront RMS", "Rayleigh", "Focuser"});
  } else {
    figure.headline({"Strehl ratio with", "FWHM", "Brightest", "D/r₀", "Phase variance"});
  }
  if (figure.headlines.size() < 3) figure.headline({"Strehl ratio of"});
  figure.simulated = telescope.air.strength > 0 && !telescope.longExposure;
  figure.caption = captionOf(in, telescope);
  figure.conventions =
      "Aberrations are in nm of unit-RMS modes (m < 0: sine), and are advances over the pupil. The "
      "image is that in the focal plane, with x right and y up. A star has the intensity 1 in the "
      "same aperture without aberrations or air. The seeing is that at 0.5 µm.";
  if (telescope.longExposure) {
    figure.script =
        concat({"// The factor of the air on the transfer function, from 0 to the cut-off.\nconst "
                "air = { strength: ",
                telescope.air.strength, ", corrected: ", telescope.air.corrected,
                " };\nconst frequencies = Array.from({ length: 129 }, (_, i) => i / 64);\n"
                "const result = zernike.turbulenceTransfer(air, frequencies);"});
  }
  return figure;
}

Figure compute(const Inputs& in) {
  Figure figure = in.remember(linearFigure);
  for (Plot& plot : figure.plots) {
    const bool star =
        plot.id == "star" || plot.id == "cut" || (plot.id == "sky" && !in.is("target", "planet"));
    if (star && in.is("scale", "log")) makeLogarithmic(plot, in.integer("decades"));
  }
  return figure;
}

Parameters targetParameters() {
  return {
      choice("target", "Look at", "test",
             {{"test", "A star test"},
              {"star", "A star"},
              {"double", "A double star"},
              {"planet", "A planet"}})
          .help("The star test shows one star inside, at and outside focus."),
      real("defocus", "Defocus", 5)
          .range(0, 30)
          .slider(0.5, 30)
          .logarithmic()
          .framing()
          .unit("waves")
          .when("target", {"test"})
          .help("At the rim, on each side of focus."),
      real("separation", "Separation", 1)
          .range(0, 60)
          .slider(0.1, 5)
          .framing()
          .unit("arcsec")
          .when("target", {"double"})
          .help("Between the two stars."),
      real("magnitudes", "Fainter by", 0.5)
          .range(0, 15)
          .slider(0, 8)
          .unit("mag")
          .when("target", {"double"})
          .help("The companion against the primary: 5 magnitudes are a factor of 100."),
      real("planet", "Diameter", 40)
          .range(0.5, 120)
          .slider(4, 60)
          .framing()
          .unit("arcsec")
          .when("target", {"planet"})
          .help("Jupiter is 30″ to 50″ across, and Mars 4″ to 25″."),
  };
}

Parameters airParameters() {
  return {
      choice("air", "Seeing", "none",
             {{"none", "None"}, {"frozen", "One frozen wavefront"}, {"long", "A long exposure"}})
          .help("Kolmogorov turbulence above the aperture."),
      real("seeing", "Seeing disk", 1.5)
          .range(0.1, 10)
          .slider(0.3, 4)
          .framing()
          .unit("arcsec")
          .when("air", {"frozen", "long"})
          .help("The width of a star in a long exposure with a large telescope, at 0.5 µm."),
      integer("corrected", "Modes corrected, J", 1)
          .range(1, mostCorrected)
          .logarithmic()
          .when("air", {"frozen", "long"})
          .help("The first J of Noll's modes are taken from the air: 1 is none, and 3 is tip and "
                "tilt."),
      integer("seed", "Instant", 1)
          .range(1, 9999)
          .slider(1, 50)
          .when("air", {"frozen"})
          .help("Each number gives another simulated wavefront."),
  };
}

Parameters parameters() {
  return {
      targetParameters(),
      telescope::apertureParameter(),
      real("ratio", "Focal ratio", 6)
          .range(1, 200)
          .slider(3, 20)
          .help("The focal length over the aperture. It sets the focuser's travel and the plate "
                "scale."),
      real("obscuration", "Obstruction", 50)
          .range(0, 40000)
          .slider(0, 100)
          .unit("mm")
          .help("The diameter of the secondary mirror's shadow."),
      telescope::aberrationsParameter(),
      airParameters(),
      integer("vanes", "Spider vanes", 4)
          .range(0, 8)
          .expert("Spider and light")
          .help("Straight, and evenly spaced."),
      real("vane-width", "Vane width", 1)
          .range(0, 1000)
          .slider(0, 10)
          .unit("mm")
          .help("As the starlight meets it."),
      real("vane-angle", "First vane at", 45)
          .range(-180, 180)
          .unit("°")
          .help("From +x towards +y."),
      real("wavelength", "Wavelength", 0.55)
          .range(0.2, 25)
          .slider(0.35, 2.5)
          .framing()
          .unit("µm")
          .help("The light has one colour."),
      choice("scale", "Scale of a star in focus", "log", {{"linear", "Linear"}, {"log", "Log"}})
          .expert("Show")
          .displayOnly()
          .help("The eye sees the rings much as the log scale shows them."),
      integer("decades", "Decades", 3)
          .range(1, 8)
          .framing()
          .when("scale", {"log"})
          .displayOnly()
          .help("How far below the peak the logarithmic scale reaches."),
      real("field", "Field", 0)
          .range(0, 600)
          .slider(0, 60)
          .framing()
          .unit("arcsec")
          .when("target", {"star", "double"})
          .help("The width of the picture. With 0 it follows the star."),
      checkParameter(
          "Computes a star both by the diffraction integral and by the transfer function."),
  };
}

}  // namespace

Telescope imaging::telescopeOf(const Inputs& in) {
  const double aperture = in.real("aperture"), wavelength = in.real("wavelength");
  Telescope telescope;
  // The slider of the aperture may pass these, and the picture is not to vanish when it does.
  const auto fraction = [&](const char* key, const char* name, double most) {
    if (in.real(key) <= most * aperture) return in.real(key) / aperture;
    telescope.doubts.push_back(concat(
        {"The ", name, " of ", in.real(key), " mm does not fit this aperture. It is shown as ",
         roundedText(most * aperture, 3), " mm, which is ", most, " of it."}));
    return most;
  };
  Pupil& optics = telescope.optics;
  optics.obscuration = fraction("obscuration", "obstruction", 0.8);
  optics.convention = PhaseConvention::advance;
  if (in.integer("vanes") > 0)
    optics.spiders = {in.integer("vanes"), 2 * fraction("vane-width", "vane width", 0.1),
                      in.real("vane-angle") * pi / 180};
  telescope.area = field(optics, Vector{0}, Vector{0}, Vector{0}).re[0];
  for (const auto& [n, m, value] : in.realTerms("aberrations")) {
    if (value != 0) optics.aberrations.push_back({n, m, value / (1000 * wavelength)});
  }
  telescope.pupil = optics;
  telescope.arcseconds = 2e-3 * wavelength / aperture * arcsecondsPerRadian;
  if (in.is("air", "none")) return telescope;
  telescope.air = {aperture / friedParameter(in.real("seeing"), wavelength),
                   in.integer("corrected")};
  telescope.halo = 0.7 * telescope.air.strength;  // 1.4 times the width of the seeing disk
  telescope.longExposure = in.is("air", "long");
  if (!telescope.longExposure) freezeAir(in, telescope);
  return telescope;
}

View telescopeView() {
  return {
      "telescope",
      "Telescope",
      Group::optics,
      8,
      "The star test, a double star, a planet, and the seeing",
      "θ = 1.22 λ/D,  ⟨Δφ²⟩ = 6.88 (r/r_{0})^{5/3}",
      "Out of focus, a star shows errors far smaller than those that spoil the image in focus.",
      parameters(),
      {{"Undercorrected by λ/4", ""},
       {"Perfect refractor",
        "aberrations=2,2,0;3,1,0;4,0,0&aperture=100&obscuration=0&vanes=0&ratio=9"},
       {"Astigmatism", "aberrations=2,2,80;3,1,0;4,0,0&defocus=2"},
       {"Out of collimation", "aberrations=2,2,0;3,1,70;4,0,0&defocus=3"},
       {"Diffraction spikes",
        "target=star&aberrations=2,2,0;3,1,0;4,0,0&vane-width=4&field=50&decades=5"},
       {"Double star", "target=double"},
       {"Planet", "target=planet&air=long&corrected=3"},
       {"Speckles",
        "target=star&aberrations=&aperture=1000&obscuration=300&"
        "air=frozen&seeing=1.2&scale=linear"},
       {"Seeing disk",
        "target=star&aberrations=&aperture=1000&obscuration=300&air=long&seeing=1.2&scale=linear"},
       {"Adaptive optics",
        "target=star&aberrations=&aperture=3600&obscuration=1000&wavelength=1.65&"
        "air=long&seeing=0.8&corrected=36&decades=4"}},
      compute,
      nullptr,
      true};
}

}  // namespace zernike::shell
