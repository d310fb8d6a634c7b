#include "views/theory/parts/sinogram_plots.hpp"

#include <algorithm>
#include <cmath>

#include "views/theory/parts/theory_plots.hpp"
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
  double inner = 0;
  for (std::size_t a = degrees.size(); a-- > 0;) {
    for (std::size_t i = 0; i < tau.size(); ++i) {
      image.values.push_back(values[a * tau.size() + i]);
      if (std::abs(tau[i]) < 0.95) inner = std::max(inner, std::abs(image.values.back()));
    }
  }
  if (clip && inner > 0) {
    if (colours == Colours::sign) image.bar.least = -inner;
    image.bar.most = inner;
  }
  return {"sinogram", "Sinogram", {"τ (radii)"}, {"ψ (degrees)"}, {}, std::move(image)};
}

void addProjection(Figure& figure, const Inputs& in, std::span<const RealTerm> terms,
                   double degrees, double peak, Series data) {
  const double alpha = in.real("alpha");
  const double angle = degrees * oneDegree;
  const Vector tau = curvePoints(-1, alpha < -0.5);
  const Vector values = radonOfSum(terms, alpha, tau, Vector{angle});
  Plot plot{"profile",
            concat({"Projection at ψ = ", roundedText(degrees), "°"}),
            {"τ (radii)"},
            {"line integral"}};
  plot.series.push_back({data.x.empty() ? "closed form (49)" : "fit", tau, values});
  if (!data.x.empty()) plot.series.push_back(std::move(data));
  if (peakOf(values) < 1e-9 * peak) {  // it vanishes at this angle: do not magnify the rounding
    plot.y.least = -peak;
    plot.y.most = peak;
  } else if (alpha < -0.5) {
    clipAtRim(plot);
  }
  figure.addPlot(std::move(plot));
  if (!in.toggle("check")) return;
  addCheck(figure, "profile", values,
           {"quadrature along the chords", tau, radonByChords(terms, alpha, tau, angle)},
           {.leastPeak = peak});
}

}  // namespace zernike::shell
