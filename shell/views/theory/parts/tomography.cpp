// Cormack's inversion of a sinogram, and how its error depends on α and on the order.
#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/theory/parts/sinogram_plots.hpp"
#include "views/theory/parts/topics.hpp"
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

/// The index of the value nearest to `wanted` among ascending `values`.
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

int highestOrder(const Sinogram& data) { return std::min(highestRadonOrder(data), 80); }

/// The error as α varies at this order, and as the order varies at this α. It is taken against
/// the phantom if there is one, and otherwise against the data.
std::vector<Plot> errorPlots(const Inputs& in) {
  const Sinogram& data = in.remember(dataOf);
  const bool simulated = in.file("sinogram") == nullptr;
  const auto errorAt = [&](int order, double alpha) -> double {
    try {
      const Reconstruction fit = invertRadon(data, order, alpha);
      return simulated ? phantomError(phantomOf(in), fit.terms, alpha) : fit.residual;
    } catch (const Error&) {
      return NAN;  // a gap where the inversion is refused as ill-conditioned
    }
  };
  const double alpha = in.real("alpha");
  const int highest = highestOrder(data);
  const int order = std::min(in.integer("order"), highest);
  const Axis errors{simulated ? "relative RMS error" : "relative residual", Scale::log};
  Series byAlpha{
      errors.label, {-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.5, 2}, {}, Style::linePoints};
  Series byOrder{errors.label, {}, {}, Style::linePoints};
  if (!std::binary_search(byAlpha.x.begin(), byAlpha.x.end(), alpha)) {
    byAlpha.x.insert(std::lower_bound(byAlpha.x.begin(), byAlpha.x.end(), alpha), alpha);
  }
  const int top = std::min(highest, std::max(order * 3 / 2, 16));
  for (int n = top; n >= 0; n -= std::max(1, top / 8)) byOrder.x.insert(byOrder.x.begin(), n);
  for (const double other : byAlpha.x) {
    report(in.progress(), byAlpha.y.size() / 22.0, "Trying other α");
    byAlpha.y.push_back(errorAt(order, other));
  }
  for (const double other : byOrder.x) {
    report(in.progress(), 0.5 + byOrder.y.size() / 32.0, "Trying other orders");
    byOrder.y.push_back(errorAt(static_cast<int>(other), alpha));
  }
  const std::string atOrder = concat({"Error against α, order ", order});
  const std::string atAlpha = concat({"Error against order, α = ", roundedText(alpha)});
  const Axis orders = integerAxis("highest degree n");
  return {{"against-alpha", atOrder, {"α"}, errors, {byAlpha}, {}, {{alpha}}},
          {"against-order", atAlpha, orders, errors, {byOrder}, {}, {{1.0 * order}}}};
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
  const Sinogram& data = in.remember(dataOf);
  Figure figure;
  figure.simulated = simulated;
  if (simulated) figure.addNote(Tone::plain, "Simulated data.");
  const int highest = highestOrder(data);
  if (highest < 0) {
    reject(
        {"the sinogram has no sample with |τ| < 1: give τ in radii, or choose \"Stretch τ to "
         "±1\""});
  }
  if (peakOf(data.tau) > 1) {
    figure.advise(Tone::warning,
                  "Samples with |τ| > 1 are left out. Give τ in radii, or stretch it to ±1.",
                  "Stretch τ", "stretch=true");
  }
  const int order = std::min(in.integer("order"), highest);
  if (order < in.integer("order")) {
    figure.advise(Tone::warning,
                  concat({"The order is lowered to ", order,
                          ": order n needs n + 1 directions, and n + 1 samples in each."}),
                  concat({"Use order ", order}), concat({"order=", order}));
  }
  const Reconstruction fit = invertRadon(data, order, alpha);

  const int side = in.coarse() ? 64 : 128;
  const bool clip = alpha < 0 || (simulated && in.is("phantom", "shell"));
  figure.addPlot(diskPlot("reconstruction", "Reconstruction", side, fit.terms, alpha,
                          Colours::magnitude, "density", clip));
  figure.addPlot(dataPlot(data));
  if (simulated) {
    const auto truth = [phantom = phantomOf(in)](const Points& at) {
      return phantomAt(phantom, at);
    };
    figure.addPlot(
        diskPlot("phantom", "Phantom", side, truth, Colours::magnitude, "density", clip));
    const Image& found = *figure.plots[0].image;
    const Image& wanted = *figure.plots[2].image;
    Plot error = diskPlot("error", "Reconstruction − phantom",
                          differences(found.values, wanted.values), Colours::sign, "density", clip);
    error.image->exact = [a = found.exact, b = wanted.exact](Numbers x, Numbers y) {
      return differences(a(x, y), b(x, y));
    };
    figure.addPlot(std::move(error));
    matchBars(figure.plots[2], figure.plots[0]);
    figure.addReadout(concat({"RMS error for ρ < ", phantomErrorRadius}),
                      100 * phantomError(phantomOf(in), fit.terms, alpha), "%");
  }
  if (!in.coarse()) {
    for (const Plot& plot : in.remember(errorPlots)) figure.addPlot(plot);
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
  figure.headline({"RMS error", "Residual", "Modes", "Condition"});
  figure.companion = "sinogram";
  figure.caption = concat({"The object that ", data.angles.size(),
                           " projections give, in the modes up to degree ", order, "."});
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
