#include <cmath>

#include "engine/literals.hpp"
#include "views/plotting/coefficients.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "views/theory/parts/topics.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/theory/scaling.hpp"

namespace zernike::shell {
namespace {

constexpr int mostExtra = 400;

/// Up to n the coefficients are differences of radial functions, and past it hypergeometric.
void addCoefficients(Figure& figure, const Mode& mode, Numbers degrees, Numbers coefficients) {
  Plot& plot = figure.addPlot("coefficients", "Coefficients on the smaller disk",
                              integerAxis("classical degree n′"), {"|C_{nn′}|", Scale::log});
  const Vector sizes = magnitudes(coefficients, 1e-20 * peakOf(coefficients));
  const int split = mode.p() + 1;
  plot.addCurve(mode.alpha == 0 ? "closed form" : "n′ ≤ n", degrees.first(split),
                Numbers(sizes).first(split), Style::linePoints);
  if (degrees.size() == split) return;
  plot.addCurve("n′ > n", degrees.subspan(split), Numbers(sizes).subspan(split), Style::linePoints);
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

  Figure figure;
  figure.addPlot("profile", "The scaled function", {"ρ (radii of the new disk)"}, {"value"})
      .addFunction("R(ερ)", rho,
                   [=](Numbers at) { return radial(mode, scaledBy(at, epsilon), edge); })
      .addFunction(
          concat({"sum to n′ = ", degrees.back()}), rho,
          [=](Numbers at) { return radialSum(mode.m, 0, coefficients, at); }, Style::dashed);
  const Vector direct = figure.plots[0].series[0].y;
  const Vector sum = figure.plots[0].series[1].y;
  addCoefficients(figure, mode, degrees, coefficients);
  const Vector radii = epsilon > 1 ? linspace(0, epsilon, 801) : curvePoints(0, mode.alpha < 0);
  Plot& original =
      figure.addPlot("original", "Before scaling", {"ρ (radii)"}, {"value"})
          .addFunction("R(ρ)", radii, [=](Numbers at) { return radial(mode, at, edge); })
          .addGuide(epsilon, "ε");
  if (mode.alpha < 0) clipAtRim(original);
  if (in.toggle("check")) {
    checkCurve(figure, "coefficients", coefficients,
               {"quadrature", degrees, scaledByQuadrature(mode, epsilon, count)});
  }

  if (addCheck(figure, {"Largest error of the sum", peakOf(direct)}, sum, direct) > 1e-6) {
    figure.addNote(
        Tone::warning,
        "The sum has not converged: take more terms past n. Each coefficient shown is exact.");
    const int more = std::min(2 * in.integer("extra") + 16, mostExtra);
    if (!classical && more > in.integer("extra"))
      figure.actions.push_back({concat({"Take ", more}), concat({"extra=", more})});
  }
  figure.addReadout("Terms", count);
  figure.addReadout("Coefficient of the same degree", coefficients[mode.p()]);
  figure.headline({"Coefficient", "Terms", "Largest error"});
  figure.caption = concat({"The function out to ρ = ", roundedText(epsilon),
                           ", stretched over a new disk, and its sum in Zernike's polynomials."});
  if (epsilon > 1)
    figure.addNote(Tone::plain, "With ε > 1 the polynomial is continued past the rim.");
  figure.tables.push_back(
      degreeTable("Coefficients of the classical polynomials", mode.m, coefficients));
  figure.conventions =
      "R_{n}^{m,α}(ερ) = ∑ C_{nn′} R_{n′}^{m}(ρ), neither normalised, by (17) and (76).";
  figure.script =
      concat({"const result = zernike.scaled(", js(mode), ", ", epsilon, ", ", count, ");"});
  return figure;
}

Figure compute(const Inputs& in) {
  return in.is("topic", "mode") ? scaleMode(in) : wavefrontFigure(in);
}

}  // namespace

View scaleView() {
  View view{"scale",
            "Scaling and shifting",
            Group::basis,
            5,
            "The coefficients on a smaller, shifted or rotated pupil",
            "R_{n}^{m,α}(ερ) = ∑ C_{nn′}(ε) R_{n′}^{m}(ρ)",
            "Stopping down spreads a mode over the lower degrees, and for α ≠ 0 over higher ones; "
            "a shift mixes the m too."};
  view.parameters = Parameters{
      choice("topic", "Show", "mode",
             {{"mode", "One radial function"}, {"wavefront", "A wavefront"}})
          .help("Scale one function at any α, or scale, shift and rotate a classical wavefront."),
      onlyWhen(
          "topic", "mode",
          {orderParameter(8, 200), azimuthParameter(0, 200), alphaParameter(0.5),
           real("epsilon", "Scale ε", 0.85)
               .range(0, 3)
               .slider(0, 0.99)
               .help("The radius of the new disk. It may be 1 or more only at α = 0."),
           integer("extra", "Terms past n", 16)
               .range(0, mostExtra)
               .slider(0, 120)
               .help("How many of the hypergeometric terms are kept. At α = 0 there are none.")}),
      onlyWhen("topic", "wavefront",
               {modeTable("aberrations", "Wavefront", "4,0,0.3;3,-3,0.1", 120, 30,
                          {{"value", "Waves", 0.1, {-1000, 1000}}})
                    .slider(-1, 1)
                    .unit("waves")
                    .help("RMS waves of each classical mode; m < 0 is the sine mode."),
                real("scale", "Scale", 0.6)
                    .range(0.01, 3)
                    .slider(0.1, 1.2)
                    .help("The radius of the new pupil, in old radii."),
                real("shift-x", "Shift x", 0.3)
                    .range(-2, 2)
                    .slider(-1, 1)
                    .help("The centre of the new pupil, in old radii."),
                real("shift-y", "Shift y", 0)
                    .range(-2, 2)
                    .slider(-1, 1)
                    .help("The centre of the new pupil, in old radii."),
                real("rotation", "Rotation", 0)
                    .range(-360, 360)
                    .slider(-180, 180)
                    .unit("°")
                    .help("Rotates the axes of the new pupil counter-clockwise."),
                schemeParameter()}),
      checkParameter(
          "Integrates for the coefficients, or evaluates the old wavefront at the moved points."),
  };
  view.presets = {
      {"Soft edge", ""},
      {"Close to the rim", "alpha=-0.5&epsilon=0.99&extra=100"},
      {"Integer α: a finite sum", "alpha=2"},
      {"Classical, enlarged", "alpha=0&epsilon=1.1"},
      {"Decentred pupil", "topic=wavefront"},
      {"Stopped down", "topic=wavefront&aberrations=4,0,0.2;6,0,0.1&scale=0.7&shift-x=0"},
      {"Rotated astigmatism", "topic=wavefront&aberrations=2,2,0.3&scale=1&shift-x=0&rotation=30"}};
  view.compute = compute;
  view.download = wavefrontFile;
  return view;
}

}  // namespace zernike::shell
