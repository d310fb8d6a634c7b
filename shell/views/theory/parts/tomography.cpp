#include "views/theory/parts/tomography.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/theory/parts/sinogram_plots.hpp"
#include "views/theory/parts/theory_plots.hpp"
#include "zernike/error.hpp"
#include "zernike/theory/phantom.hpp"

namespace zernike::shell {
namespace {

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
                           sequence(0, in.real("span") * oneDegree / count, count),
                           in.real("noise") / 100);
  }
  Sinogram data = sinogramOf(readTable(file->content.text()));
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
    angle /= oneDegree;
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
  if (!std::binary_search(byAlpha.x.begin(), byAlpha.x.end(), alpha)) {
    byAlpha.x.insert(std::lower_bound(byAlpha.x.begin(), byAlpha.x.end(), alpha), alpha);
  }
  const int top = std::min(highest, std::max(order * 3 / 2, 16));
  for (int n = top; n >= 0; n -= std::max(1, top / 8)) byOrder.x.insert(byOrder.x.begin(), n);
  for (const double other : byAlpha.x) {
    report(in.progress(), byAlpha.y.size() / 22.0, "Trying other α");
    byAlpha.y.push_back(judge.errorAt(order, other));
  }
  for (const double other : byOrder.x) {
    report(in.progress(), 0.5 + byOrder.y.size() / 32.0, "Trying other orders");
    byOrder.y.push_back(judge.errorAt(static_cast<int>(other), alpha));
  }
  return {{"against-alpha",
           concat({"Error against α, order ", order}),
           {"α"},
           errors,
           {byAlpha},
           {},
           {{alpha}}},
          {"against-order",
           concat({"Error against order, α = ", roundedText(alpha)}),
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

}  // namespace

Figure tomographyFigure(const Inputs& in) {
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
    shareBar(figure.plots[2], figure.plots[0]);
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
  const std::size_t row = nearest(data.angles, in.real("angle") * oneDegree);
  const auto first = data.values.begin() + row * data.tau.size();
  addProjection(figure, in, fit.terms, data.angles[row] / oneDegree, peakOf(data.values),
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
      concat({"Real basis by (n, m), normalised; m < 0 is the sine mode. ", lineConventions});
  figure.script = inversionScript(in, data, order);
  return figure;
}

}  // namespace zernike::shell
