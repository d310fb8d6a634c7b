#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "engine/view.hpp"
#include "views/plotting/coefficients.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/theory/scaling.hpp"

namespace zernike::shell {
namespace {

using Terms = std::vector<RealTerm>;

/// Up to n the coefficients are differences of radial functions, and past it hypergeometric.
Plot coefficientPlot(const Mode& mode, const Vector& degrees, const Vector& coefficients) {
  Plot plot{"coefficients",
            "Coefficients on the smaller disk",
            {"classical degree n′", Scale::linear, {}, {}, true},
            {"|C_{nn′}|", Scale::log}};
  const Vector sizes = magnitudes(coefficients, 1e-20 * peakOf(coefficients));
  const int split = mode.p() + 1;
  plot.series.push_back({mode.alpha == 0 ? "equation (17)" : "n′ ≤ n",
                         {degrees.begin(), degrees.begin() + split},
                         {sizes.begin(), sizes.begin() + split},
                         Style::linePoints});
  if (degrees.size() > split) {
    plot.series.push_back({"n′ > n, by (76)",
                           {degrees.begin() + split, degrees.end()},
                           {sizes.begin() + split, sizes.end()},
                           Style::linePoints});
  }
  return plot;
}

Figure scaleMode(const Inputs& in) {
  const Mode mode = in.mode();
  const double epsilon = in.real("epsilon");
  const bool classical = mode.alpha == 0;
  const EdgeFactor edge = classical ? EdgeFactor::none : EdgeFactor::janssen;
  const int count = mode.p() + 1 + (classical ? 0 : in.integer("extra"));
  const Vector coefficients = scaled(mode, epsilon, count);
  const Vector degrees = sequence(std::abs(mode.m), 2, count);

  const Vector rho = linspace(0, 1, 801);
  const Vector direct = radial(mode, linspace(0, epsilon, 801), edge);
  const Vector sum = radialSum(mode.m, 0, coefficients, rho);
  double missing = 0;
  for (std::size_t i = 0; i < rho.size(); ++i)
    missing = std::max(missing, std::abs(sum[i] - direct[i]));
  missing /= std::max(peakOf(direct), 1e-300);

  Figure figure;
  figure.addPlot({"profile",
                  "The scaled function",
                  {"ρ (radii of the new disk)"},
                  {"value"},
                  {{"R(ερ)", rho, direct},
                   {concat({"sum to n′ = ", degrees.back()}), rho, sum, Style::dashed}}});
  figure.addPlot(coefficientPlot(mode, degrees, coefficients));
  const Vector whole = epsilon > 1 ? linspace(0, epsilon, 801) : curvePoints(0, mode.alpha < 0);
  Plot original{"original",
                "Before scaling",
                {"ρ (radii)"},
                {"value"},
                {{"R(ρ)", whole, radial(mode, whole, edge)}},
                {},
                {{epsilon, "ε"}}};
  if (mode.alpha < 0) clipAtRim(original);
  figure.addPlot(std::move(original));
  if (in.toggle("check")) {
    addCheck(figure, "coefficients", coefficients,
             {"quadrature of (70)", degrees, scaledByQuadrature(mode, epsilon, count)});
  }

  figure.addReadout("Largest error of the sum", missing, "of the peak");
  if (missing > 1e-6) {
    figure.addNote(
        Tone::warning,
        "The sum has not converged: take more terms past n. Each coefficient shown is exact.");
  }
  if (epsilon > 1)
    figure.addNote(Tone::plain, "With ε > 1 the polynomial is continued past the rim.");
  figure.tables.push_back(
      degreeTable("Coefficients of the classical polynomials", mode.m, coefficients));
  figure.conventions = "R_{n}^{m,α}(ερ) = ∑ C_{nn′} R_{n′}^{m}(ρ), neither normalised.";
  figure.script =
      concat({"const result = zernike.scaled(", js(mode), ", ", epsilon, ", ", count, ");"});
  return figure;
}

Similarity similarityOf(const Inputs& in) {
  return {in.real("scale"), in.real("shift-x"), in.real("shift-y"), in.real("rotation") / 180 * pi};
}

/// Without the zeros.
Coefficients transformed(const Inputs& in, const Similarity& by) {
  Terms terms = transform(in.realTerms("aberrations"), by);
  std::erase_if(terms, [](const RealTerm& term) { return term.value == 0; });
  return {std::move(terms)};
}

Convention conventionOf(const Inputs& in) { return {schemeNamed(in.choice("scheme"))}; }

double rmsWithoutPiston(const Terms& terms) {
  double sum = 0;
  for (const RealTerm& term : terms) sum += term.n == 0 ? 0 : term.value * term.value;
  return std::sqrt(sum);
}

/// Along a diameter that no symmetry of the modes favours.
void checkWavefront(Figure& figure, const Terms& before, const Similarity& by, const Terms& after) {
  const Vector along = linspace(-1, 1, 401);
  const Vector x = linspace(-0.8, 0.8, 401);
  const Vector y = linspace(-0.6, 0.6, 401);
  const Vector sum = realSum(after, 0, x, y, EdgeFactor::none);
  figure.addPlot({"cut",
                  "The diameter at 36.9°",
                  {"position (new radii)"},
                  {"W (waves)"},
                  {{"new coefficients", along, sum}}});
  addCheck(figure, "cut", sum,
           {"the old sum at the moved points", along, sumUnder(before, by, x, y)},
           {.leastPeak = rmsWithoutPiston(after)});
}

Figure moveWavefront(const Inputs& in) {
  const Terms given = in.realTerms("aberrations");
  const Similarity by = similarityOf(in);
  const Coefficients before = transformed(in, {});  // this adds up the rows of one mode
  const Coefficients after = transformed(in, by);
  const Convention convention = conventionOf(in);
  const Points pixels = pixelCentres(160);

  Figure figure;
  Plot old = diskPlot("before", "Before: drag the new pupil", realSum(given, 0, pixels.x, pixels.y),
                      Colours::sign, "W (waves)");
  old.rings.push_back({by.shiftX, by.shiftY, by.scale, "shift-x", "shift-y", "scale"});
  const Complex axis = std::polar(by.scale, by.rotation);
  old.series.push_back({"new x axis",
                        {by.shiftX, by.shiftX + axis.real()},
                        {by.shiftY, by.shiftY + axis.imag()},
                        Style::dashed});
  figure.addPlot(std::move(old));
  figure.addPlot(diskPlot("after", "After", realSum(after.terms, 0, pixels.x, pixels.y),
                          Colours::sign, "W (waves)"));

  shareBar(figure.plots[0], figure.plots[1]);

  Plot bars = coefficientBars(after, convention);
  bars.series[0].label = "after";
  bars.series.push_back(coefficientSeries("before", before, convention, Style::points));
  figure.addPlot(std::move(bars));
  if (in.toggle("check")) checkWavefront(figure, given, by, after.terms);

  figure.tables.push_back(coefficientTable(after, convention));
  figure.tables[0].title = "New coefficients";
  figure.downloads.push_back(coefficientDownload());
  figure.addReadout("RMS before, without piston", rmsWithoutPiston(before.terms), "waves");
  figure.addReadout("RMS after, without piston", rmsWithoutPiston(after.terms), "waves");
  if (std::hypot(by.shiftX, by.shiftY) + by.scale > 1 + 1e-12) {
    figure.addNote(
        Tone::warning,
        "The new pupil reaches outside the old one, where the polynomials are extrapolated.");
  }
  Pupil pupil;
  pupil.aberrations = after.terms;
  std::erase_if(pupil.aberrations, [](const RealTerm& term) { return term.n < 2; });
  figure.actions.push_back({"Show its PSF, without tilt", openInPsf(pupil)});
  figure.conventions = conventionsText(after, convention) +
                       " new(p) = old(shift + scale × rotate(p)), counter-clockwise.";
  figure.script =
      concat({"const result = zernike.transform(", js(given), ",\n  { scale: ", by.scale,
              ", shift: [", by.shiftX, ", ", by.shiftY, "], rotation: ", by.rotation, " });"});
  return figure;
}

Figure compute(const Inputs& in) {
  return in.is("topic", "mode") ? scaleMode(in) : moveWavefront(in);
}

std::string download(const Inputs& in, std::string_view /*fileName*/) {
  return writeCoefficients(transformed(in, similarityOf(in)), conventionOf(in));
}

}  // namespace

View scaleView() {
  View view{"scale",
            "Scaling and shifting",
            Group::basis,
            5,
            "The coefficients on a smaller, shifted or turned pupil",
            "R_{n}^{m,α}(ερ) = ∑ C_{nn′}(ε) R_{n′}^{m}(ρ)",
            "Stopping down spreads a mode over the lower degrees, and for α ≠ 0 over higher ones; "
            "a shift mixes the m too."};
  auto& all = view.parameters;
  const auto add = [&all](const char* topic, Parameter&& parameter) {
    all.push_back(std::move(parameter).when("topic", {topic}));
  };
  all.push_back(
      choice("topic", "Show", "mode",
             {{"mode", "One radial function"}, {"wavefront", "A whole wavefront"}})
          .help("Scale one function at any α, or scale, shift and turn a classical wavefront."));
  add("mode", orderParameter(8, 200));
  add("mode", azimuthParameter(0, 200));
  add("mode", alphaParameter(0.5));
  add("mode", real("epsilon", "Scale ε", 0.85)
                  .range(0, 3)
                  .slider(0, 0.99)
                  .help("The radius of the new disk. It may be 1 or more only at α = 0."));
  add("mode", integer("extra", "Terms past n", 16)
                  .range(0, 400)
                  .slider(0, 120)
                  .help("How many of the hypergeometric terms are kept. At α = 0 there are none."));
  add("wavefront", modeTable("aberrations", "Wavefront", "4,0,0.3;3,-3,0.1", 120, 30,
                             {{"value", "Waves", 0.1, {-1000, 1000}}})
                       .slider(-1, 1)
                       .help("RMS waves of each classical mode; m < 0 is the sine mode."));
  add("wavefront", real("scale", "Scale", 0.6)
                       .range(0.01, 3)
                       .slider(0.1, 1.2)
                       .help("The radius of the new pupil, in old radii."));
  add("wavefront", real("shift-x", "Shift x", 0.3)
                       .range(-2, 2)
                       .slider(-1, 1)
                       .help("The centre of the new pupil, in old radii."));
  add("wavefront", real("shift-y", "Shift y", 0)
                       .range(-2, 2)
                       .slider(-1, 1)
                       .help("The centre of the new pupil, in old radii."));
  add("wavefront", real("rotation", "Rotation", 0)
                       .range(-360, 360)
                       .slider(-180, 180)
                       .unit("°")
                       .help("Turns the axes of the new pupil counter-clockwise."));
  add("wavefront", schemeParameter());
  all.push_back(checkParameter(
      "Integrates for the coefficients, or evaluates the old wavefront at the moved points."));
  view.presets = {
      {"Soft edge", ""},
      {"Close to the rim", "alpha=-0.5&epsilon=0.99&extra=100"},
      {"Whole α: a finite sum", "alpha=2"},
      {"Classical, enlarged", "alpha=0&epsilon=1.1"},
      {"Decentred pupil", "topic=wavefront"},
      {"Stopped down", "topic=wavefront&aberrations=4,0,0.2;6,0,0.1&scale=0.7&shift-x=0"},
      {"Turned astigmatism", "topic=wavefront&aberrations=2,2,0.3&scale=1&shift-x=0&rotation=30"}};
  view.compute = compute;
  view.download = download;
  return view;
}

}  // namespace zernike::shell
