#include "zernike/basis/fourier.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/literals.hpp"
#include "views/basis/parts/mode_curves.hpp"
#include "views/plotting/check.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/optics/decay.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::shell {
namespace {

constexpr double mostReach = 2000;
constexpr double firstRadius = 0.1;  // of a logarithmic axis

double powerOf(const Mode& mode) { return -mode.alpha - 1.5; }

std::string labelOf(const Mode& mode) { return "α = " + roundedText(mode.alpha); }

/// Far out the lobes of α = 0 merge into a band, which would hide the curve below it.
void keepFarPeaksOnly(const Decay& classical, Plot& plot) {
  constexpr std::size_t resolvedLobes = 60;
  if (classical.middles.size() < resolvedLobes + 2) return;
  Series peaks{"α = 0, peaks only", {}, {}, Style::line, 1};
  for (const std::size_t i : std::span(classical.middles).subspan(resolvedLobes)) {
    peaks.x.push_back(classical.r[i]);
    peaks.y.push_back(classical.magnitude[i]);
  }
  Series& lobes = plot.series.back();
  lobes.x.erase(std::upper_bound(lobes.x.begin(), lobes.x.end(), peaks.x[0]), lobes.x.end());
  lobes.y.resize(lobes.x.size());
  plot.series.push_back(std::move(peaks));
}

/// `modes` and `decays` hold the chosen mode, then perhaps its classical counterpart.
Plot transformPlot(const Inputs& in, std::span<const Mode> modes, std::span<const Decay> decays) {
  const double reach = in.real("reach");
  const bool logRadius = in.is("axes", "loglog");
  Plot plot{"transform",
            concat({"Fourier transform of Z_{", modes[0].n, "}^{", modes[0].m, "}"}),
            {"r (λ/NA)", logRadius ? Scale::log : Scale::linear},
            {"|F Z|", in.is("axes", "linear") ? Scale::linear : Scale::log}};
  plot.wide = true;
  double peak = 0;
  double tail = HUGE_VAL;
  for (std::size_t i = 0; i < modes.size(); ++i) {
    const Numbers r = decays[i].r;
    const Numbers magnitude = decays[i].magnitude;
    const auto first =
        logRadius ? std::lower_bound(r.begin(), r.end(), firstRadius) - r.begin() : 0;
    plot.addCurve(labelOf(modes[i]), r.subspan(first), magnitude.subspan(first));
    plot.series.back().exact = [mode = modes[i]](Numbers at) {
      return magnitudes(fourier(mode, at));
    };
    peak = std::max(peak, peakOf(magnitude));
    tail = std::min({tail, peakOf(magnitude), fourierEnvelope(modes[i], {&reach, 1})[0]});
  }
  if (plot.y.scale == Scale::log) plot.y.least = tail / 300;

  if (modes.size() > 1 && modes[0].alpha > 0) keepFarPeaksOnly(decays[1], plot);

  if (in.toggle("envelope")) {
    const Vector r = logspace(firstRadius, reach, 300);
    Vector envelope = fourierEnvelope(modes[0], r);
    // It grows without bound towards r = 0, where it says nothing.
    const double top = peak * (plot.y.scale == Scale::log ? 3 : 1.1);
    for (double& value : envelope) value = value <= top ? value : NAN;
    const std::string label = concat({"envelope r^{−", roundedText(-powerOf(modes[0])), "}"});
    if (peakOf(envelope) > 0) plot.addCurve(label, r, envelope, Style::dashed, 2);
  }
  return plot;
}

/// The curves go on past the rim, so that a hard edge shows as a step.
Plot edgePlot(std::span<const Mode> modes) {
  Plot plot = radialPlot("radial", "The edge that causes it", modes);
  for (Series& series : plot.series) {
    series.x.insert(series.x.end(), {std::nextafter(1.0, 2.0), 1.15});
    series.y.resize(series.x.size());
  }
  return plot;
}

Plot slopePlot(const Inputs& in, std::span<const Mode> modes, std::span<const Decay> decays) {
  Plot plot{"slope",
            "Slope from lobe to lobe",
            {"r (λ/NA)", in.is("axes", "loglog") ? Scale::log : Scale::linear},
            {"d log|F Z| / d log r"}};
  for (std::size_t i = 0; i < modes.size(); ++i) {
    plot.addCurve(labelOf(modes[i]), decays[i].slopeRadii, decays[i].slopes);
    plot.addGuide(powerOf(modes[i]), i == 0 ? "−α − 3/2" : "−3/2", false);
    plot.y.most = std::max(plot.y.most.value_or(-HUGE_VAL), powerOf(modes[i]) + 0.5);
  }
  return plot;
}

void addSlope(const Mode& mode, const Decay& decay, Figure& figure) {
  if (decay.slope) {
    figure.addReadout("Measured slope", *decay.slope);
  } else {
    figure.addReadout("Measured slope", "too few lobes");
  }
  figure.addReadout("Predicted slope −α − 3/2", powerOf(mode));
  if (!decay.slope || std::abs(*decay.slope - powerOf(mode)) > 0.05) {
    const double first = (mode.n + mode.alpha + 2) / (2 * pi);
    const std::string text = concat({"The lobes begin near r = ", roundedText(first, 2),
                                     " and settle on the envelope well beyond that: raise the "
                                     "largest radius to see the slope."});
    const double enough = std::min(10 * std::ceil(std::max(first, 3.0)), mostReach);
    if (enough <= decay.r.back()) return figure.addNote(Tone::plain, text);
    figure.advise(Tone::plain, text, concat({"Go out to r = ", enough}),
                  concat({"reach=", enough}));
  }
}

void checkByQuadrature(const Mode& mode, double reach, Figure& figure) {
  if (mode.n > limits::pupilOrder.most) {
    figure.addNote(Tone::warning, concat({"The check by quadrature goes up to degree ",
                                          limits::pupilOrder.most, "."}));
    return;
  }
  const double last = std::min(reach, 30 + mode.n / pi);
  const Vector r = figure.plots[0].x.scale == Scale::log ? logspace(firstRadius, last, 60)
                                                         : linspace(0, last, 60);
  const std::array zero{0.0};
  const ComplexArray summed = field({mode.alpha, {{mode.n, mode.m, 1}}}, r, zero, zero);
  const ComplexArray closed = fourier(mode, r);
  // The quadrature's error is absolute: below it, a point would show only noise.
  const Vector sizes = magnitudes(magnitudes(summed), 1e-11);
  figure.plots[0].addCurve("quadrature", r, sizes, Style::points, 3);
  figure.addPlot("difference", "Quadrature minus closed form", figure.plots[0].x, {"|difference|"})
      .addCurve("difference", r, magnitudes(differences(summed, closed)), Style::linePoints);
  const std::string routes = concat(
      {"For r ≤ ", roundedText(last, 3), ", the closed form (34) and a quadrature over the disk"});
  addCheck(figure, {"Largest difference", 1, "", routes, 1e-10 * std::max(pi, peakOf(sizes))},
           closed, summed);
}

Figure compute(const Inputs& in) {
  const Mode mode = in.mode();
  const double reach = in.real("reach");
  std::vector<Mode> modes{mode};
  if (in.toggle("compare") && mode.alpha != 0) modes.push_back({mode.n, mode.m, 0});
  std::vector<Decay> decays;
  for (const Mode& shown : modes) {
    decays.push_back(fourierDecay(shown, reach));
    if (peakOf(decays.back().magnitude) < 1e-280) {
      reject({"reach must be larger for n = ", mode.n, ": the transform is below 1e-280 up to r = ",
              reach, ", and its lobes begin near r = ", std::round(mode.n / (2 * pi))});
    }
  }

  Figure figure;
  figure.addPlot(transformPlot(in, modes, decays));
  figure.addPlot(edgePlot(modes));
  if (decays[0].slopes.size() > 1) figure.addPlot(slopePlot(in, modes, decays));
  addSlope(mode, decays[0], figure);
  if (decays.size() > 1 && decays[1].slope) figure.addReadout("Slope at α = 0", *decays[1].slope);
  if (in.toggle("check")) checkByQuadrature(mode, reach, figure);

  figure.addReadout("Intensity per decade of r", 20 * powerOf(mode), "dB");
  figure.headline({"Measured", "Predicted", "Slope at", "Intensity"});
  figure.caption = concat({"The lobes fall as r^{−", roundedText(-powerOf(mode)), "}",
                           mode.alpha == 0  ? ", the law of a hard edge."
                           : mode.alpha > 0 ? ", faster than the r^{−1.5} of a hard edge."
                                            : ", more slowly than the r^{−1.5} of a hard edge."});
  addPsfActions(figure, mode);
  figure.conventions =
      "Z is not normalised, and F Z = ∫∫ Z exp(2πi(xu + yv)) du dv, so the clear disk gives π at "
      "r = 0. |F Z| is the same in every direction. The slope is fitted to the middles of the "
      "lobes in the outer half of the range.";
  figure.script = concat({"const r = ", jsLinspace(0, reach, static_cast<int>(20 * reach) + 1),
                          ";\nconst result = zernike.hankel(", js(mode),
                          ", r).map((value) => 2 * Math.PI * Math.abs(value));"});
  return figure;
}

}  // namespace

View fourierView() {
  return {
      "fourier",
      "Fourier decay",
      Group::basis,
      2,
      "How the edge decides the decay of the transform",
      "|F Z_{n}^{m,α}|(r) = 2π · 2^{α} (p + 1)_{α} |J_{n+α+1}(2πr)| / (2πr)^{α+1}",
      "The lobes fall as r^{−α−3/2} whatever n and m are: each unit of α costs one more power of "
      "r.",
      {
          orderParameter(0, mostOrder),
          azimuthParameter(0, mostOrder),
          alphaParameter(2),
          real("reach", "Largest radius", 30)
              .range(2, mostReach)
              .framing()
              .slider(2, 1000)
              .logarithmic()
              .unit("λ/NA")
              .section("Show")
              .help("Where the curve ends. The slope is measured over the outer half."),
          choice("axes", "Axes", "loglog",
                 {{"linear", "Linear"}, {"log", "Log"}, {"loglog", "Log-log"}})
              .help("On log-log axes a power of r is a straight line."),
          toggle("envelope", "Envelope", true).help("The power of r that the peaks approach."),
          toggle("compare", "Compare with α = 0", true).help("The same mode with a hard edge."),
          checkParameter(
              "Integrates over the disk numerically and shows the difference from (34)."),
      },
      {
          {"Soft against hard edge", ""},
          {"Airy pattern", "alpha=0&axes=linear&reach=5"},
          {"Singular edge", "alpha=-0.5"},
          {"High degree", "n=20&m=4&alpha=1&reach=200"},
          {"Out to r = 1000", "n=4&m=0&alpha=1.5&reach=1000"},
      },
      compute,
  };
}

}  // namespace zernike::shell
