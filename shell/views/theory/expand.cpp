#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "engine/view.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/io/table.hpp"
#include "zernike/theory/connection.hpp"
#include "zernike/theory/expansion.hpp"

namespace zernike::shell {
namespace {

using Shape = Taper::Shape;

Axis wholeAxis(const char* label) { return {label, Scale::linear, {}, {}, true}; }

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
        {"const [radii, values] = zernike.readTable(bytes).columns;\nconst rim = ",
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
  figure.addPlot({"classical",
                  "Taken to α = 0 by (80)",
                  wholeAxis("degree n"),
                  {"coefficient"},
                  {{"by (80)", degrees, converted, Style::bars}}});
  const RadialFunction function = taper.shape == Shape::table ? fitted : functionOf(taper);
  addCheck(figure, "classical", converted,
           {"quadrature at α = 0", degrees, projectRadial(function, 0, 0, count)});
}

Figure expandProfile(const Inputs& in) {
  const double alpha = in.real("alpha");
  const auto& taper =
      in.remember<Taper>("taper", {"profile", "stretch", "shape", "waist", "size", "exponent"},
                         [&] { return taperOf(in); });
  const bool table = taper.shape == Shape::table;
  Figure figure;
  int count = in.integer("terms");
  const bool singular = alpha < 0 || taper.exponent < 0;
  const Vector rho = curvePoints(0, singular);
  Plot profile{"profile", "Profile and its sums", {"ρ (radii)"}, {"value"}};
  if (table) {
    const auto inside = std::count_if(taper.rho.begin(), taper.rho.end(),
                                      [](double at) { return std::abs(at) < 1; });
    if (inside == 0)
      reject(
          {"the profile has no sample with ρ < 1: give ρ in radii, or choose \"Last ρ is the "
           "rim\""});
    if (peakOf(taper.rho) > 1) {
      figure.addNote(
          Tone::warning,
          "Samples with ρ > 1 are left out. Give ρ in radii, or take the last ρ as the rim.");
    }
    if (inside < count) {
      count = static_cast<int>(inside);
      figure.addNote(Tone::warning,
                     concat({"Only ", count, " terms are fitted: one for each sample."}));
    }
    profile.series.push_back({in.file("profile")->name, taper.rho, taper.values, Style::points, 2});
    for (double& at : profile.series[0].x) at = std::abs(at);
  } else {
    profile.series.push_back({"profile", rho, valuesOf(functionOf(taper), rho), Style::line, 2});
  }

  const Expansion chosen = expand(taper, 0, alpha, count);
  Plot errors{"errors", "Truncation error", wholeAxis("terms"), {"relative RMS error", Scale::log}};
  Plot decay{"coefficients",
             "Decay of the coefficients",
             wholeAxis("degree n"),
             {"|coefficient|", Scale::log}};
  const auto draw = [&](double at, const Expansion& expansion, int colour) {
    const std::string label = concat({"α = ", roundedText(at)});
    Vector floored = expansion.errors;
    for (double& error : floored) error = std::max(error, 1e-16);
    errors.series.push_back({label, sequence(1, 1, count), floored, Style::linePoints, colour});
    decay.series.push_back({label, sequence(0, 2, count), magnitudes(expansion.coefficients),
                            Style::linePoints, colour});
    profile.series.push_back(
        {label, rho, radialSum(0, at, expansion.coefficients, rho), Style::dashed, colour});
    figure.addReadout(concat({"Error at ", label}), expansion.errors.back());
  };
  draw(alpha, chosen, 0);
  if (alpha != 0) draw(0, expand(taper, 0, 0, count), 1);
  if (singular || !chosen.converges) clipAtRim(profile);

  const auto& scan = in.remember<AlphaScan>(
      "scan", {"profile", "stretch", "shape", "waist", "size", "exponent", "terms"},
      [&] { return scanAlpha(taper, 0, count); });
  figure.addPlot(std::move(errors));
  figure.addPlot(std::move(decay));
  figure.addPlot(std::move(profile));
  figure.addPlot({"against-alpha",
                  concat({"Error of ", count, " terms against α"}),
                  {"α"},
                  {"relative RMS error", Scale::log},
                  {{"error", scan.alphas, magnitudes(scan.errors)}},
                  {},
                  {{scan.best, "best"}}});
  figure.addReadout("Best α", scan.best);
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

Figure connect(const Inputs& in) {
  const Mode mode = in.mode();
  const int count = mode.p() + in.integer("terms");
  const Vector coefficients = toClassical(mode, count);
  const Vector degrees = sequence(std::abs(mode.m), 2, count);
  const Vector rho = curvePoints(0, mode.alpha < 0);
  Figure figure;
  Plot decay{"coefficients",
             "Connection coefficients",
             wholeAxis("classical degree |m| + 2k"),
             {"|C_{k}|", Scale::log},
             {{"equation (80)", degrees, magnitudes(coefficients), Style::linePoints}}};
  Plot sums{"profile",
            "The function and its classical sum",
            {"ρ (radii)"},
            {"value"},
            {{"R_{n}^{m,α}", rho, radial(mode, rho)},
             {concat({"sum to degree ", degrees.back()}), rho,
              radialSum(mode.m, 0, coefficients, rho), Style::dashed}}};
  if (mode.alpha < 0) clipAtRim(sums);
  figure.addPlot(std::move(decay));
  figure.addPlot(std::move(sums));
  if (in.toggle("check")) {
    const RadialFunction function{[&](Numbers at) { return radial(mode, at, EdgeFactor::none); },
                                  mode.alpha, mode.n};
    addCheck(figure, "coefficients", coefficients,
             {"quadrature of (81)", degrees, projectRadial(function, mode.m, 0, count)});
  }

  if (mode.alpha == std::floor(mode.alpha)) {
    figure.addNote(Tone::plain, concat({"α is whole, so the series ends at degree n + 2α = ",
                                        mode.n + 2 * mode.alpha, "."}));
  } else {
    figure.addReadout("C_{k} goes as k to the power", -2 * mode.alpha - 1);
  }
  if (mode.alpha <= -0.5) {
    figure.addNote(
        Tone::warning,
        "For α ≤ −½ the coefficients do not fall: the function has no finite RMS to converge in.");
  }
  figure.tables.push_back(
      degreeTable("Coefficients of the classical polynomials", mode.m, coefficients));
  figure.conventions = "R_{n}^{m,α} = ∑ C_{k} R_{|m|+2k}^{m}, neither normalised.";
  figure.script = concat({"const result = zernike.toClassical(", js(mode), ", ", count, ");"});
  return figure;
}

/// The singular values of the sampled powers, as far as rounding leaves six of their digits.
void checkConditions(Figure& figure, const Mode& mode, const Vector& closed) {
  Series sampled{"singular values of the samples"};
  for (int count = 1; count <= closed.size() && closed[count - 1] < 1e9; ++count) {
    sampled.x.push_back(count);
    sampled.y.push_back(sampledConditions(mode.m, mode.alpha, count).powers);
  }
  const std::size_t count = sampled.x.size();
  addCheck(figure, "conditions", Numbers(closed).first(count), std::move(sampled), {1e-6});
}

Figure comparePowers(const Inputs& in) {
  const Mode mode = in.mode();
  const int count = in.integer("terms");
  Series powers{"powers (130)", sequence(1, 1, count), {}, Style::linePoints};
  Series zernike{"Zernike functions (131)", powers.x, {}, Style::linePoints};
  for (int size = 1; size <= count; ++size) {
    const SystemConditions conditions = systemConditions(mode.m, mode.alpha, size);
    powers.y.push_back(conditions.powers);
    zernike.y.push_back(conditions.zernike);
  }
  Figure figure;
  figure.addReadout("Condition of the powers", powers.y.back());
  figure.addReadout("Condition of the Zernike functions", zernike.y.back());
  figure.addPlot({"conditions",
                  "Condition of L functions",
                  wholeAxis("L"),
                  {"condition number", Scale::log, 0.5},
                  {powers, zernike}});
  if (powers.y.back() > 1e16) figure.plots[0].guides.push_back({1e16, "no digit left", false});
  figure.addNote(
      Tone::plain,
      "Both systems span the same functions, but each further power costs most of a digit.");

  const Vector e = toPowers(mode);
  const Vector d = fromPowers(mode.m, mode.p(), mode.alpha);
  const Vector index = sequence(0, 1, e.size());
  figure.addPlot({"coefficients",
                  concat({"Conversions at p = k = ", mode.p()}),
                  wholeAxis("index"),
                  {"|coefficient|", Scale::log},
                  {{"E: R in powers (135)", index, magnitudes(e), Style::linePoints},
                   {"D: a power in R (134)", index, magnitudes(d), Style::linePoints}}});
  if (in.toggle("check")) checkConditions(figure, mode, powers.y);
  Table table{"coefficient-table", "Conversions", {"index", "E (135)", "D (134)"}};
  for (std::size_t j = 0; j < e.size(); ++j) table.rows.push_back({index[j], e[j], d[j]});
  figure.tables.push_back(std::move(table));
  figure.conventions =
      "The powers are ρ^{|m|} (1 − ρ²)^{k+α}. Neither system is normalised; conditions are in the "
      "norm of (31).";
  figure.script = concat({"const result = Array.from({ length: ", count,
                          " }, (_, i) =>\n  zernike.systemConditions({ count: i + 1, m: ", mode.m,
                          ", alpha: ", mode.alpha, " }).powers);"});
  return figure;
}

Figure compute(const Inputs& in) {
  if (in.is("topic", "profile")) return expandProfile(in);
  Figure figure = in.is("topic", "connection") ? connect(in) : comparePowers(in);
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
            "With α matched to the edge of the profile the error falls exponentially; at α = 0 "
            "only as a power."};
  auto& all = view.parameters;
  const auto ofProfile = [&all](Parameter&& parameter) {
    all.push_back(std::move(parameter).when("topic", {"profile"}));
  };
  all.push_back(choice("topic", "Show", "profile",
                       {{"profile", "Expansion of a profile"},
                        {"connection", "To classical polynomials"},
                        {"powers", "To and from powers"}})
                    .help("Expand a profile, or convert one function by Theorem 7.1 or 10.1."));
  all.push_back(orderParameter(12, 200).when("topic", {"connection", "powers"}));
  all.push_back(azimuthParameter(0, 200).when("topic", {"connection", "powers"}));
  all.push_back(alphaParameter(0.5));
  all.push_back(integer("terms", "Terms", 12)
                    .range(1, 80)
                    .slider(1, 40)
                    .help("How many functions the sum or the system has."));
  all.push_back(checkParameter(
      "Finds the classical coefficients by quadrature, or the conditions from sampled functions."));
  ofProfile(choice("shape", "Shape", "gaussian",
                   {{"gaussian", "Gaussian"},
                    {"cosine", "Cosine"},
                    {"pinhole", "Pinhole taper"},
                    {"power", "Flat"}})
                .section("Profile")
                .help("exp(−ρ²/w²), cos(πρ/2), 2J_{1}(bρ)/bρ or 1, each times (1 − ρ²)^{μ}."));
  ofProfile(real("waist", "Width w", 0.7)
                .range(0.05, 10)
                .slider(0.1, 2)
                .when("shape", {"gaussian"})
                .help("The radius at which the Gaussian falls to 1/e."));
  ofProfile(real("size", "Pinhole size", 1)
                .range(0, 20)
                .slider(0, 3)
                .when("shape", {"pinhole"})
                .help("At 1 the first dark ring of the pinhole's pattern lies on the rim: b = 3.83 "
                      "× size."));
  ofProfile(real("exponent", "Edge of the profile μ", 0.5)
                .above(-1, 20)
                .slider(-0.9, 4)
                .help("The shape is multiplied by (1 − ρ²)^{μ}."));
  ofProfile(file("profile", "Profile")
                .section("Your data")
                .help("Two columns, ρ and value. It takes the place of the shape."));
  ofProfile(toggle("stretch", "Last ρ is the rim", false)
                .help("Divides the radii of your table by the largest."));
  view.presets = {{"Gaussian with a soft edge", ""},
                  {"Gaussian", "exponent=0&waist=0.35&alpha=2"},
                  {"Cosine", "shape=cosine&exponent=0&alpha=1&terms=8"},
                  {"Pinhole taper", "shape=pinhole&exponent=0&alpha=1&terms=8"},
                  {"(1 − ρ²)^{μ}", "shape=power&exponent=1.3&alpha=0.3"},
                  {"Connection (80)", "topic=connection&n=4&terms=30"},
                  {"Powers against Zernike", "topic=powers&terms=30"}};
  view.compute = compute;
  return view;
}

}  // namespace zernike::shell
