#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "views/theory/parts/topics.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/io/table.hpp"
#include "zernike/theory/connection.hpp"
#include "zernike/theory/expansion.hpp"

namespace zernike::shell {
namespace {

using Shape = Taper::Shape;

Taper taperOf(const Inputs& in) {
  if (const Dataset* file = in.file("profile")) {
    DataTable table = readColumns(file->content.text(), 2, "rho, value");
    const double rim = in.toggle("stretch") ? peakOf(table.columns[0]) : 1;
    for (double& rho : table.columns[0]) rho /= rim;
    return {Shape::table, 0, 0, std::move(table.columns[0]), std::move(table.columns[1])};
  }
  const double exponent = in.real("exponent");
  if (in.is("shape", "gaussian")) return {Shape::gaussian, in.real("waist"), exponent};
  if (in.is("shape", "pinhole")) return {Shape::pinhole, in.real("size"), exponent};
  return {in.is("shape", "cosine") ? Shape::cosine : Shape::power, 0, exponent};
}

std::string profileScript(const Inputs& in, const Taper& taper) {
  if (taper.shape == Shape::table) {
    return concat(
        {columnsScript("radii, values"), "const rim = ",
         in.toggle("stretch") ? "radii.reduce((a, b) => Math.max(a, Math.abs(b)), 0)" : "1",
         ";\nconst profile = { rho: radii.map((r) => r / rim), values };\n"});
  }
  const char* key = taper.shape == Shape::gaussian  ? "width"
                    : taper.shape == Shape::pinhole ? "size"
                                                    : nullptr;
  return concat({"const profile = { shape: \"", in.choice("shape"), "\", ",
                 key != nullptr ? concat({key, ": ", taper.parameter, ", "}) : "",
                 "exponent: ", taper.exponent, " };\n"});
}

/// Theorem 7.1 takes the coefficients at α to the classical ones, which quadrature gives directly.
void checkProfile(Figure& figure, const Taper& taper, double alpha, const Vector& coefficients) {
  const int count = coefficients.size();
  const RadialFunction fitted{
      [&](Numbers rho) { return radialSum(0, alpha, coefficients, rho, EdgeFactor::none); }, alpha,
      2 * count};
  const Vector converted = sumToClassical(0, alpha, coefficients, count);
  const Vector degrees = sequence(0, 2, count);
  figure
      .addPlot("classical", "Taken to α = 0 by the connection formula", integerAxis("degree n"),
               {"coefficient"})
      .addCurve("connection formula", degrees, converted, Style::bars);
  const RadialFunction function = taper.shape == Shape::table ? fitted : functionOf(taper);
  checkCurve(figure, "classical", converted,
             {"quadrature at α = 0", degrees, projectRadial(function, 0, 0, count)});
}

/// As many as are asked for, but of a table at most one for each sample within the rim.
int termCount(const Inputs& in, const Taper& taper) {
  if (taper.shape != Shape::table) return in.integer("terms");
  const auto inside = [](double rho) { return std::abs(rho) < 1; };
  return std::min<int>(in.integer("terms"),
                       std::count_if(taper.rho.begin(), taper.rho.end(), inside));
}

AlphaScan scanOf(const Inputs& in) {
  const Taper& taper = in.remember(taperOf);
  return scanAlpha(taper, 0, termCount(in, taper));
}

std::string errorText(const Expansion& expansion) {
  const double error = expansion.errors.back();
  return error < 1e-14 ? "only rounding" : roundedText(error, 2);
}

Figure expandProfile(const Inputs& in) {
  const double alpha = in.real("alpha");
  const Taper& taper = in.remember(taperOf);
  const bool table = taper.shape == Shape::table;
  Figure figure;
  const int count = termCount(in, taper);
  const bool singular = alpha < 0 || taper.exponent < 0;
  const Vector rho = curvePoints(0, singular);
  Plot profile{"profile", "Profile and its sums", {"ρ (radii)"}, {"value"}};
  if (table) {
    if (count == 0)
      reject(
          {"the profile has no sample with ρ < 1: give ρ in radii, or choose \"Last ρ is the "
           "rim\""});
    if (peakOf(taper.rho) > 1) {
      figure.advise(
          Tone::warning,
          "Samples with ρ > 1 are left out. Give ρ in radii, or take the last ρ as the rim.",
          "Take it as the rim", "stretch=true");
    }
    if (count < in.integer("terms")) {
      figure.addNote(Tone::warning,
                     concat({"Only ", count, " terms are fitted: one for each sample."}));
    }
    profile.addCurve(in.file("profile")->name, taper.rho, taper.values, Style::points, 2);
    for (double& at : profile.series[0].x) at = std::abs(at);
  } else {
    profile.addFunction(
        "profile", rho, [taper](Numbers at) { return valuesOf(functionOf(taper), at); },
        Style::line, 2);
  }

  const Expansion chosen = expand(taper, 0, alpha, count);
  figure.addPlot("errors", "Truncation error", integerAxis("terms"),
                 {"relative RMS error", Scale::log});
  figure.addPlot("coefficients", "Decay of the coefficients", integerAxis("degree n"),
                 {"|coefficient|", Scale::log});
  const auto draw = [&](double at, const Expansion& expansion, int colour) {
    const std::string label = concat({"α = ", roundedText(at)});
    Vector floored = expansion.errors;
    for (double& error : floored) error = std::max(error, 1e-16);
    figure.plots[0].addCurve(label, sequence(1, 1, count), floored, Style::linePoints, colour);
    figure.plots[1].addCurve(label, sequence(0, 2, count), magnitudes(expansion.coefficients),
                             Style::linePoints, colour);
    const auto sum = [at, terms = expansion.coefficients](Numbers radii) {
      return radialSum(0, at, terms, radii);
    };
    profile.addFunction(label, rho, sum, Style::dashed, colour);
    figure.addReadout(concat({"Error at ", label}), expansion.errors.back());
  };
  draw(alpha, chosen, 0);
  figure.caption = concat(
      {"With ", count, " terms the error is ", errorText(chosen), " at α = ", roundedText(alpha)});
  if (alpha != 0) {
    const Expansion classical = expand(taper, 0, 0, count);
    draw(0, classical, 1);
    figure.caption += concat({", and ", errorText(classical), " in Zernike's own polynomials"});
  }
  figure.caption += ".";
  if (singular || !chosen.converges) clipAtRim(profile);

  const AlphaScan& scan = in.remember(scanOf);

  figure.addPlot(std::move(profile));
  figure
      .addPlot("against-alpha", concat({"Error of ", count, " terms against α"}), {"α"},
               {"relative RMS error", Scale::log})
      .addCurve("error", scan.alphas, magnitudes(scan.errors))
      .addGuide(scan.best, "best");
  figure.addReadout("Best α", scan.best);
  figure.addReadout("Terms", count);
  if (scan.best != alpha) {
    figure.actions.push_back({concat({"Use α = ", scan.best}), concat({"alpha=", scan.best})});
  }
  if (!chosen.converges) {
    figure.addNote(
        Tone::warning,
        "This α is too large for the profile's edge: in the norm of (31) the series diverges.");
  }
  if (table) addCondition(figure, chosen.condition, 1e4, "Take fewer terms.");
  if (in.toggle("check")) checkProfile(figure, taper, alpha, chosen.coefficients);
  figure.tables.push_back(degreeTable("Coefficients", 0, chosen.coefficients));
  figure.conventions = concat({"Coefficients of R_{n}^{0,α}, not normalised. The error is the RMS ",
                               table ? "over the samples" : "over the disk ρ < 0.995",
                               ", relative to the profile's."});
  figure.script = concat({profileScript(in, taper),
                          "const result = zernike.expandProfile(profile, { count: ", count,
                          ", alpha: ", alpha, " }).coefficients;"});
  return figure;
}

Figure compute(const Inputs& in) {
  if (in.is("topic", "profile")) return expandProfile(in);
  Figure figure = in.is("topic", "connection") ? connectionFigure(in) : powersFigure(in);
  if (in.file("profile") != nullptr)
    figure.actions.push_back({"Expand your profile", "topic=profile"});
  return figure;
}

}  // namespace

View expandView() {
  View view{"expand",
            "Expansion",
            Group::basis,
            4,
            "Expand a radial profile at any α, and change between bases",
            "f(ρ) = ∑ c_{n} R_{n}^{m,α}(ρ)",
            "The error falls exponentially if the profile's edge exponent is α or exceeds it by an "
            "integer, and otherwise only as a power."};
  view.parameters = Parameters{
      choice("topic", "Show", "profile",
             {{"profile", "Expansion of a profile"},
              {"connection", "To classical polynomials"},
              {"powers", "To and from powers"}})
          .help("Expand a profile, or convert one function by Theorem 7.1 or 10.1."),
      orderParameter(12, 200).when("topic", {"connection", "powers"}),
      azimuthParameter(0, 200).when("topic", {"connection", "powers"}),
      alphaParameter(0.5),
      integer("terms", "Terms", 12)
          .range(1, 80)
          .slider(1, 40)
          .help("How many functions the sum or the system has."),
      checkParameter("Finds the classical coefficients by quadrature, or the conditions from "
                     "sampled functions."),
      onlyWhen(
          "topic", "profile",
          {choice("shape", "Shape", "gaussian",
                  {{"gaussian", "Gaussian"},
                   {"cosine", "Cosine"},
                   {"pinhole", "Pinhole taper"},
                   {"power", "Flat"}})
               .section("Profile")
               .help("exp(−ρ²/w²), cos(πρ/2), 2J_{1}(bρ)/bρ or 1, each times (1 − ρ²)^{μ}."),
           real("waist", "Width w", 0.7)
               .range(0.05, 10)
               .slider(0.1, 2)
               .when("shape", {"gaussian"})
               .help("The radius at which the Gaussian falls to 1/e."),
           real("size", "Pinhole size", 1)
               .range(0, 20)
               .slider(0, 3)
               .when("shape", {"pinhole"})
               .help("At 1 the first dark ring of the pinhole's pattern lies on the rim: b = 3.83 "
                     "× size."),
           real("exponent", "Edge of the profile μ", 0.5)
               .above(-1, 20)
               .slider(-0.9, 4)
               .help("The shape is multiplied by (1 − ρ²)^{μ}."),
           file("profile", "Profile")
               .section("Your data")
               .help("Two columns, ρ and value. It takes the place of the shape."),
           toggle("stretch", "Last ρ is the rim", false)
               .help("Divides the radii of your table by the largest.")}),
  };
  view.presets = {{"Gaussian with a soft edge", ""},
                  {"Gaussian", "exponent=0&waist=0.35&alpha=2"},
                  {"Cosine", "shape=cosine&exponent=0&alpha=1&terms=8"},
                  {"Pinhole taper", "shape=pinhole&exponent=0&alpha=1&terms=8"},
                  {"(1 − ρ²)^{μ}", "shape=power&exponent=1.3&alpha=0.3"},
                  {"Connection coefficients", "topic=connection&n=4&terms=30"},
                  {"Powers against Zernike", "topic=powers&terms=30"}};
  view.compute = compute;
  return view;
}

}  // namespace zernike::shell
