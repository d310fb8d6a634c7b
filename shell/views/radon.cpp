#include "zernike/theory/radon.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "engine/view.hpp"
#include "views/parts/theory_plots.hpp"
#include "zernike/error.hpp"
#include "zernike/theory/phantom.hpp"

namespace zernike::shell {
namespace {

using Terms = std::vector<RealTerm>;

constexpr double degree = pi / 180;
constexpr const char* geometry =
    "x right, y up. The line (τ, ψ) is x cos ψ + y sin ψ = τ; lengths are in radii of the disk.";

/// [angle][tau] with the angles ascending, as an image with ψ upwards.
Plot sinogramPlot(const Vector& values, Numbers tau, Numbers degrees, Colours colours, bool clip) {
  Image image{static_cast<int>(tau.size()),
              static_cast<int>(degrees.size()),
              {},
              extentOf(tau, degrees),
              colours,
              {"line integral"}};
  double inner = 0;
  for (std::size_t a = degrees.size(); a-- > 0;) {
    for (std::size_t i = 0; i < tau.size(); ++i) {
      image.values.push_back(values[a * tau.size() + i]);
      if (std::abs(tau[i]) < 0.95) inner = std::max(inner, std::abs(image.values.back()));
    }
  }
  if (clip && inner > 0) {
    image.bar.least = -inner;
    image.bar.most = inner;
  }
  return {"sinogram", "Sinogram", {"τ (radii)"}, {"ψ (degrees)"}, {}, std::move(image)};
}

/// Adds the projection of `terms` at the chosen angle, with `data` beside it if there is any.
void addProfile(Figure& figure, const Inputs& in, const Terms& terms, double degrees,
                Series data = {}) {
  const double alpha = in.real("alpha");
  const Vector tau = midpoints(-1, 1, 600);
  const Vector values = radonOfSum(terms, alpha, tau, Vector{degrees * degree});
  Plot plot{"profile",
            concat({"Projection at ψ = ", roundedText(degrees), "°"}),
            {"τ (radii)"},
            {"line integral"}};
  plot.series.push_back({data.x.empty() ? "closed form (49)" : "fit", tau, values});
  if (!data.x.empty()) plot.series.push_back(std::move(data));
  if (alpha < -0.5) clipAtRim(plot);
  std::optional<Plot> difference;
  if (in.toggle("check")) {
    difference = compareRoutes(
        figure, plot, values,
        {"quadrature along the chords", tau, radonByChords(terms, alpha, tau, degrees * degree)});
  }
  figure.addPlot(std::move(plot));
  if (difference) figure.addPlot(std::move(*difference));
}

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
  figure.plots.back().guides.push_back({angle, "", false});
  const Points pixels = pixelCentres(200);
  figure.addPlot(diskPlot("object", "Function on the disk",
                          realSum(terms, mode.alpha, pixels.x, pixels.y), Colours::sign, "value",
                          mode.alpha < 0));
  figure.plots.back().series.push_back(chordsAt(angle * degree));
  addProfile(figure, in, terms, angle);
  figure.addReadout("Exponent at |τ| = 1", mode.alpha + 0.5);
  if (in.file("sinogram") != nullptr)
    figure.actions.push_back({"Invert your sinogram", "source=inversion"});

  figure.conventions =
      concat({single ? "The mode is R cos(mθ), or R sin(|m|θ) for m < 0, not normalised. "
                     : "Real basis by (n, m), normalised; m < 0 is the sine mode. ",
              geometry});
  figure.script = concat({"const tau = ", jsLinspace(tau.front(), tau.back(), tau.size()),
                          ";\nconst angles = [", angle, " * Math.PI / 180];\n",
                          "const result = zernike.sinogram(", js(terms), ", { alpha: ", mode.alpha,
                          ", tau, angles }).values;"});
  return figure;
}

Phantom phantomOf(const Inputs& in) {
  return in.is("phantom", "dome")    ? Phantom::dome
         : in.is("phantom", "shell") ? Phantom::shell
                                     : Phantom::head;
}

Sinogram dataOf(const Inputs& in) {
  const Dataset* file = in.file("sinogram");
  if (file == nullptr) {
    const int count = in.integer("angles");
    return phantomSinogram(phantomOf(in), midpoints(-1, 1, in.integer("samples")),
                           sequence(0, in.real("span") * degree / count, count),
                           in.real("noise") / 100);
  }
  Sinogram data = sinogramOf(readTable(file->bytes));
  if (in.toggle("stretch") && data.tau.size() > 1) {
    const double first = data.tau.front();
    const double width = data.tau.back() - first;
    for (double& tau : data.tau) tau = 2 * (tau - first) / width - 1;
  }
  return data;
}

/// The place of the value nearest to `wanted` among ascending `values`.
std::size_t nearest(Numbers values, double wanted) {
  const std::size_t i = std::lower_bound(values.begin(), values.end() - 1, wanted) - values.begin();
  return i > 0 && wanted - values[i - 1] < values[i] - wanted ? i - 1 : i;
}

/// The data at even steps, which a user's table need not have.
Plot dataPlot(const Sinogram& data) {
  const auto evenly = [](const Vector& values) {
    const double last = values.size() > 1 ? values.back() : values.front() + 0.01;
    return linspace(values.front(), last, std::clamp<int>(values.size(), 2, 512));
  };
  const Vector tau = evenly(data.tau);
  Vector angles = evenly(data.angles);
  Vector values;
  for (double& angle : angles) {
    const std::size_t row = nearest(data.angles, angle) * data.tau.size();
    for (const double at : tau) values.push_back(data.values[row + nearest(data.tau, at)]);
    angle /= degree;
  }
  Plot plot = sinogramPlot(values, tau, angles, Colours::magnitude, false);
  plot.image->smooth = false;
  return plot;
}

/// How good an inversion is: against the phantom if there is one, otherwise against the data.
class Judge {
 public:
  Judge(const Inputs& in, const Sinogram& data) : data_(data) {
    if (in.file("sinogram") != nullptr) return;
    // A sunflower spiral is even in area, and has as many radii as points.
    for (const double area : midpoints(0, 0.98 * 0.98, 1000)) {
      const Complex at = std::polar(std::sqrt(area), 2.399963229728653 * points_.x.size());
      points_.x.push_back(at.real());
      points_.y.push_back(at.imag());
    }
    truth_ = phantomAt(phantomOf(in), points_);
  }

  const char* label() const { return truth_.empty() ? "relative residual" : "relative RMS error"; }

  double errorOf(const Reconstruction& fit, double alpha) const {
    if (truth_.empty()) return fit.residual;
    Vector error = realSum(fit.terms, alpha, points_.x, points_.y);
    for (std::size_t i = 0; i < error.size(); ++i) error[i] -= truth_[i];
    return std::sqrt(dot(error, error) / dot(truth_, truth_));
  }

  /// A gap where the inversion is refused as ill-conditioned.
  double errorAt(int order, double alpha) const {
    try {
      return errorOf(invertRadon(data_, order, alpha), alpha);
    } catch (const Error&) {
      return NAN;
    }
  }

 private:
  const Sinogram& data_;
  Points points_;
  Vector truth_;
};

/// The error as α varies at this order, and as the order varies at this α.
std::vector<Plot> studies(const Inputs& in, const Judge& judge, int order, int highest) {
  const double alpha = in.real("alpha");
  const Axis errors{judge.label(), Scale::log};
  Series byAlpha{
      judge.label(), {-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.5, 2}, {}, Style::linePoints};
  Series byOrder{judge.label(), {}, {}, Style::linePoints};
  const int top = std::min(highest, std::max(order * 3 / 2, 16));
  for (int n = top; n >= 0; n -= std::max(1, top / 8)) byOrder.x.insert(byOrder.x.begin(), n);
  for (const double other : byAlpha.x) {
    report(in.progress(), byAlpha.y.size() / 20.0, "Trying other α");
    byAlpha.y.push_back(judge.errorAt(order, other));
  }
  for (const double other : byOrder.x) {
    report(in.progress(), 0.5 + byOrder.y.size() / 32.0, "Trying other orders");
    byOrder.y.push_back(judge.errorAt(static_cast<int>(other), alpha));
  }
  return {{"against-alpha",
           concat({"Against α, at order ", order}),
           {"α"},
           errors,
           {byAlpha},
           {},
           {{alpha}}},
          {"against-order",
           concat({"Against the order, at α = ", roundedText(alpha)}),
           {"highest degree n", Scale::linear, {}, {}, true},
           errors,
           {byOrder},
           {},
           {{1.0 * order}}}};
}

std::string inversionScript(const Inputs& in, const Sinogram& data, int order) {
  std::string script;
  if (in.file("sinogram") == nullptr) {
    script = concat({"const tau = ", jsLinspace(data.tau.front(), data.tau.back(), data.tau.size()),
                     ";\nconst angles = ", jsLinspace(0, data.angles.back(), data.angles.size()),
                     ";\nconst data = zernike.phantomSinogram(\"", in.choice("phantom"),
                     "\", { tau, angles, noise: ", in.real("noise") / 100, " });\n"});
  } else {
    script = "const data = zernike.readSinogram(bytes);\n";
    if (in.toggle("stretch")) {
      script +=
          "data.tau = data.tau.map((t, _, all) => 2 * (t - all[0]) / (all.at(-1) - all[0]) - 1);\n";
    }
  }
  return concat({script, "const result = zernike.invertRadon(data, { maxOrder: ", order,
                 ", alpha: ", in.real("alpha"), " }).terms;"});
}

Figure invert(const Inputs& in) {
  const bool simulated = in.file("sinogram") == nullptr;
  const double alpha = in.real("alpha");
  const auto& data = in.remember<Sinogram>(
      "data", {"sinogram", "stretch", "phantom", "angles", "span", "samples", "noise"},
      [&] { return dataOf(in); });
  Figure figure;
  if (simulated) figure.addNote(Tone::plain, "Simulated data.");
  const int highest = std::min(highestRadonOrder(data), 80);
  if (highest < 0) {
    reject(
        {"the sinogram has no sample with |τ| < 1: give τ in radii, or choose \"Stretch τ to "
         "±1\""});
  }
  if (peakOf(data.tau) > 1) {
    figure.addNote(Tone::warning,
                   "Samples with |τ| > 1 are left out. Give τ in radii, or stretch it to ±1.");
  }
  const int order = std::min(in.integer("order"), highest);
  if (order < in.integer("order")) {
    figure.addNote(Tone::warning,
                   concat({"The order is lowered to ", order,
                           ": order n needs n + 1 directions, and n + 1 samples in each."}));
  }
  const Reconstruction fit = invertRadon(data, order, alpha);
  const Judge judge(in, data);

  const Points pixels = pixelCentres(in.coarse() ? 64 : 128);
  Vector found = realSum(fit.terms, alpha, pixels.x, pixels.y);
  const bool clip = alpha < 0 || (simulated && in.is("phantom", "shell"));
  figure.addPlot(
      diskPlot("reconstruction", "Reconstruction", found, Colours::magnitude, "density", clip));
  figure.addPlot(dataPlot(data));
  if (simulated) {
    const Vector truth = phantomAt(phantomOf(in), pixels);
    for (std::size_t i = 0; i < found.size(); ++i) found[i] -= truth[i];
    figure.addPlot(diskPlot("phantom", "Phantom", truth, Colours::magnitude, "density", clip));
    figure.addPlot(
        diskPlot("error", "Reconstruction − phantom", found, Colours::sign, "density", clip));
    figure.addReadout("RMS error for ρ < 0.98", 100 * judge.errorOf(fit, alpha), "%");
  }
  if (!in.coarse()) {
    for (const Plot& plot :
         in.remember<std::vector<Plot>>("studies",
                                        {"sinogram", "stretch", "phantom", "angles", "span",
                                         "samples", "noise", "order", "alpha"},
                                        [&] { return studies(in, judge, order, highest); })) {
      figure.addPlot(plot);
    }
  }
  const std::size_t row = nearest(data.angles, in.real("angle") * degree);
  const auto first = data.values.begin() + row * data.tau.size();
  addProfile(figure, in, fit.terms, data.angles[row] / degree,
             {"data", data.tau, Vector(first, first + data.tau.size()), Style::points});

  figure.addReadout("Residual of the sinogram", 100 * fit.residual, "%");
  figure.addReadout("Modes", fit.terms.size());
  figure.addReadout("Samples used", fit.samples);
  addCondition(figure, fit.condition, 1e3,
               "Lower the order or α, or measure more angles and offsets.");
  Table table{"coefficient-table", "Fitted coefficients", {"n", "m", "coefficient"}};
  for (const RealTerm& term : fit.terms)
    table.rows.push_back({1.0 * term.n, 1.0 * term.m, term.value});
  figure.tables.push_back(std::move(table));
  figure.conventions =
      concat({"Real basis by (n, m), normalised; m < 0 is the sine mode. ", geometry});
  figure.script = inversionScript(in, data, order);
  return figure;
}

Figure compute(const Inputs& in) { return in.is("source", "inversion") ? invert(in) : project(in); }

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
  auto& all = view.parameters;
  all.push_back(
      choice("source", "Show", "mode",
             {{"mode", "One mode"}, {"sum", "A sum of modes"}, {"inversion", "Tomography"}})
          .help("Project a function, or recover one from its projections."));
  all.push_back(orderParameter(7, 100).when("source", {"mode"}));
  all.push_back(azimuthParameter(3, 100).when("source", {"mode"}));
  all.push_back(modeTable("terms", "Terms", "0,0,1;3,1,0.5;4,-2,0.4;6,0,0.3", 40, 60,
                          {{"value", "Value", 0.2, {-1000, 1000}}})
                    .slider(-1, 1)
                    .when("source", {"sum"})
                    .help("Coefficients of the normalised real modes; m < 0 is the sine mode."));
  all.push_back(alphaParameter(0.5));
  all.push_back(integer("order", "Order", 24)
                    .range(0, 80)
                    .when("source", {"inversion"})
                    .help("The highest degree n that is fitted."));
  all.push_back(real("angle", "Angle ψ", 20)
                    .range(0, 180)
                    .unit("°")
                    .help("The direction of the projection that is drawn as a curve."));
  all.push_back(checkParameter("Integrates along each chord by Gauss quadrature."));
  const auto ofData = [&all](Parameter&& parameter) {
    all.push_back(std::move(parameter).when("source", {"inversion"}));
  };
  ofData(choice("phantom", "Phantom", "dome",
                {{"dome", "Dome, edge exponent ½"},
                 {"shell", "Shell, edge exponent −½"},
                 {"head", "Head, sharp outlines"}})
             .section("Simulated data")
             .help("The object whose projections are simulated."));
  ofData(integer("angles", "Angles", 48)
             .range(2, 360)
             .slider(2, 180)
             .help("The number of projections."));
  ofData(
      real("span", "Span of the angles", 180)
          .range(30, 180)
          .unit("°")
          .help("Less than 180° leaves a wedge unseen, and the problem becomes ill-conditioned."));
  ofData(integer("samples", "Samples of τ", 128)
             .range(8, 512)
             .help("Detector cells across the disk."));
  ofData(real("noise", "Noise", 0.05)
             .range(0, 20)
             .slider(0, 5)
             .unit("%")
             .help("The standard deviation of Gaussian noise, as a share of the largest value."));
  ofData(file("sinogram", "Sinogram")
             .section("Your data")
             .help("Columns τ, ψ in degrees and value; or τ and then projections in even steps "
                   "over 180°."));
  ofData(toggle("stretch", "Stretch τ to ±1", false)
             .help("Takes the first and last τ of your table as the rim, whatever their unit."));
  view.presets = {{"One mode", ""},
                  {"Flat projection", "n=0&m=0&alpha=-0.5"},
                  {"A sum", "source=sum"},
                  {"Tomography", "source=inversion"},
                  {"Singular shell", "source=inversion&phantom=shell&alpha=-0.5"},
                  {"Noisy head",
                   "source=inversion&phantom=head&alpha=1&order=48&angles=90&samples=256&noise=1"},
                  {"Missing wedge", "source=inversion&span=120&order=14"}};
  view.compute = compute;
  view.coarseFirst = true;
  return view;
}

}  // namespace zernike::shell
