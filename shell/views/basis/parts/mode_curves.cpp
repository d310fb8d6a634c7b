#include "views/basis/parts/mode_curves.hpp"

#include <algorithm>
#include <cmath>

#include "engine/literals.hpp"
#include "views/plotting/curves.hpp"
#include "zernike/limits.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {

Plot radialPlot(std::string_view id, std::string_view title, std::span<const Mode> modes,
                EdgeFactor edge) {
  Plot plot{std::string(id), std::string(title), {"ρ"}, {"R(ρ)"}};
  bool singular = false;
  Vector interiors;
  for (const Mode& mode : modes) {
    Vector rho = linspace(0, 1, 401 + 8 * mode.n);
    for (double& radius : rho) radius = std::sin(pi / 2 * radius);
    Vector values = radial(mode, rho, edge);
    const bool infinite = !std::isfinite(values.back());
    if (infinite) values.back() = NAN;
    singular = singular || infinite;
    // A mode of high degree has lobes of its own close to the rim.
    interiors.push_back(infinite ? 1 - 1 / (20.0 + mode.n) : 1);
    const std::string label =
        concat({"R_{", mode.n, "}^{", std::abs(mode.m), "}, α = ", roundedText(mode.alpha)});
    plot.addCurve(label, rho, values);
    plot.series.back().exact = [mode, edge](Numbers at) { return radial(mode, at, edge); };
  }
  if (singular) {
    clipAtRim(plot, interiors, {0.1, 0.3});
    // Curves that are nowhere negative need no room below 0.
    const auto positive = [](const Series& curve) {
      return std::none_of(curve.y.begin(), curve.y.end(), [](double y) { return y < 0; });
    };
    if (std::all_of(plot.series.begin(), plot.series.end(), positive)) plot.y.least = 0;
  }
  return plot;
}

void addPsfActions(Figure& figure, const Mode& mode) {
  if (mode.n > limits::pupilOrder.most) return;
  if (mode.n > 0) {
    figure.actions.push_back(
        {"Open in PSF as an aberration", openInPsf({.aberrations = {{mode.n, mode.m, 0.1}}})});
  }
  figure.actions.push_back(
      {"Open in PSF as an amplitude", openInPsf({mode.alpha, {{mode.n, mode.m, 1}}})});
}

}  // namespace zernike::shell
