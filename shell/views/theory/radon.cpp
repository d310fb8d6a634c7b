#include "zernike/theory/radon.hpp"

#include <cmath>

#include "engine/literals.hpp"
#include "views/theory/parts/sinogram_plots.hpp"
#include "views/theory/parts/topics.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

using Terms = std::vector<RealTerm>;

Series chordsAt(double angle) {
  Series lines{"lines at ψ", {}, {}, Style::dashed};
  for (const double tau : {-0.8, -0.4, 0.0, 0.4, 0.8}) {
    for (const double side : {-1.0, 1.0, static_cast<double>(NAN)}) {
      const Complex end = Complex(tau, side * std::sqrt(1 - tau * tau)) * std::polar(1.0, angle);
      lines.x.push_back(end.real());
      lines.y.push_back(end.imag());
    }
  }
  return lines;
}

Figure project(const Inputs& in) {
  const bool single = in.is("source", "mode");
  const Mode mode = in.mode();
  const Terms terms = single ? Terms{{mode.n, mode.m, 1 / realScale(mode)}} : in.realTerms("terms");
  const double angle = in.real("angle");
  const Vector tau = midpoints(-1, 1, 256);
  const Vector values = radonOfSum(terms, mode.alpha, tau, midpoints(0, pi, 180));

  Figure figure;
  figure.addPlot(
      sinogramPlot(values, tau, midpoints(0, 180, 180), Colours::sign, mode.alpha < -0.5));
  figure.plots.back().addGuide(angle, "", false);
  figure.plots.back().image->exact = [terms, alpha = mode.alpha](Numbers offsets, Numbers degrees) {
    return radonOfSum(terms, alpha, offsets, scaledBy(degrees, oneDegree));
  };
  figure.addPlot(diskPlot("object", "Function on the disk", 200, terms, mode.alpha, Colours::sign,
                          "value", mode.alpha < 0));
  figure.plots.back().series.push_back(chordsAt(angle * oneDegree));
  figure.addReadout("Edge exponent of the projection", mode.alpha + 0.5);
  figure.addReadout("Largest line integral", peakOf(values));
  figure.addReadout("Through the centre at ψ",
                    radonOfSum(terms, mode.alpha, Vector{0}, Vector{angle * oneDegree})[0]);
  addProjection(figure, in, terms, angle, peakOf(values));
  figure.headline({"Largest line", "Through", "Edge exponent"});
  figure.companion = "object";
  figure.caption = single ? "Each row holds the line integrals across the disk at one angle. For "
                            "one mode all rows have the same shape."
                          : "Each row holds the line integrals across the disk at one angle ψ.";
  if (in.file("sinogram") != nullptr)
    figure.actions.push_back({"Invert your sinogram", "source=inversion"});

  figure.conventions =
      concat({single ? "The mode is R cos(mθ), or R sin(|m|θ) for m < 0, not normalised. "
                     : "Real basis by (n, m), normalised; m < 0 is the sine mode. ",
              lineConventions});
  figure.script = concat({"const tau = ", jsLinspace(tau.front(), tau.back(), tau.size()),
                          ";\nconst angles = [", angle, " * Math.PI / 180];\n",
                          "const result = zernike.sinogram(", js(terms), ", { alpha: ", mode.alpha,
                          ", tau, angles }).values;"});
  return figure;
}

Figure compute(const Inputs& in) {
  return in.is("source", "inversion") ? tomographyFigure(in) : project(in);
}

}  // namespace

View radonView() {
  View view{"radon",
            "Radon transform",
            Group::basis,
            3,
            "Projections of a mode, and tomography by Cormack's method",
            "∫ Z_{n}^{m,α} dl = K (1 − τ²)^{α+½} C_{n}^{α+1}(τ) e^{imψ}",
            "The projection of a mode has the same shape from every side, so fitting a sinogram "
            "gives the coefficients."};
  view.parameters = Parameters{
      choice("source", "Show", "mode",
             {{"mode", "One mode"}, {"sum", "A sum of modes"}, {"inversion", "Tomography"}})
          .help("Project a function, or recover one from its projections."),
      orderParameter(7, 100).when("source", {"mode"}),
      azimuthParameter(3, 100).when("source", {"mode"}),
      modeTable("terms", "Terms", "0,0,1;3,1,0.5;4,-2,0.4;6,0,0.3", 40, 60,
                {{"value", "Value", 0.2, {-1000, 1000}}})
          .slider(-1, 1)
          .when("source", {"sum"})
          .help("Coefficients of the normalised real modes; m < 0 is the sine mode."),
      alphaParameter(0.5),
      integer("order", "Order", 24)
          .range(0, 80)
          .when("source", {"inversion"})
          .help("The highest degree n that is fitted."),
      real("angle", "Angle ψ", 20)
          .range(0, 180)
          .unit("°")
          .help("The direction of the projection that is drawn as a curve."),
      checkParameter("Integrates along each chord by Gauss quadrature."),
      onlyWhen(
          "source", "inversion",
          {choice("phantom", "Phantom", "dome",
                  {{"dome", "Dome, edge exponent ½"},
                   {"shell", "Shell, edge exponent −½"},
                   {"head", "Head, sharp outlines"}})
               .expert("Simulated data")
               .help("The object whose projections are simulated."),
           integer("angles", "Angles", 48)
               .range(2, 360)
               .slider(2, 180)
               .help("The number of projections."),
           real("span", "Span of the angles", 180)
               .range(30, 180)
               .unit("°")
               .help("Less than 180° leaves a wedge unseen, and the problem becomes "
                     "ill-conditioned."),
           integer("samples", "Samples of τ", 128)
               .range(8, 512)
               .help("Detector cells across the disk."),
           real("noise", "Noise", 0.05)
               .range(0, 20)
               .slider(0, 5)
               .unit("%")
               .help(
                   "The standard deviation of Gaussian noise, as a fraction of the largest value."),
           file("sinogram", "Sinogram")
               .section("Your data")
               .help("Columns τ, ψ in degrees and value; or τ and then projections in even steps "
                     "over 180°."),
           toggle("stretch", "Stretch τ to ±1", false)
               .help("Takes the first and last τ of your table as the rim, whatever their unit.")}),
  };
  view.presets = {{"One mode", ""},
                  {"Flat projection", "n=0&m=0&alpha=-0.5"},
                  {"A sum", "source=sum"},
                  {"Tomography", "source=inversion"},
                  {"Singular shell", "source=inversion&phantom=shell&alpha=-0.5"},
                  {"Noisy head",
                   "source=inversion&phantom=head&alpha=1&order=48&angles=90&samples=256&noise=1"},
                  {"Missing wedge", "source=inversion&span=120&order=20"}};
  view.compute = compute;
  view.coarseFirst = true;
  return view;
}

}  // namespace zernike::shell
