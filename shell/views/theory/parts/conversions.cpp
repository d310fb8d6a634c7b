// One function in the classical polynomials (Theorem 7.1), and in the powers (Theorem 10.1).
#include <cmath>

#include "engine/literals.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "views/theory/parts/topics.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/text.hpp"
#include "zernike/theory/connection.hpp"
#include "zernike/theory/expansion.hpp"

namespace zernike::shell {
namespace {

/// The singular values of the sampled powers, as far as rounding leaves six of their digits.
void checkConditions(Figure& figure, const Mode& mode, const Vector& closed) {
  Series sampled{"singular values of the samples"};
  for (int count = 1; count <= closed.size() && closed[count - 1] < 1e9; ++count) {
    sampled.x.push_back(count);
    sampled.y.push_back(sampledConditions(mode.m, mode.alpha, count).powers);
  }
  const std::size_t count = sampled.x.size();
  checkCurve(figure, "conditions", Numbers(closed).first(count), sampled, {1e-6});
}

}  // namespace

Figure connectionFigure(const Inputs& in) {
  const Mode mode = in.mode();
  const int count = mode.p() + in.integer("terms");
  const Vector coefficients = toClassical(mode, count);
  const Vector degrees = sequence(std::abs(mode.m), 2, count);
  const Vector rho = curvePoints(0, mode.alpha < 0);
  Figure figure;
  figure
      .addPlot("coefficients", "Connection coefficients", integerAxis("classical degree |m| + 2k"),
               {"|C_{k}|", Scale::log})
      .addCurve("closed form", degrees, magnitudes(coefficients), Style::linePoints);
  Plot& sums =
      figure.addPlot("profile", "The function and its classical sum", {"ρ (radii)"}, {"value"})
          .addFunction("R_{n}^{m,α}", rho, [mode](Numbers at) { return radial(mode, at); })
          .addFunction(
              concat({"sum to degree ", degrees.back()}), rho,
              [mode, coefficients](Numbers at) { return radialSum(mode.m, 0, coefficients, at); },
              Style::dashed);
  if (mode.alpha < 0) clipAtRim(sums);
  if (in.toggle("check")) {
    const RadialFunction function{[&](Numbers at) { return radial(mode, at, EdgeFactor::none); },
                                  mode.alpha, mode.n};
    checkCurve(figure, "coefficients", coefficients,
               {"quadrature", degrees, projectRadial(function, mode.m, 0, count)});
  }

  figure.addReadout("Largest coefficient", peakOf(coefficients));
  figure.addReadout("Last coefficient", coefficients.back());
  figure.addReadout("Highest degree", degrees.back());
  figure.headline({"Largest coefficient", "Last", "Highest"});
  figure.caption = mode.alpha == std::floor(mode.alpha)
                       ? concat({"At an integer α the function is a finite sum of Zernike's "
                                 "polynomials, up to degree ",
                                 mode.n + 2 * mode.alpha, "."})
                       : "Zernike's polynomials need an endless series for this edge, and its "
                         "coefficients follow a power law.";
  if (mode.alpha == std::floor(mode.alpha)) {
    figure.addNote(Tone::plain, concat({"α is an integer, so the series ends at degree n + 2α = ",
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
  figure.conventions = "R_{n}^{m,α} = ∑ C_{k} R_{|m|+2k}^{m}, neither normalised, by (80).";
  figure.script = concat({"const result = zernike.toClassical(", js(mode), ", ", count, ");"});
  return figure;
}

Figure powersFigure(const Inputs& in) {
  const Mode mode = in.mode();
  const int count = in.integer("terms");
  Series powers{"powers", sequence(1, 1, count), {}, Style::linePoints};
  Series zernike{"Zernike functions", powers.x, {}, Style::linePoints};
  for (int size = 1; size <= count; ++size) {
    const SystemConditions conditions = systemConditions(mode.m, mode.alpha, size);
    powers.y.push_back(conditions.powers);
    zernike.y.push_back(conditions.zernike);
  }
  Figure figure;
  figure.addReadout("Condition of the powers", powers.y.back());
  figure.addReadout("Condition of the Zernike functions", zernike.y.back());
  figure
      .addPlot("conditions", "Condition of L functions", integerAxis("L"),
               {"condition number", Scale::log, 0.5})
      .series = {powers, zernike};
  if (powers.y.back() > 1e16) figure.plots[0].addGuide(1e16, "no digit left", false);
  figure.addReadout("Digits that the powers lose", std::log10(powers.y.back() / zernike.y.back()));
  figure.headline({"Condition of the p", "Condition of the Z", "Digits"});
  figure.caption =
      "Both systems span the same functions, but each further power costs most of a digit.";

  const Vector e = toPowers(mode);
  const Vector d = fromPowers(mode.m, mode.p(), mode.alpha);
  const Vector index = sequence(0, 1, e.size());
  figure
      .addPlot("coefficients", concat({"Conversions at p = k = ", mode.p()}), integerAxis("index"),
               {"|coefficient|", Scale::log})
      .addCurve("E: R in powers", index, magnitudes(e), Style::linePoints)
      .addCurve("D: a power in R", index, magnitudes(d), Style::linePoints);
  if (in.toggle("check")) checkConditions(figure, mode, powers.y);
  Table table{"coefficient-table", "Conversions", {"index", "E (135)", "D (134)"}};
  for (std::size_t j = 0; j < e.size(); ++j) table.rows.push_back({index[j], e[j], d[j]});
  figure.tables.push_back(std::move(table));
  figure.conventions =
      "The powers are ρ^{|m|} (1 − ρ²)^{k+α}. Neither system is normalised; conditions are in the "
      "norm of (31). The systems are (130) and (131).";
  figure.script = concat({"const result = Array.from({ length: ", count,
                          " }, (_, i) =>\n  zernike.systemConditions({ count: i + 1, m: ", mode.m,
                          ", alpha: ", mode.alpha, " }).powers);"});
  return figure;
}

}  // namespace zernike::shell
