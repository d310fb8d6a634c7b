#include "views/theory/parts/sinogram_plots.hpp"

#include <cmath>

#include "zernike/text.hpp"
#include "zernike/theory/radon.hpp"

namespace zernike::shell {

Plot sinogramPlot(const Vector& values, Numbers tau, Numbers degrees, Colours colours, bool clip) {
  Image image{static_cast<int>(tau.size()),
              static_cast<int>(degrees.size()),
              {},
              extentOf(tau, degrees),
              colours,
              {"line integral"}};
  Vector interior;
  for (std::size_t a = degrees.size(); a-- > 0;) {
    for (std::size_t i = 0; i < tau.size(); ++i) {
      image.values.push_back(values[a * tau.size() + i]);
      if (clip && std::abs(tau[i]) < interiorRadius) interior.push_back(image.values.back());
    }
  }
  clipBar(image, interior);
  return {"sinogram", "Sinogram", {"τ (radii)"}, {"ψ (degrees)"}, {}, std::move(image)};
}

void addProjection(Figure& figure, const Inputs& in, std::span<const RealTerm> terms,
                   double degrees, double peak, Series data) {
  const double alpha = in.real("alpha");
  const double angle = degrees * oneDegree;
  const Vector tau = curvePoints(-1, alpha < -0.5);
  Plot& plot = figure.addPlot("profile", concat({"Projection at ψ = ", roundedText(degrees), "°"}),
                              {"τ (radii)"}, {"line integral"});
  plot.addFunction(data.x.empty() ? "closed form" : "fit", tau,
                   [all = std::vector(terms.begin(), terms.end()), alpha, angle](Numbers at) {
                     return radonOfSum(all, alpha, at, Vector{angle});
                   });
  const Vector values = plot.series[0].y;
  if (!data.x.empty()) plot.series.push_back(std::move(data));
  if (peakOf(values) < 1e-9 * peak) {  // it vanishes at this angle: do not magnify the rounding
    plot.y.least = -peak;
    plot.y.most = peak;
  } else if (alpha < -0.5) {
    clipAtRim(plot);
  }
  if (!in.toggle("check")) return;
  checkCurve(figure, "profile", values,
             {"quadrature along the chords", tau, radonByChords(terms, alpha, tau, angle)},
             {.leastPeak = peak});
}

}  // namespace zernike::shell
