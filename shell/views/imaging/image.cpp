// An object beside its image through any pupil, in any light.
#include <algorithm>
#include <numeric>

#include "engine/literals.hpp"
#include "views/imaging/parts/scene.hpp"
#include "views/plotting/check.hpp"
#include "views/plotting/psf_parameters.hpp"
#include "zernike/error.hpp"
#include "zernike/optics/quality.hpp"

namespace zernike::shell {

imaging::Projection imaging::projectionInFocus(const Inputs& in) {
  Projection projection{{{in.real("alpha"), in.complexTerms("terms"), in.realTerms("aberrations"),
                          in.real("obscuration"), in.integer("vortex")}}};
  if (in.is("light", "coherent")) projection.light = Source{};
  if (in.is("light", "disk")) projection.light = Source{in.real("sigma")};
  if (in.is("light", "annulus") || in.is("light", "dipole")) {
    projection.light = Source{in.real("sigma"), in.real("sigma") * in.real("inner"),
                              in.is("light", "dipole") ? in.real("opening") * pi / 180 : pi};
  }
  projection.physical = in.is("units", "physical");
  if (projection.physical) {
    const Optics optics{in.real("wavelength"), in.real("na"), in.real("index")};
    requireOptics(optics);
    projection.path.sine = optics.na / optics.index;
    projection.length = 1000 * optics.wavelength / optics.na;
    projection.defocusPerFocus = defocusPerDepth(optics) / 1000;
  }
  return projection;
}

imaging::Projection imaging::projectionOf(const Inputs& in) {
  Projection projection = projectionInFocus(in);
  projection.focus = in.real(projection.physical ? "focus" : "defocus");
  projection.path.defocus = projection.focus * projection.defocusPerFocus + 0.0;
  return projection;
}

namespace {

using namespace imaging;

constexpr double widestBlur = 150;  // λ/NA: a few seconds' work

void addPictures(const Projection& projection, const Scene& scene, const FourierSeries& image,
                 Figure& figure) {
  const Picture& object = scene.picture;
  const double length = projection.length, pixel = scene.pixel * length;
  const char* unit = projection.lengthUnit();
  FourierSeries shown = image;
  shown.x.period *= length;
  shown.y.period *= length;
  const Vector x = pixelAxis(object.width, pixel), y = pixelAxis(object.height, -pixel);
  const Vector line{scene.cutY * length};

  Plot cut{"cut",
           "Cut along y = " + roundedText(line[0], 3),
           {concat({"x (", unit, ")"})},
           {"intensity", Scale::linear, 0}};
  const long row = object.height / 2 - std::lround(scene.cutY / scene.pixel);
  Vector given(&object.values[row * object.width],
               &object.values[row * object.width] + object.width);
  if (scene.alternates()) {
    cut.y = {"intensity, amplitude"};
  } else if (projection.light) {
    for (double& value : given) value *= value;
  }
  cut.addCurve(scene.alternates() ? "amplitude of the mask" : "object", x, given, Style::dashed, 2);
  cut.addFunction(
      "image", x, [shown, line](Numbers at) { return valuesOf(shown, at, line); }, Style::line, 0);

  if (scene.onPixels) {
    figure.addPlot(
        seriesPlot("image", "Image", std::move(shown), pixel, object.width, object.height, unit));
  } else {
    figure
        .addPlot(picturePlot("image", "Image", {object.width, object.height, valuesOf(shown, x, y)},
                             pixel, unit))
        .image->exact = [shown](Numbers across, Numbers up) { return valuesOf(shown, across, up); };
  }
  // White stays white and an even grey stays grey, so that a loss of contrast shows as one.
  Image& seen = *figure.plots.back().image;
  const double mean = std::reduce(seen.values.begin(), seen.values.end()) / seen.values.size();
  const double white = scene.onPixels && !projection.light ? 1 : std::min(1.9 * mean, 1.0);
  if (white > peakOf(seen.values)) seen.bar.most = white;

  Image& drawn = *figure.addPlot(picturePlot("object", "Object", object, pixel, unit)).image;
  drawn.bar = {projection.light ? "amplitude" : "intensity"};
  if (scene.alternates()) drawn.colours = Colours::sign;
  figure.addPlot(std::move(cut));
}

Plot transferPlot(const Projection& projection, bool coarse) {
  const double cutOff = objectCutOff(projection.light);
  const Orders orders = Orders::below(std::min(cutOff, 2.0) + 0.1, 64.5);
  const Fineness fineness{64, coarse ? 1e7 : 6e7};
  const ComplexArray curve = transferCurve(projection.path, projection.light, orders, fineness);
  const Vector frequencies = linspace(0, orders.reach / orders.period, orders.reach + 1);
  const Vector shown = scaledBy(frequencies, projection.physical ? 1000 / projection.length : 1);
  Plot plot{"transfer",
            "Transfer function along x",
            {projection.physical ? "frequency (cycles/µm)" : "frequency (NA/λ)"},
            {projection.light ? "gain of a faint cosine" : "OTF"}};
  const bool shifts = peakOf(curve.im) > 1e-3;
  plot.addCurve(shifts ? "real part" : "this pupil", shown, curve.re);
  if (shifts) plot.addCurve("imaginary part", shown, curve.im);
  plot.addCurve("clear pupil", shown, transferCurve({}, projection.light, orders, fineness).re,
                Style::dashed, 2);
  if (*std::min_element(curve.re.begin(), curve.re.end()) < -1e-3) plot.addGuide(0, "", false);
  return plot;
}

void addReadouts(const Inputs& in, const Projection& projection, const Scene& scene,
                 const FourierSeries& image, Figure& figure) {
  const Vector axis{0};
  const Vector& cut = figure.plot("cut").series[1].y;
  if (scene.feature) addFeatureReadouts(projection, scene, image, figure);
  if (in.is("object", "edge")) {
    figure.addReadout("At the edge", valuesOf(image, axis, axis)[0]);
    const double plateau = valuesOf(image, Vector{scene.series.x.period / 4}, axis)[0];
    if (plateau > 1e-6)
      figure.addReadout("Overshoot", 100 * std::max(peakOf(cut) / plateau - 1, 0.0), "%");
  }
  if (in.is("object", "points") && peakOf(cut) > 0)
    figure.addReadout("Middle over peak", valuesOf(image, axis, axis)[0] / peakOf(cut));
  Pupil pupil = projection.path.pupil;
  const System system{pupil, projection.physical
                                 ? Optics{projection.path.sine, projection.path.sine, 1}
                                 : normalisedOptics};
  const double z = projection.path.defocus / defocusPerDepth(system.optics);
  addStrehl("Strehl ratio", system, z, figure);
  figure.addReadout("Wavefront RMS", wavefrontRms(pupil),
                    z == 0 ? "waves" : "waves, without the defocus");
  const double finest = projection.length / std::min(objectCutOff(projection.light), 2.0);
  figure.addReadout(scene.feature ? "Finest pitch" : "Finest period",
                    scene.alternates() ? finest / 2 : finest, projection.lengthUnit());
  if (projection.physical) figure.addReadout("λ/NA", projection.length, "nm");
}

void addImageCheck(const Projection& projection, const Scene& scene, const FourierSeries& image,
                   Figure& figure) {
  if (!projection.light) {
    const std::span path(&projection.path, 1);
    const Orders x = scene.series.x, y = scene.series.y;
    return checkTransfer(path, transferFunction(path, x, y, finenessFor(false)), figure);
  }
  const double reach = scene.pixel * scene.picture.width / 2;
  const Vector x = linspace(-0.9 * reach, 0.9 * reach, 19);
  FourierSeries moved = scene.series;
  moved.fill([&](int a, int b) {
    return moved(a, b) * std::polar(1.0, 2 * pi * b * scene.cutY / moved.y.period);
  });
  const auto [values, error] = imageByDirectSum(projection.path, moved, *projection.light, x);
  figure.plot("cut").addCurve("direct sum", scaledBy(x, projection.length), values, Style::points,
                              1);
  addCheck(figure,
           {"Largest difference", std::max(peakOf(values), 1.0), "of white",
            "The image and a direct sum over a spiral of source points",
            error == 0 ? 1e-9 : 1e-3 + error},
           valuesOf(image, x, Vector{scene.cutY}), values);
}

std::string scriptOf(const Projection& projection, const Scene& scene) {
  std::string options = concat({"pixel, defocus: ", projection.path.defocus});
  if (projection.physical) options += concat({", sine: ", projection.path.sine});
  if (const Illumination& light = projection.light) {
    options += concat({", source: { sigma: ", light->sigma, ", inner: ", light->inner,
                       light->opening < pi ? concat({", opening: ", light->opening}) : "", " }"});
  }
  return concat({"const pupil = ", js(projection.path.pupil), ";\n", scene.script,
                 "const result = zernike.image(pupil, object, { ", options,
                 scene.onPixels ? ", border: \"mirror\"" : "", " });"});
}

std::string captionOf(const Inputs& in, const Projection& projection, const Figure& figure) {
  const auto reading = [&](std::string_view label) {
    for (const Readout& readout : figure.readouts) {
      if (readout.label == label) return std::get<double>(readout.value);
    }
    return 0.0;
  };
  if (reading("Contrast") < -0.01)
    return "The contrast is reversed: the image is dark where the object is bright.";
  if (in.is("object", "phase-shift") && projection.light)
    return "Neighbouring spaces are half a wave apart, so their light cancels on the line between "
           "them.";
  if (in.is("light", "coherent")) {
    return projection.path.pupil.alpha > 0 ? "In coherent light amplitudes add. The soft edge of "
                                             "the pupil takes the ringing out."
                                           : "In coherent light amplitudes add, and the hard edge "
                                             "of the pupil makes every edge ring.";
  }
  return projection.light
             ? "Each point of the source forms a coherent image, and their intensities add."
             : "Each point of the object is spread as the PSF is, and the intensities add.";
}

void addDoubts(const Inputs& in, const Projection& projection, const Scene& scene, Figure& figure) {
  std::string reading;
  for (const std::string& note : scene.notes) reading += (reading.empty() ? "" : " ") + note;
  if (!reading.empty()) figure.addNote(Tone::plain, reading);
  // The coarse picture has half the pixels.
  const double finest = 0.5 / std::min(objectCutOff(projection.light), 2.0);
  if (scene.onPixels && !in.coarse() && scene.pixel > 1.001 * finest) {
    const double fitting = std::max(std::floor(in.real("field") * finest / scene.pixel), 1.0);
    figure.advise(
        Tone::warning,
        concat({"The object is sampled too coarsely for this pupil: its pixels are ",
                roundedText(scene.pixel, 2), " λ/NA apart, and the pupil resolves steps of ",
                roundedText(finest, 2), ". The image lacks the finest detail."}),
        "Narrow the field", concat({"field=", fitting}));
  }
  if (in.is("object", "phase-shift") && !projection.light) {
    figure.advise(Tone::warning, "In incoherent light the phase of a mask does nothing.",
                  "Use partly coherent light", "light=disk&sigma=0.3");
  }
  if (projection.path.sine > 0.7) {
    figure.addNote(Tone::plain,
                   "The light is scalar. At this NA that is near light polarized along the lines; "
                   "the other polarization has less contrast.");
  }
}

std::string psfLink(const Inputs& in, const Projection& projection) {
  std::string link =
      concat({openInPsf(projection.path.pupil, projection.physical ? 0 : projection.focus),
              "&vortex=", in.integer("vortex")});
  if (!projection.physical) return link;
  return concat({link, "&units=physical&wavelength=", in.real("wavelength"), "&na=", in.real("na"),
                 "&index=", in.real("index"), "&z=", projection.focus / 1000});
}

Figure compute(const Inputs& in) {
  const Projection projection = projectionOf(in);
  if (const double blur = blurRadius(projection.path); blur > widestBlur) {
    fail(ErrorCode::limit,
         {"the aberrations and the defocus spread a point over ", roundedText(blur, 3),
          " λ/NA, and this view takes at most ", widestBlur});
  }
  const Scene& scene = sceneOf(in);
  Fineness fineness = finenessFor(in.coarse());
  if (!scene.onPixels) fineness.work /= 10;
  const FourierSeries image =
      imageOf(projection.path, scene.series, projection.light, fineness, in.progress());
  Figure figure;
  addPictures(projection, scene, image, figure);
  figure.addPlot(transferPlot(projection, in.coarse()));
  addReadouts(in, projection, scene, image, figure);
  const bool prints = scene.feature && projection.physical;
  if (prints) addProcessWindow(in, projection, figure);
  if (projection.light && projection.light->sigma > 0)
    figure.addPlot(sourcePlot(*projection.light, scene));
  figure.addPlot(wavefrontPlot(projection.path.pupil, 1, "waves", 0.25));
  addDoubts(in, projection, scene, figure);
  if (in.toggle("check")) addImageCheck(projection, scene, image, figure);

  figure.caption = captionOf(in, projection, figure);
  figure.order = {"image", "object", in.is("object", "star") ? "transfer" : "cut"};
  if (in.is("object", "edge")) figure.order = {"cut", "image", "transfer"};
  if (in.is("object", "points")) figure.order = {"cut", "image", "object"};
  if (prints && figure.plots[4].id == "window") figure.order = {"cut", "image", "window"};
  figure.companion = figure.order[1];
  figure.headline({"k₁", "Contrast", "NILS", "Depth of focus"});
  if (!scene.feature) figure.headline({"At the edge", "Overshoot", "Middle", "Strehl", "Finest"});
  if (scene.onPixels) figure.headline({"Wavefront"});
  figure.actions.push_back({"Open in PSF", psfLink(in, projection)});
  figure.conventions = concat(
      {"Scalar light; the object is drawn upright, at the scale of its image. Its values are ",
       projection.light ? "amplitudes, and white through the clear pupil has the intensity 1"
                        : "intensities, and the image keeps their mean",
       ". Aberrations are in waves of unit-RMS modes (m < 0: sine). x points right and y up.",
       scene.feature ? " The feature is the clear part, and prints where dose × intensity passes a "
                       "threshold. NILS is its width times the log slope."
                     : ""});
  figure.script = scriptOf(projection, scene);
  return figure;
}

Parameters objectParameters() {
  const auto sized = [](Parameter parameter) {
    return std::move(parameter)
        .when("object", {"points", "lines", "holes", "phase-shift"})
        .framing();
  };
  return {
      choice("object", "Object", "chart",
             {{"chart", "Letter chart, or your picture"},
              {"star", "Siemens star"},
              {"points", "Two points"},
              {"edge", "An edge"},
              {"lines", "Lines and spaces"},
              {"holes", "Contact holes"},
              {"phase-shift", "Phase-shift mask"}})
          .onDrop("chart")
          .help("The phase-shift mask is lines and spaces, with every second space half a wave "
                "late."),
      real("field", "Field", 48)
          .range(1, 256)
          .slider(16, 128)
          .logarithmic()
          .framing()
          .unit("λ/NA")
          .when("object", {"chart", "star"})
          .help("The longer side of the picture. A smaller one is blurred more."),
      sized(real("size", "Size", 0.61))
          .range(0.01, 10)
          .slider(0.2, 2)
          .unit("λ/NA")
          .when("units", {"normalised"})
          .help("The distance between the points, or the width of a space or hole, which is k₁."),
      sized(real("feature", "Width", 90))
          .range(1, 1e5)
          .slider(30, 400)
          .logarithmic()
          .unit("nm")
          .when("units", {"physical"})
          .help("Of a space or hole on the wafer, or the distance between the points."),
      real("pitch", "Pitch", 2)
          .range(1.2, 10)
          .slider(1.5, 6)
          .framing()
          .unit("widths")
          .when("object", {"lines", "holes", "phase-shift"})
          .help("From one space or hole to the next."),
  };
}

Parameters lightParameters() {
  return {
      choice("light", "Light", "incoherent",
             {{"incoherent", "Incoherent"},
              {"coherent", "Coherent"},
              {"disk", "Partial: a disk"},
              {"annulus", "Partial: an annulus"},
              {"dipole", "Partial: a dipole"}})
          .help("An object that glows or scatters is incoherent. A slide or mask is as coherent as "
                "the source behind it is small."),
      real("sigma", "σ", 0.7)
          .range(0, 1.5)
          .slider(0, 1)
          .when("light", {"disk", "annulus", "dipole"})
          .help("The radius of the source over that of the pupil: the condenser's NA over the "
                "lens's."),
      real("inner", "Inner over outer σ", 0.7)
          .range(0, 1)
          .slider(0, 0.95)
          .when("light", {"annulus", "dipole"})
          .help("The part of the source's radius that is dark."),
      real("opening", "Opening", 40)
          .range(1, 180)
          .unit("°")
          .when("light", {"dipole"})
          .help("The angle that each pole covers. The poles lie on the x axis."),
  };
}

Parameters lensParameters() {
  return {
      real("wavelength", "Wavelength", 0.193)
          .range(0.001, 100)
          .slider(0.0135, 0.7)
          .logarithmic()
          .unit("µm")
          .help("In vacuum: 0.365 for the i-line, 0.248 for KrF, 0.193 for ArF, 0.0135 for EUV."),
      real("na", "Numerical aperture", 0.93)
          .range(0.01, 2)
          .slider(0.1, 1.4)
          .help("On the wafer's side. It is below the index."),
      real("index", "Refractive index", 1)
          .range(1, 2.5)
          .slider(1, 1.7)
          .help("Above the wafer: 1 for air, and 1.44 for water at 193 nm."),
  };
}

Parameters windowParameters() {
  return {
      real("tolerance", "Width tolerance", 10)
          .range(0.1, 15)
          .unit("%")
          .help("How much wider or narrower than drawn the feature may print."),
      real("latitude", "Exposure latitude", 5)
          .range(0, 50)
          .slider(0, 20)
          .unit("%")
          .help("The range of dose that must serve throughout the depth of focus."),
  };
}

Parameters parameters() {
  Parameter aberrations = psf::aberrationsParameter();
  aberrations.initial = Rows{{2, 2, 0}, {3, 1, 0}, {4, 0, 0}};
  return {
      objectParameters(),
      onlyWhen("units", "physical", lensParameters()),
      lightParameters(),
      real("defocus", "Defocus f", 0)
          .range(-200, 200)
          .slider(-20, 20)
          .unit("rad")
          .when("units", {"normalised"})
          .help("The phase that leaving the focal plane adds at the rim; 2π is one wave."),
      real("focus", "Focus", 0)
          .range(-1e5, 1e5)
          .slider(-300, 300)
          .unit("nm")
          .when("units", {"physical"})
          .help("The distance of the wafer from the focal plane, along the light."),
      alphaParameter(0),
      psf::obscurationParameter(),
      std::move(aberrations),
      file("picture", "Your picture")
          .help("A PNG, JPEG, WebP, GIF, TIFF or FITS file. It never leaves the browser."),
      choice("units", "Units", "normalised",
             {{"normalised", "Normalised (λ/NA)"}, {"physical", "Lithography (nm)"}})
          .expert("Lithography")
          .help("In nm, lines and holes get their window of focus and dose."),
      onlyWhen("units", "physical", windowParameters()),
      psf::termsParameter().expert("More"),
      psf::vortexParameter(),
      checkParameter("Computes the transfer function by the overlap integral as well, or in "
                     "coherent and partial light the cut by a direct sum."),
  };
}

}  // namespace

View imageView() {
  return {
      "image",
      "Image of an object",
      Group::optics,
      6,
      "What a pupil does to a picture, or to a mask",
      "I(x) = mean over the source of |∑ c_{f} P(f + s) exp(2πi f·x)|²",
      "A lens passes no detail finer than its cut-off, and weakens, shifts or reverses the rest.",
      parameters(),
      {
          {"Letter chart", ""},
          {"Coma", "aberrations=2,2,0;3,1,0.3;4,0,0"},
          {"Contrast reversal", "object=star&field=96&defocus=7"},
          {"Rayleigh's limit", "object=points"},
          {"Coherent letters", "light=coherent&field=32"},
          {"A hard edge rings", "object=edge&light=coherent"},
          {"A soft edge does not", "object=edge&light=coherent&alpha=2"},
          {"Dry ArF lines", "object=lines&units=physical&light=annulus&sigma=0.85"},
          {"Immersion dipole",
           "object=lines&units=physical&feature=45&na=1.35&index=1.44&"
           "light=dipole&sigma=0.9&inner=0.78"},
          {"Contact holes", "object=holes&units=physical&feature=130&light=disk"},
          {"Phase-shift mask", "object=phase-shift&units=physical&feature=70&light=disk&sigma=0.3"},
          {"EUV",
           "object=lines&units=physical&wavelength=0.0135&na=0.33&feature=16&"
           "light=dipole&sigma=0.9&opening=90"},
      },
      compute,
      nullptr,
      true,
  };
}

}  // namespace zernike::shell
