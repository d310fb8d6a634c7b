// A letter chart as an eye sees it, with and without its spectacles.
#include <algorithm>

#include "engine/literals.hpp"
#include "views/imaging/parts/eye_data.hpp"
#include "views/imaging/parts/pictures.hpp"
#include "views/plotting/coefficients.hpp"
#include "zernike/basis/rms.hpp"
#include "zernike/imaging/targets.hpp"

namespace zernike::shell {
namespace {

using namespace imaging;

constexpr double widestBlur = 330;   // λ/NA: 10 D on a pupil of 8 mm
constexpr double widestChart = 240;  // minutes of arc
constexpr Convention ansi{Scheme::ansi, Normalisation::rms, Unit::um};

Picture chartOf(const Inputs& in) { return letterChart(in.coarse() ? 160 : 384); }

/// What one wavefront makes of the chart.
struct Sight {
  std::vector<ImagePath> paths;
  FourierSeries transfer;
  FourierSeries chart;
  double visualStrehl;
  double blur;  // minutes of arc
};

/// It reads no prescription, so it is kept while that moves.
IdealMtf diffractionLimitOf(const Inputs& in) {
  const EyeData data = correctedEyeOf(in);
  return idealMtfOf({{},
                     data.diameter,
                     data.wavelength,
                     in.real("stiles-crawford"),
                     in.is("light", "white") ? 1 : 0});
}

Sight sightOf(const Inputs& in, const EyeData& data, const Progress& progress) {
  Eye eye{data.terms, data.diameter, data.wavelength, in.real("stiles-crawford")};
  const ImagePath alone = imagePathsOf(eye)[0];
  const double blur = blurRadius(alone);
  if (blur > widestBlur * alone.unit) {
    fail(ErrorCode::limit,
         {"this eye spreads a point over ", roundedText(2 * blur / 60, 2),
          "° with this pupil, and the view takes at most ",
          roundedText(2 * widestBlur * alone.unit / 60, 2), "°; choose a smaller pupil"});
  }
  // Far from focus, neighbouring wavelengths look alike.
  if (in.is("light", "white"))
    eye.whiteStep = in.coarse() ? 6 : 1 + std::min(static_cast<int>(blur / alone.unit / 12), 4);
  std::vector<ImagePath> paths = imagePathsOf(eye);
  const Picture& chart = in.remember(chartOf);
  const double pixel = in.real("field") / chart.width;
  // In one colour a wide pupil keeps its contrast past what the retina sees, and would ring there.
  const double cutOff = eye.whiteStep > 0
                            ? visualCutOff
                            : std::max(visualCutOff, std::min(0.71 / pixel, 2 / alone.unit));
  // Past the chart the wall is white.
  const FourierSeries object = seriesOf(framed(chart, (blur + 8) / pixel, 1), pixel, cutOff);
  const Orders orders = Orders::below(cutOff, object.x.period);
  FourierSeries transfer =
      transferFunction(paths, orders, orders, finenessFor(in.coarse()), progress);
  const double ratio = visualStrehl(eye, transfer, in.remember(diffractionLimitOf));
  FourierSeries seen = filtered(object, transfer);
  return {std::move(paths), std::move(transfer), std::move(seen), ratio, blur};
}

Sight unaidedSight(const Inputs& in) {
  return sightOf(in, in.remember(eyeDataOf), partOf(in.progress(), 0, 0.5));
}

Sight aidedSight(const Inputs& in) {
  return sightOf(in, correctedEyeOf(in), partOf(in.progress(), 0.5, 1));
}

/// Of a line of the chart, counted from 0.
std::string snellenOf(std::size_t line, double field) {
  return "20/" + roundedText(4 * chartRows()[line].height * field, 3);
}

/// Whether a point spreads wider than a letter. A few rays from the rim may go that far and do no
/// harm, so the contrast at one cycle a letter must have gone too: an even blur leaves 0.18.
bool smears(const Sight& sight, double letter) {
  const FourierSeries& transfer = sight.transfer;
  const double order = std::min<double>(transfer.x.period / letter, transfer.x.reach);
  double least = 1;
  for (const double angle : {0.0, pi / 4, pi / 2, 3 * pi / 4}) {
    const Complex at = std::polar(order, angle);
    least = std::min(least, std::abs(transfer(static_cast<int>(std::lround(at.real())),
                                              static_cast<int>(std::lround(at.imag())))));
  }
  return 2 * sight.blur > letter && least < 0.3;
}

Plot chartPlot(const Inputs& in, std::string_view id, std::string_view title, const Sight& sight) {
  const int side = in.remember(chartOf).width;
  const double field = in.real("field");
  // In a drag the axes stay those of the fine picture, and the coarse one must reach their ends.
  const int shown = in.coarse() ? side + 1 : side;
  Plot plot = seriesPlot(id, title, sight.chart, field / side, shown, shown, "arcmin");
  plot.image->bar = {"luminance", Scale::linear, 0, std::max(peakOf(plot.image->values), 1.0)};
  return plot;
}

/// The image of a point, as far as its rays reach.
Plot spreadPlot(const Sight& sight, int side) {
  const double reach = std::min(1.1 * sight.blur + 5, sight.transfer.x.period / 2);
  const double pixel = 2 * reach / (side - 1);
  Picture spread{side, side,
                 valuesOf(sight.transfer, pixelAxis(side, pixel), pixelAxis(side, -pixel))};
  const double peak = peakOf(spread.values);
  for (double& value : spread.values) value = std::max(value / peak, 0.0);
  return picturePlot("psf", "A point, without spectacles", std::move(spread), pixel, "arcmin");
}

Plot contrastPlot(const Sight& unaided, const Sight& aided) {
  Plot plot{"mtf",
            "Contrast that reaches the retina",
            {"frequency (cycles/degree)", Scale::linear, 0, 60},
            {"MTF, mean of x and y", Scale::linear, 0, 1}};
  for (const Sight* sight : {&unaided, &aided}) {
    const FourierSeries& transfer = sight->transfer;
    Vector frequencies, moduli;
    for (int a = 0; a <= std::min<double>(transfer.x.reach, transfer.x.period); ++a) {
      frequencies.push_back(60 * a / transfer.x.period);
      moduli.push_back(std::min((std::abs(transfer(a, 0)) + std::abs(transfer(0, a))) / 2, 1.0));
    }
    plot.addCurve(sight == &aided ? "with spectacles" : "without", frequencies, moduli);
  }
  return plot.addGuide(30, "20/20");
}

Table acuityTable(double field) {
  Table table{
      "lines", "The lines of the chart", {"line", "letter height (arcmin)", "Snellen", "logMAR"}};
  for (const ChartRow& row : chartRows()) {
    const double height = row.height * field;
    table.rows.push_back({table.rows.size() + 1.0, height, snellenOf(table.rows.size(), field),
                          std::round(100 * std::log10(height / 5)) / 100 + 0.0});
  }
  return table;
}

std::string dioptres(double power) {
  const long hundredths = std::labs(std::lround(100 * power));
  return concat({hundredths == 0 ? ""
                 : power < 0     ? "−"
                                 : "+",
                 hundredths / 100, ".", hundredths / 10 % 10, hundredths % 10});
}

void addReadouts(const EyeData& eye, const Prescription& lens, Figure& figure) {
  const bool toric = std::abs(lens.cylinder) >= 0.005;
  const long axis = (std::lround(lens.axis) + 179) % 180 + 1;  // opticians write 180 for 0
  figure.addReadout("Spectacles",
                    concat({dioptres(lens.sphere),
                            toric ? concat({" ", dioptres(lens.cylinder), " × ", axis}) : " D"}));
  figure.addReadout("Sphere", lens.sphere, "D");
  figure.addReadout("Cylinder", lens.cylinder, "D");
  figure.addReadout("Axis", lens.axis == 0 ? 180 : lens.axis, "°");
  figure.addReadout("Higher-order RMS", rmsOfTerms(eye.terms, 3), "µm");
  figure.addReadout("Wavefront RMS", rmsOfTerms(eye.terms), "µm");
  figure.addReadout("Pupil", eye.diameter, "mm");
}

std::string scriptOf(const EyeData& eye, const Sight& sight, double field) {
  std::string lines;
  double total = 0;
  for (const ImagePath& path : sight.paths) total += path.weight;
  for (const ImagePath& path : sight.paths) {
    lines += concat({"  [", roundedText(path.unit / sight.paths[0].unit, 9), ", ",
                     roundedText(path.defocus + 0.0, 9), ", ", roundedText(path.weight / total, 9),
                     "],\n"});
  }
  const double width = field / sight.paths[0].unit;
  return concat(
      {"const terms = ", js(eye.terms),
       "; // µm\nconst lens = zernike.prescription(terms, { diameter: ", eye.diameter,
       " });\n// The pupil as the viewer has it, at the first wavelength.\nconst pupil = ",
       js(sight.paths[0].pupil),
       ";\n// Each wavelength over the first, its chromatic defocus, and its weight.\nconst lines "
       "= [\n",
       lines, "];\nconst chart = zernike.testObject(\"chart\", ",
       std::max(384.0, std::ceil(width / coarsestPixel)),
       ");\nconst result = new Float64Array(chart.values.length);\nfor (const [ratio, defocus, "
       "weight] of lines) {\n"
       "  const aberrations = pupil.aberrations.map((term) => ({ ...term, value: term.value / "
       "ratio }));\n"
       "  const options = { pixel: ",
       width,
       " / ratio / chart.width, defocus, border: 1 };\n"
       "  const { values } = zernike.image({ ...pupil, aberrations }, chart, options);\n"
       "  values.forEach((value, i) => (result[i] += weight * value));\n}"});
}

Figure compute(const Inputs& in) {
  const EyeData& eye = in.remember(eyeDataOf);
  const Sight& unaided = in.remember(unaidedSight);
  const Sight& aided = in.remember(aidedSight);
  const Prescription lens =
      movedBy(prescription(eye.terms, eye.diameter, refractionOf(in)), in.real("vertex"));
  const bool right = in.is("eye", "right") != in.toggle("fellow");
  Figure figure;
  figure.notes = eye.notes;
  figure.actions = eye.actions;
  const double field = in.real("field");
  figure.addPlot(
      chartPlot(in, "chart", "Without spectacles: line 4 is " + snellenOf(3, field), unaided));
  figure.addPlot(chartPlot(in, "corrected", "Corrected", aided));
  Plot& map =
      figure.addPlot(wavefrontPlot({0, unaided.paths[0].pupil.terms, eye.terms}, 1, "µm", 0.15));
  map.title = right ? "Right eye, from the front" : "Left eye, from the front";
  map.x.label = right ? "temporal · x · nasal" : "nasal · x · temporal";
  figure.addPlot(spreadPlot(unaided, in.coarse() ? 49 : 129));
  figure.addPlot(contrastPlot(unaided, aided));
  const Coefficients coefficients{eye.terms, {}, Unit::um, eye.wavelength};
  figure.addPlot(coefficientBars(coefficients, ansi));
  figure.tables = {coefficientTable(coefficients, ansi), acuityTable(field)};
  figure.addEstimate(in.coarse(), "Visual Strehl ratio", unaided.visualStrehl);
  figure.addEstimate(in.coarse(), "With spectacles", aided.visualStrehl);
  addReadouts(eye, lens, figure);
  if (in.toggle("check")) checkTransfer(unaided.paths, unaided.transfer, figure);

  figure.order = {"chart", "corrected", "pupil"};
  figure.companion = "corrected";
  figure.headline({"Spectacles", "Visual Strehl", "With spectacles", "Higher-order"});
  const bool unreadable = smears(unaided, chartRows()[0].height * field);
  figure.caption =
      concat({"For teaching and research, not for diagnosis. ",
              unreadable ? concat({"This eye spreads a point over ", std::round(2 * unaided.blur),
                                   "′, more than the letters of the top line, which is ",
                                   snellenOf(0, field), "."})
                         : concat({"The chart as this ", right ? "right" : "left",
                                   " eye sees it, without and with its best spectacles."})});
  if (unreadable && field < widestChart)
    figure.actions.push_back({"Larger letters", concat({"field=", widestChart})});
  figure.downloads.push_back(coefficientDownload());
  figure.conventions =
      "ANSI Z80.28: unit-RMS terms in µm, positive where the wavefront that leaves the eye leads; "
      "x "
      "and the axis as the examiner sees them, for either eye. The chart and the point are as the "
      "eye sees them. The visual Strehl ratio weights the real part of the OTF by the contrast "
      "sensitivity of Mannos and Sakrison. For teaching and research, not for diagnosis.";
  figure.script = scriptOf(eye, unaided, field);
  return figure;
}

std::string download(const Inputs& in, std::string_view /*fileName*/) {
  const EyeData eye = eyeDataOf(in);
  return writeCoefficients({eye.terms, {}, Unit::um, eye.wavelength, 0, 0, Quantity::wavefront},
                           ansi);
}

Parameter lensParameter(const char* key, const char* label, double initial) {
  return real(key, label, initial).when("source", {"prescription", "both"});
}

Parameters parameters() {
  return {
      choice(
          "source", "The eye is given by", "prescription",
          {{"prescription", "A prescription"}, {"coefficients", "Coefficients"}, {"both", "Both"}})
          .onDrop("coefficients")
          .help("With both, the prescription sets sphere and cylinder, and the coefficients the "
                "rest."),
      lensParameter("sphere", "Sphere", -0.25)
          .range(-25, 25)
          .slider(-4, 4)
          .unit("D")
          .help("Negative for a short-sighted eye. The eye does not accommodate."),
      lensParameter("cylinder", "Cylinder", -0.25)
          .range(-10, 10)
          .slider(-3, 3)
          .unit("D")
          .help("With either sign. Results have a negative one."),
      lensParameter("axis", "Axis", 170)
          .range(0, 180)
          .unit("°")
          .help("Of the cylinder: anticlockwise from the examiner's right."),
      real("pupil", "Pupil", 4)
          .range(1, 10)
          .slider(1.5, 8)
          .unit("mm")
          .help("Its diameter. Coefficients are carried to it by the scaling theorem."),
      modeTable("coefficients", "Coefficients",
                "2,0,0.5;2,2,-0.2;3,-3,-0.08;3,-1,0.12;3,1,0.05;4,0,0.12", 231, 20,
                {{"value", "µm", 0.1, {-100, 100}}})
          .slider(-1, 1)
          .unit("µm")
          .when("source", {"coefficients", "both"})
          .when("listing", {""})
          .help("ANSI terms. Those at the start are made up."),
      real("measured", "Measured on a pupil of", 6)
          .range(1, 10)
          .slider(3, 8)
          .unit("mm")
          .when("source", {"coefficients", "both"})
          .help("The diameter that the coefficients belong to, unless the file states it."),
      choice("light", "Light", "white", {{"white", "White"}, {"mono", "One wavelength"}})
          .help(
              "White has equal energy at every wavelength, each with the eye's chromatic defocus."),
      file("listing", "Aberrometer's listing")
          .help("A table of ANSI index or of n and m, and value; or a Thorlabs file. It never "
                "leaves the browser."),
      choice("eye", "Eye", "right", {{"right", "Right (OD)"}, {"left", "Left (OS)"}})
          .expert("More")
          .displayOnly()
          .help("Whose numbers these are. The coordinates are the same; the nose changes sides."),
      toggle("fellow", "Mirror it to the other eye", false)
          .help("Shows the other eye of a symmetric pair."),
      choice("method", "Best spectacles", "least-squares",
             {{"least-squares", "Least squares"}, {"paraxial", "Paraxial"}})
          .help("Those that leave the least RMS, or that flatten the middle of the wavefront."),
      real("vertex", "Vertex distance", 0)
          .range(0, 20)
          .unit("mm")
          .help("From the lens to the eye: 0 for a contact lens or an aberrometer, about 12 for "
                "spectacles."),
      real("stiles-crawford", "Stiles-Crawford ρ", 0.05)
          .range(0, 0.2)
          .unit("mm⁻²")
          .help("Light that enters r mm from the centre counts 10^{−ρr²}."),
      real("wavelength", "Wavelength", 0.555)
          .range(0.4, 0.9)
          .slider(0.42, 0.7)
          .unit("µm")
          .help("The one at which the prescription and the coefficients hold. In white light they "
                "are referred to 0.555 µm."),
      real("field", "Width of the chart", 80)
          .range(40, widestChart)
          .framing()
          .unit("arcmin")
          .help("At 80 its fourth line is 20/20."),
      integer("set", "Set in the file", 0)
          .range(0, 99999)
          .typed()
          .perFile()
          .help("Which of several lists in one table, from 0."),
      checkParameter("Computes the transfer function by the overlap integral as well."),
  };
}

}  // namespace

View eyeView() {
  return {"eye",
          "The eye",
          Group::optics,
          7,
          "A letter chart through a prescription or a wavefront",
          "M = −4√3 c_{2}^{0}/r²,  J_{0} = −2√6 c_{2}^{2}/r²,  J_{45} = −2√6 c_{2}^{−2}/r²",
          "Spectacles take away the terms of degree 2. A smaller pupil shrinks every blur but "
          "that of diffraction.",
          parameters(),
          {{"Slightly short-sighted", ""},
           {"Astigmatism", "sphere=0&cylinder=-1.25&axis=90"},
           {"−2 D", "sphere=-2&cylinder=0&field=160"},
           {"−2 D, through a pinhole", "sphere=-2&cylinder=0&field=160&pupil=1.2"},
           {"At night", "source=both&sphere=0&cylinder=0&pupil=6"},
           {"Keratoconus",
            "source=coefficients&coefficients=2,0,1.5;2,-2,0.8;3,-1,-1.4;3,-3,0.6;4,0,-0.3&pupil=5&"
            "field=160"},
           {"Colour alone", "sphere=0&cylinder=0&pupil=6"}},
          compute,
          download,
          true};
}

}  // namespace zernike::shell
