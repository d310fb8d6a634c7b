// The aberrations behind a through-focus stack of a bead.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/measurement/parts/measured.hpp"
#include "views/measurement/parts/retrieval_plots.hpp"
#include "views/measurement/parts/simulated_stack.hpp"
#include "views/measurement/parts/stated_optics.hpp"
#include "views/plotting/check.hpp"
#include "views/plotting/coefficients.hpp"
#include "views/plotting/microscope_parameters.hpp"
#include "views/plotting/psf_parameters.hpp"

namespace zernike::shell {
namespace {

struct Job {
  RetrievalOptions options;
  int height = 0;
  std::string source;  // a sentence on the data
  Plot overview;
  std::optional<Pupil> truth;
  std::string simulation;  // as a script
  std::optional<Retrieval> fit;
  std::string refusal;  // why there is no fit
  StatedOptics stated;
  bool asking = false;  // for the optics to be confirmed
};

Optics opticsOf(const Inputs& inputs) {
  Optics optics{inputs.real("wavelength"), inputs.real("na"), inputs.real("index")};
  if (inputs.is("model", "paraxial")) optics.model = Model::paraxial;
  if (inputs.is("model", "vector")) optics.model = Model::vector;
  readInstrument(inputs, optics);
  return optics;
}

RetrievalOptions optionsOf(const Inputs& inputs) {
  RetrievalOptions options{opticsOf(inputs),        inputs.real("pixel"),
                           inputs.real("z-step"),   inputs.real("alpha"),
                           inputs.integer("order"), inputs.integer("amplitude-order")};
  if (inputs.is("edge", "estimate")) options.alpha.reset();
  if (inputs.is("blur", "given")) options.beadDiameter = inputs.real("bead-diameter");
  if (inputs.real("saturation") > 0) options.saturation = inputs.real("saturation");
  if (!inputs.is("model", "paraxial") && inputs.toggle("sample")) {
    options.sample = {inputs.real("sample-index"), inputs.real("sample-depth"), Scan::stage};
    options.fitsDepth = inputs.is("depth", "fitted");
  }
  options.obscuration = inputs.real("obscuration");
  options.convention = phaseConventionOf(inputs);
  options.reversed = inputs.is("slices", "falling");
  options.beadCount = inputs.integer("beads");
  return options;
}

/// The bead nearest to the reader's click, however far that was.
std::optional<PixelPosition> pickedBead(const Inputs& inputs, const Stack& stack,
                                        const RetrievalOptions& options) {
  if (inputs.is("bead", "auto")) return std::nullopt;
  const PixelPosition click{inputs.real("bead-x"), stack.height - 1 - inputs.real("bead-y")};
  const Survey found = survey(stack, options.pixel * options.optics.na / options.optics.wavelength);
  if (found.beads.empty()) return std::nullopt;
  return nearestBead(found.beads, click).at;
}

Job run(const Inputs& inputs) {
  Job job{optionsOf(inputs)};
  const Dataset* file = inputs.file("stack");
  report(inputs.progress(), 0, file != nullptr ? "Reading the stack" : "Simulating a stack");
  Stack stack;
  if (file != nullptr) {
    StackFile read = readStack(file->content, {pickOf(inputs, "channel"), pickOf(inputs, "time")});
    job.stated = statedOptics(inputs, read);
    job.asking = job.stated.differ && inputs.is("optics", "ask");
    job.source = concat({file->name, ": ", read.width, " × ", read.height, " pixels, ", read.depth,
                         read.depth == 1 ? " slice" : " slices"});
    if (read.channels > 1) job.source += concat({", channel ", inputs.integer("channel")});
    if (read.times > 1) job.source += concat({", time ", inputs.integer("time")});
    job.source += job.stated.text.empty()
                      ? ". The file states no optics: enter them under Microscope."
                  : job.stated.differ ? "."
                                      : concat({". It states ", job.stated.text, ", as entered."});
    for (const std::string& note : read.notes) job.source += " " + note;
    stack = std::move(static_cast<Stack&>(read));
  } else {
    job.options.reversed = false;  // the order of the slices belongs to a file
    SimulatedStack made = simulatedStack(inputs, job.options);
    job.truth = std::move(made.truth);
    job.simulation = std::move(made.script);
    stack = std::move(made.stack);
    job.source =
        "Simulated stack, with its truth beside the answer. Drop your own bead stack here.";
  }
  job.height = stack.height;
  job.overview = overviewPlot(stack);
  if (job.asking) {
    job.refusal = "the optics are not confirmed yet";
    return job;
  }
  try {
    job.options.bead = pickedBead(inputs, stack, job.options);
    job.fit = retrieve(stack, job.options, inputs.progress());
  } catch (const Error& error) {
    job.refusal = error.what();  // the stack stays on screen while the reader corrects the inputs
  }
  return job;
}

std::vector<Plot> pupilPlots(const Inputs& inputs) {
  return retrievedPupilPlots(inputs.remember(run).fit->pupil);
}

Coefficients listOf(const Job& job, const std::vector<RealTerm>& terms) {
  Coefficients list{terms, {}, Unit::waves, job.options.optics.wavelength};
  list.quantity = Quantity::wavefront;
  return list;
}

Coefficients answerOf(const Job& job) {
  if (!job.fit) reject({job.refusal});
  Coefficients list = listOf(job, job.fit->pupil.aberrations);
  for (const RealTerm& term : job.fit->uncertainties) list.uncertainties.push_back(term.value);
  return list;
}

/// The truth in the modes of the answer.
std::vector<RealTerm> trueTerms(const Job& job) {
  std::vector<RealTerm> terms = job.fit->pupil.aberrations;
  for (RealTerm& term : terms) {
    term.value = 0;
    for (const RealTerm& known : job.truth->aberrations) {
      if (known.n == term.n && known.m == term.m) term.value += known.value;
    }
  }
  return terms;
}

void addCoefficients(Figure& figure, const Inputs& inputs, const Job& job) {
  const Coefficients answer = answerOf(job);
  const Convention convention = conventionOf(inputs, answer);
  Plot bars = coefficientBars(answer, convention);
  bars.series[0].label = "retrieved";
  Table table = coefficientTable(answer, convention);
  const auto addColumn = [&](const char* label, const std::vector<RealTerm>& terms) {
    Series series = coefficientSeries(label, listOf(job, terms), convention, Style::points);
    table.columns.emplace_back(label);
    for (std::size_t k = 0; k < series.y.size(); ++k) table.rows[k].emplace_back(series.y[k]);
    return series;
  };
  if (job.truth) bars.series.push_back(addColumn("truth", trueTerms(job)));
  addColumn("ENZ alone", job.fit->enz.aberrations);
  if (!job.fit->scatter.empty()) {
    for (std::size_t k = 0; k < job.fit->each.size(); ++k) {
      const BeadFit& bead = job.fit->each[k];
      if (bead.verdict == Verdict::poor) continue;
      Series series = coefficientSeries(k == 0 ? "each bead" : "", listOf(job, bead.aberrations),
                                        convention, Style::points);
      series.colour = 1;
      bars.series.push_back(std::move(series));
    }
    addColumn("scatter", job.fit->scatter);
  }
  figure.addPlot(std::move(bars));
  figure.tables.push_back(std::move(table));
  figure.downloads.push_back(coefficientDownload());
  figure.conventions = concat(
      {conventionsText(answer, convention),
       job.options.convention == PhaseConvention::delay
           ? " A positive wavefront is a delay, over the directions of the rays."
           : " A positive wavefront is an advance, over the pupil.",
       " The first row of a slice is the top, and z ", job.options.reversed ? "falls" : "grows",
       " with the slice (from 0); a positive z draws the lens back from the sample."
       " Tilt and defocus are fitted as the bead's position.",
       job.options.sample ? " The coefficients are those of the lens, without the sample's." : ""});
}

std::string fixed(double value, double step) {
  return roundedText(std::round(value / step) * step + 0.0, 6);
}

void addReadouts(Figure& figure, const Job& job) {
  const Retrieval& fit = *job.fit;
  // The RMS moves with each coefficient by its fraction of the RMS, and S ≈ exp(-(2π RMS)²).
  double variance = 0;
  for (std::size_t k = 0; k < fit.uncertainties.size(); ++k)
    variance += std::pow(fit.uncertainties[k].value * fit.pupil.aberrations[k].value / fit.rms, 2);
  const double spread = std::isfinite(variance) ? std::sqrt(variance) : 0;
  figure.readouts.push_back(
      {"Strehl ratio", fit.strehl, "", 8 * pi * pi * fit.rms * fit.strehl * spread});
  figure.readouts.push_back({"RMS", fit.rms, "waves", spread});
  if (job.truth) {
    const auto valuesOf = [&](const std::vector<RealTerm>& terms) {
      return coefficientSeries("", listOf(job, terms), {.unit = Unit::waves}, Style::points).y;
    };
    addCheck(figure, {"Largest error", 1, "waves"}, valuesOf(fit.pupil.aberrations),
             valuesOf(trueTerms(job)));
  }
  if (!job.options.alpha) {
    const std::string margin =
        fit.alphaUncertainty ? " ± " + roundedText(*fit.alphaUncertainty, 1) : ", not pinned down";
    figure.addReadout("Estimated α",
                      concat({fixed(fit.pupil.alpha, 0.001), margin,
                              job.truth ? " (truth " + roundedText(job.truth->alpha) + ")" : ""}));
  }
  if (job.options.fitsDepth)
    figure.readouts.push_back({"Depth", *fit.depth, "µm", fit.depthUncertainty.value_or(0)});
  if (fit.depth) figure.addReadout("Focal shift", fit.focalShift, "µm");
  figure.addReadout("Residual", fit.quality.residual);
  if (fit.classical) figure.addReadout("Residual at α = 0", fit.classical->residual);
  figure.addReadout("χ² per pixel", fit.quality.chiSquared);
  if (fit.classical) figure.addReadout("χ² at α = 0", fit.classical->chiSquared);
  figure.addReadout("Bead (column, row)",
                    concat({fixed(fit.centre.column, 0.01), ", ", fixed(fit.centre.row, 0.01)}));
  figure.addReadout("Focus from slice 0", fit.focus, "µm");
  figure.addReadout("Background, gain", concat({roundedText(fit.background), ", ",
                                                roundedText(fit.gain, 5), " counts"}));
  if (!job.options.beadDiameter) figure.addReadout("Fitted bead size", fit.beadDiameter, "µm");
  figure.addReadout("Masked pixels",
                    concat({fit.saturatedPixels, " saturated, ", fit.hotPixels, " hot"}));
}

void addOverview(Figure& figure, const Inputs& inputs, const Job& job) {
  Plot plot = job.overview;
  const Optics& optics = job.options.optics;
  const double unit = optics.wavelength / optics.na / job.options.pixel;
  const auto ringAt = [&](PixelPosition at, double radius) {
    return Ring{at.column, job.height - 1 - at.row, radius};
  };
  Ring picker{inputs.real("bead-x"), inputs.real("bead-y"), 3};
  if (job.fit) {
    for (std::size_t k = 0; job.fit->beads.size() > 1 && k < job.fit->beads.size(); ++k) {
      plot.rings.push_back(ringAt(job.fit->beads[k].at, 1.5 * unit));
    }
    picker = ringAt(job.fit->centre, 4 * unit);
  }
  if (job.fit || inputs.is("bead", "picked")) {
    plot.rings.push_back(
        {picker.x, picker.y, picker.radius, "bead-x", "bead-y", "", "bead=picked"});
  }
  figure.addPlot(std::move(plot));
}

std::string scriptOf(const Inputs& inputs, const Job& job) {
  const RetrievalOptions& options = job.options;
  std::string script =
      concat({"const setup = {\n  optics: ", js(options.optics, options.sample),
              ",\n  pixel: ", options.pixel, ",\n  zStep: ", options.zStep, ",\n};\n"});
  if (job.truth) {
    script += job.simulation;
  } else {
    script += concat({"const stack = zernike.readStack(bytes, { channel: ",
                      pickOf(inputs, "channel").value_or(0),
                      ", time: ", pickOf(inputs, "time").value_or(0), " });\n"});
  }
  if (!job.fit) return script + "const result = stack.values;";
  script += concat({"const fit = zernike.retrieve(stack, {\n  ...setup,\n  alpha: ",
                    options.alpha ? exactText(*options.alpha) : "\"estimate\"", ",\n  maxOrder: ",
                    options.maxOrder, ",\n  amplitudeOrder: ", options.amplitudeOrder, ",\n"});
  if (options.beadDiameter) script += concat({"  beadDiameter: ", *options.beadDiameter, ",\n"});
  if (options.saturation) script += concat({"  saturation: ", *options.saturation, ",\n"});
  if (options.fitsDepth) script += "  fitDepth: true,\n";
  if (options.obscuration > 0) script += concat({"  obscuration: ", options.obscuration, ",\n"});
  if (options.convention == PhaseConvention::advance) script += "  convention: \"advance\",\n";
  if (options.reversed) script += "  reversed: true,\n";
  if (options.beadCount > 1) script += concat({"  beads: ", options.beadCount, ",\n"});
  if (options.bead) {
    script += concat({"  bead: { x: ", options.bead->column, ", y: ", options.bead->row, " },\n"});
  }
  return script + "});\nconst result = fit.aberrations; // in waves; see also fit.summary";
}

void addAdvice(Figure& figure, const Retrieval& fit, const RetrievalOptions& options) {
  if (const auto& other = fit.otherModel; other && other->sections) {
    figure.actions.push_back(
        {"It is confocal", concat({"instrument=confocal&excitation=",
                                   roundedText(0.94 * options.optics.wavelength, 3)})});
    figure.actions.push_back({"It is two-photon", "instrument=two-photon"});
  } else if (other) {
    const char* slices = other->reverses != options.reversed ? "slices=falling" : "slices=rising";
    figure.actions.push_back(
        other->sample
            ? Action{"Fit it in water",
                     concat({slices, "&sample=true&depth=fitted&sample-index=",
                             other->sample->index, "&sample-depth=", other->sample->depth})}
            : Action{"Reverse z", slices});
  }
  for (const BetterOptics& better : fit.advice) {
    Action action{"Use"};
    const auto add = [&](const char* key, const char* name, std::optional<double> value,
                         const char* unit) {
      if (!value) return;
      action.label += concat({action.sets.empty() ? " " : ", ", name, " ", *value, unit});
      action.sets += concat({key, "=", *value, "&"});
    };
    add("na", "NA", better.na, "");
    add("pixel", "pixel", better.pixel, " µm");
    add("z-step", "z step", better.zStep, " µm");
    figure.actions.push_back(std::move(action));
  }
}

Figure figureOf(const Inputs& inputs, const Job& job) {
  Figure figure;
  figure.simulated = job.truth.has_value();
  figure.addNote(Tone::plain, job.source);
  if (job.stated.differ) offerStatedOptics(figure, job.stated, job.asking);
  figure.script = scriptOf(inputs, job);
  if (!job.fit) {
    if (!job.asking) figure.addNote(Tone::warning, concat({"No retrieval: ", job.refusal, "."}));
    addOverview(figure, inputs, job);
    figure.conventions = "x right, y up; the first row of a slice is the top.";
    return figure;
  }
  const Retrieval& fit = *job.fit;
  figure.addNote(fit.verdict == Verdict::good   ? Tone::good
                 : fit.verdict == Verdict::fair ? Tone::plain
                                                : Tone::warning,
                 fit.summary);
  figure.notes.back().leads = true;
  addAdvice(figure, fit, job.options);
  for (const std::string& warning : fit.warnings) figure.addNote(Tone::warning, warning);
  addPlanes(figure, fit, job.options, inputs.real("plane") / 100,
            inputs.is("scale", "log") ? Scale::log : Scale::linear);
  for (const Plot& plot : inputs.remember(pupilPlots)) figure.addPlot(plot);
  addCoefficients(figure, inputs, job);
  figure.addPlot(convergencePlot(fit.convergence));
  if (fit.classical) figure.addPlot(alphaPlot(fit));
  addOverview(figure, inputs, job);
  addReadouts(figure, job);
  figure.headline({"RMS", "Strehl", "Depth", "Residual", "Largest error", "χ²"});
  figure.order = {"phase", "measured", "modelled", "bars", "residual"};
  figure.companion = "measured";
  const Optics& optics = job.options.optics;
  std::string setting = concat({"&instrument=", inputs.choice("instrument")});
  if (optics.instrument == Instrument::confocal)
    setting += concat({"&excitation=", optics.excitation, "&pinhole=", optics.pinhole});
  if (fit.depth) {
    setting += concat({"&sample=true&scan=stage&sample-index=", job.options.sample->index,
                       "&sample-depth=", roundedText(std::min(*fit.depth, 200.0))});
  }
  figure.actions.push_back(
      {"Open in PSF",
       concat({openInPsf(fit.pupil), "&units=physical&wavelength=", optics.wavelength, "&na=",
               optics.na, "&index=", optics.index, "&model=", inputs.choice("model"), setting})});
  return figure;
}

Figure compute(const Inputs& inputs) {
  try {
    return figureOf(inputs, inputs.remember(run));
  } catch (const ChoiceNeeded& needed) {
    return askForChoice(*inputs.file("stack"), needed);
  }
}

std::string download(const Inputs& inputs, std::string_view /*fileName*/) {
  const Coefficients answer = answerOf(inputs.remember(run));
  return writeCoefficients(answer, conventionOf(inputs, answer));
}

Parameters parameters() {
  return {
      file("stack", "Bead stack")
          .help("A raw stack of a bead through focus: TIFF, OME-TIFF, DeltaVision, MRC, MATLAB, "
                "HDF5, .npy or FITS. It never leaves the browser."),
      real("plane", "Plane z", 20)
          .range(0, 100)
          .unit("%")
          .displayOnly()
          .help("Which of the fitted planes is shown, from the first to the last."),
      choice("scale", "Colour scale", "log", {{"linear", "Linear"}, {"log", "Logarithmic"}})
          .displayOnly()
          .help("A logarithmic scale shows the faint rings."),
      real("wavelength", "Wavelength", 0.52)
          .range(0.1, 20)
          .slider(0.35, 0.8)
          .unit("µm")
          .section("Microscope")
          .help("The emission wavelength, in vacuum."),
      real("na", "NA", 0.85)
          .range(0.01, 1.8)
          .slider(0.1, 1.5)
          .help("The numerical aperture of the objective."),
      real("index", "Index", 1)
          .range(1, 2)
          .slider(1, 1.6)
          .help("The refractive index of the immersion medium: 1 for air, 1.33 for water, 1.518 "
                "for oil."),
      real("pixel", "Pixel size", 0.13)
          .range(0.005, 50)
          .slider(0.03, 0.4)
          .unit("µm")
          .help("In the sample: the camera's pixel over the magnification."),
      real("z-step", "z step", 0.5)
          .range(0.005, 5000)
          .slider(0.05, 2)
          .unit("µm")
          .help("From one slice to the next."),
      choice("model", "Model", "scalar",
             {{"paraxial", "Paraxial"}, {"scalar", "Scalar"}, {"vector", "Vector"}})
          .help("Vector, for unpolarized light, is the most faithful at a high NA, and the "
                "slowest."),
      instrumentParameter(),
      excitationParameter(),
      pinholeParameter(3),
      toggle("sample", "The bead is in another medium", false)
          .when("model", {"scalar", "vector"})
          .help("Such as water under an oil lens. Its aberrations are then kept apart from those "
                "of the lens."),
      onlyWhen("sample", "true",
               {sampleIndexParameter(), sampleDepthParameter(0.05, 0),
                choice("depth", "The depth is", "given", {{"given", "Known"}, {"fitted", "Fitted"}})
                    .help("A fitted depth trades against the spherical aberration of the lens, and "
                          "the uncertainties show it.")}),
      psf::obscurationParameter(),
      integer("order", "Highest order n", 6)
          .range(2, 12)
          .expert("Fit")
          .help("The phase has all modes up to this degree."),
      integer("amplitude-order", "Amplitude order", 4)
          .range(0, 8)
          .help("The amplitude has all modes of the basis α up to this degree."),
      choice("edge", "Edge exponent", "estimate", {{"estimate", "Estimate α"}, {"fixed", "Fix α"}})
          .help("The amplitude falls as (1 − ρ²)^{α} at the rim; α = 0 is the classical basis."),
      alphaParameter(0).range(-0.9, 8).when("edge", {"fixed"}),
      choice("blur", "Bead size", "fitted", {{"fitted", "Fitted"}, {"given", "Given"}})
          .help("A fitted blur also takes up vibration and the camera's own blur."),
      real("bead-diameter", "Bead diameter", 0.1)
          .range(0, 20)
          .slider(0, 0.6)
          .unit("µm")
          .when("blur", {"given"})
          .help("The bead is modelled as a uniformly fluorescent sphere."),
      choice("bead", "Bead", "auto", {{"auto", "The best one"}, {"picked", "The one I pick"}})
          .perFile()
          .help("Click a bead in the picture of all slices to pick it."),
      real("bead-x", "Bead from the left", 0)
          .range(-1e5, 1e5)
          .typed()
          .unit("px")
          .when("bead", {"picked"})
          .help("The bead nearest to this point is fitted."),
      real("bead-y", "Bead from the bottom", 0)
          .range(-1e5, 1e5)
          .typed()
          .unit("px")
          .when("bead", {"picked"})
          .help("The bead nearest to this point is fitted."),
      integer("beads", "Beads to average", 1)
          .range(1, 50)
          .slider(1, 10)
          .help(
              "Each is fitted alone. Their scatter shows how far the pupil varies over the field."),
      real("saturation", "Saturation", 0)
          .range(0, 1e10)
          .typed()
          .unit("counts")
          .help("Pixels at or above this are masked. With 0 it is estimated from the data."),
      pickParameter("channel", "Channel",
                    "Which of several channels, from 0. With −1 it is asked for.")
          .expert("Reading the file"),
      pickParameter("time", "Time", "Which of several times, from 0. With −1 it is asked for."),
      choice("slices", "With each slice the focus", "rising",
             {{"rising", "Draws back"}, {"falling", "Goes deeper"}})
          .describesFile()
          .help("Without a sample, the wrong choice flips the signs of the modes of even n, and no "
                "fit can tell."),
      choice("optics", "If the file states other optics", "entered",
             {{"entered", "Use mine"}, {"ask", "Ask first"}})
          .perFile()
          .onDrop("ask")
          .help("Files often state a wrong pixel size, so their values are offered and never taken "
                "unasked."),
      schemeParameter().expert("Coefficients"),
      normalisationParameter(),
      unitParameter(Unit::waves),
      conventionParameter(),
      simulationParameters(),
  };
}

}  // namespace

View retrieveView() {
  return {
      "retrieve",
      "Retrieve aberrations",
      Group::optics,
      4,
      "The pupil of a microscope from a through-focus stack of a bead",
      "image = background + gain · blur(|U|²), with U the field of P = (∑ β Z_{n}^{m,α}) · exp(2πi "
      "W)",
      "A good fit leaves only noise in the residual; a soft or bright rim needs α ≠ 0 for that.",
      parameters(),
      {{"Soft edge", ""},
       {"Bright rim", "true-alpha=-0.3"},
       {"Bright rim, α = 0", "true-alpha=-0.3&edge=fixed"},
       {"Weak: ENZ is enough", "rms=0.04&true-alpha=0&edge=fixed"},
       {"Severe: 0.35 waves", "rms=0.35&true-alpha=0&edge=fixed&seed=2"},
       {"Oil, NA 1.4",
        "na=1.4&index=1.518&model=vector&pixel=0.075&z-step=0.25&true-alpha=0&edge=fixed"},
       {"Oil into water",
        "na=1.4&index=1.518&model=vector&pixel=0.09&z-step=0.25&true-alpha=0&edge=fixed&sample="
        "true&sample-depth=3"},
       {"Tetrapod", "mask=tetrapod&rms=0.05&true-alpha=0&edge=fixed&pixel=0.17&z-step=0.7"},
       {"Confocal",
        "instrument=confocal&rms=0.08&pixel=0.07&z-step=0.3&true-alpha=0&edge=fixed&amplitude-"
        "order=2"},
       {"A star, in and out of focus",
        "na=0.0625&model=paraxial&pixel=3.76&z-step=3200&planes=2&obscuration=0.3&true-alpha=0&"
        "edge=fixed&amplitude-order=2&photons=3000"},
       {"Dim bead", "photons=200"},
       {"One plane", "planes=1"}},
      compute,
      download};
}

}  // namespace zernike::shell
