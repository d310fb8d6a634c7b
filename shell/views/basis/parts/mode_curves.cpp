#include "views/basis/parts/mode_curves.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/text.hpp"

namespace zernike::shell {

Plot radialPlot(std::string_view id, std::string_view title, std::span<const Mode> modes,
                EdgeFactor edge) {
  Plot plot{std::string(id), std::string(title), {"ρ"}, {"R(ρ)"}};
  bool singular = false;
  double least = 0;
  double most = 0;
  for (const Mode& mode : modes) {
    Vector rho = linspace(0, 1, 401 + 8 * mode.n);
    for (double& radius : rho) radius = std::sin(pi / 2 * radius);
    Vector values = radial(mode, rho, edge);
    const bool infinite = !std::isfinite(values.back());
    if (infinite) values.back() = NAN;
    singular = singular || infinite;
    // A mode of high degree has lobes of its own close to the rim.
    const double trusted = infinite ? 1 - 1 / (20.0 + mode.n) : 1;
    for (std::size_t i = 0; i < rho.size() && rho[i] <= trusted; ++i) {
      least = std::min(least, values[i]);
      most = std::max(most, values[i]);
    }
    const std::string label =
        concat({"R_{", mode.n, "}^{", std::abs(mode.m), "}, α = ", roundedText(mode.alpha)});
    plot.series.push_back({label, std::move(rho), std::move(values)});
  }
  if (singular) {
    const double margin = 0.3 * (most - least);
    plot.y.least = least < 0 ? least - margin / 3 : 0;
    plot.y.most = most + margin;
  }
  return plot;
}

}  // namespace zernike::shell
