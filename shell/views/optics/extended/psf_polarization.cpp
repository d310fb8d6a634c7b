// The polarization across the pupil, and the three components of the field at the focus.
#include <algorithm>
#include <array>
#include <cmath>

#include "views/optics/extended/extended.hpp"
#include "views/plotting/images.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::shell::psf {
namespace {

constexpr double ellipseSize = 0.13;

/// On rings, so that a radial or azimuthal pattern looks like one.
Points ellipseCentres(double obscuration) {
  Points at;
  const int rings = std::max(1, static_cast<int>(3 * (1 - obscuration)));
  for (int ring = 0; ring < rings; ++ring) {
    const double rho = obscuration + (1 - obscuration) * (ring + 0.5) / rings;
    const int count = 4 * static_cast<int>(std::lround(4.5 * rho + 0.3));
    for (int k = 0; k < count; ++k) {
      at.x.push_back(rho * std::cos(2 * pi * k / count));
      at.y.push_back(rho * std::sin(2 * pi * k / count));
    }
  }
  return at;
}

Plot ellipsePlot(System system) {
  const bool unpolarized = system.optics.polarization == Polarization::unpolarized;
  if (unpolarized) system.optics.polarization = Polarization::x;
  Plot plot = pupilAmplitudePlot(system.pupil, 96);
  plot.id = "polarization";
  plot.title = unpolarized ? "Polarization of the x half" : "Polarization";
  std::array<Series, 3> hands{{{"counter-clockwise", {}, {}, Style::line, 0},
                               {"clockwise", {}, {}, Style::line, 1},
                               {"linear", {}, {}, Style::line, 2}}};
  const Points at = ellipseCentres(system.pupil.obscuration);
  const std::vector<Jones> vectors = pupilPolarization(system, at.x, at.y);
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    const auto [x, y] = vectors[i];
    const double spin = (conj(x) * y).imag();
    Series& series = hands.at(std::abs(spin) < 0.02 ? 2 : spin > 0 ? 0 : 1);
    for (const double time : linspace(0, 2 * pi, 25)) {
      series.x.push_back(at.x[i] + ellipseSize * (x * std::polar(1.0, -time)).real());
      series.y.push_back(at.y[i] + ellipseSize * (y * std::polar(1.0, -time)).real());
    }
    series.x.push_back(at.x[i]);
    series.y.push_back(NAN);
  }
  for (Series& series : hands) {
    if (!series.x.empty()) plot.series.push_back(std::move(series));
  }
  return plot;
}

}  // namespace

void addPolarization(const FocalRegion& region, const Progress& progress, Figure& figure) {
  if (region.system.optics.model != Model::vector) {
    figure.advise(Tone::plain, "The field has components only in the vector model.",
                  "Use the vector model", "units=physical&model=vector");
    return;
  }
  figure.addPlot(ellipsePlot(region.system));
  // Of the light that is focused, which in a confocal instrument is the excitation.
  FocalRegion part = region;
  if (part.system.optics.instrument == Instrument::confocal)
    part.system = excitationOf(part.system);
  part.system.optics.instrument = Instrument::widefield;
  std::vector<Plot> plots;
  Vector peaks;
  for (const char* axis : {"x", "y", "z"}) {
    part.system.optics.dipole = Direction{};
    part.system.optics.dipole->at(plots.size()) = 1;
    Plot& plot = plots.emplace_back(planePlot(part, progress));
    plot.id = concat({"e", axis});
    plot.title = concat({"|E_{", axis, "}|²"});
    figure.addEstimate(part.coarse, "Peak of " + plot.title,
                       peaks.emplace_back(peakOf(plot.image->values)));
  }
  for (Plot& plot : plots) {
    if (peakOf(peaks) > 0) plot.image->bar.most = peakOf(peaks);
    figure.addPlot(std::move(plot));
  }
}

}  // namespace zernike::shell::psf
