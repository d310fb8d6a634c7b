#include "optics/panel_rule.hpp"

#include <algorithm>

#include "numerics/chebyshev.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike::optics {
namespace {

constexpr int panelSamples = 96;
constexpr double panelTolerance = 2e-11;  // of a term's part in the integral, which is about π

/// The ends of the region, and the interfaces between them, near which a film's modes are strong.
Vector planesToTest(const Beam& beam, const FocalRegion& region) {
  const double first = region.mostDefocus / beam.perDepth;
  const double last = region.leastDefocus / beam.perDepth;
  Vector planes{first};
  if (last != first) planes.push_back(last);
  if (!beam.layers) return planes;
  double z = beam.layers->sample().leastZ();
  for (const Film& film : beam.layers->sample().films) {
    z += film.thickness;
    if (z > first && z < last) planes.push_back(z);
  }
  return planes;
}

}  // namespace

double PanelRule::Panel::gap(double angle) const {
  const double sine = std::sin(angle / 2);
  return (1 - outer) + 2 * span * sine * sine;
}

double PanelRule::densityOf(const Panel& panel, double angle) const {
  const double gap = panel.gap(angle);
  const double scale = panel.atRim() ? angle : 1;
  return 2 * pi * (1 - gap) * std::pow(gap / (scale * scale) * (2 - gap), exponent_) * panel.span *
         std::sin(angle) / scale;
}

int PanelRule::degreeOn(const Panel& panel, const Beam& beam, Numbers planes) const {
  const double power = 2 * exponent_ + 2;
  const double width = panel.atRim() ? std::pow(panel.to, power) / power : panel.to - panel.from;
  Matrix values(panelSamples, 6 * planes.size());
  for (int j = 0; j < panelSamples; ++j) {
    const double t = std::cos(chebyshevAngle(j, panelSamples));
    const double angle = panel.from + (panel.to - panel.from) * (1 + t) / 2;
    const double rho = 1 - panel.gap(angle);
    const double scale = width * densityOf(panel, angle) * beam.vanes.openFraction(rho) *
                         (beam.states.empty() ? 1 : beam.apodization(rho));
    double* value = values.row(j).data();
    for (const double z : planes) {
      const Transfer transfer = beam.transferAt(rho, z);
      for (const Complex wave : {transfer.s, transfer.p, transfer.z}) {
        *value++ = scale * wave.real();
        *value++ = scale * wave.imag();
      }
    }
  }
  static const Matrix transform = chebyshevTransform(panelSamples);
  const Matrix series = transform * values;
  int degree = panelSamples - 1;
  while (degree > 0 && peakOf(series.row(degree)) < panelTolerance) --degree;
  return degree < panelSamples - 8 ? degree : -1;
}

PanelRule::PanelRule(const Beam& beam, const FocalRegion& region, double exponent, int degree)
    : exponent_(exponent) {
  const double inner = beam.inner();
  Vector ends = beam.layers ? beam.layers->cuts() : Vector{};
  if (!beam.vanes.empty()) ends.push_back(beam.vanes.halfWidth());
  std::sort(ends.begin(), ends.end());
  ends.push_back(1);
  std::vector<Panel> waiting;
  double start = inner;
  bool branchBelow = false;
  for (const double end : ends) {
    if (end > start) {
      waiting.push_back({end, (end - start) / (branchBelow ? 2 : 1), 0, branchBelow ? pi : pi / 2});
      start = end;
    }
    branchBelow = true;
  }

  const Vector planes = planesToTest(beam, region);
  const auto angleInSquare = [inner](double gap) {
    return 2 * std::asin(std::sqrt(std::min(gap * (2 - gap) / (1 - inner * inner), 1.0)));
  };
  for (double total = 0; !waiting.empty();) {
    Panel panel = waiting.back();
    waiting.pop_back();
    int own = degreeOn(panel, beam, planes);
    if (own < 0 && panel.to - panel.from < 1e-7) own = panelSamples;  // what is left is rounding
    if (own < 0) {
      const double middle = (panel.from + panel.to) / 2;
      waiting.push_back({panel.outer, panel.span, panel.from, middle});
      waiting.push_back({panel.outer, panel.span, middle, panel.to});
      continue;
    }
    const double near = panel.gap(panel.from), far = panel.gap(panel.to);
    const double turn = angleInSquare(far) - angleInSquare(near);
    const double rate = 1.3 * pi * std::hypot(region.x, region.y) * (far - near) +
                        (beam.steepness + (beam.amplitudeOrder + degree) / 2.0) * turn / 2;
    const double needed = own + rate + 4 * std::cbrt(rate) + beam.waveOrder * turn / pi;
    requireWithin(limits::nodes, "the number of rings for the sample, aberrations, x, y and z",
                  total += 4 * std::floor(1 + needed / 8));
    panel.nodes = 4 * (1 + static_cast<int>(needed / 8));
    panels_.push_back(panel);
  }
}

int PanelRule::size() const {
  int count = 0;
  for (const Panel& panel : panels_) count += panel.nodes;
  return count;
}

void PanelRule::refine() {
  for (Panel& panel : panels_) panel.nodes += 4 * (1 + panel.nodes / 32);
}

Rings PanelRule::rings() const {
  Rings rings;
  for (const Panel& panel : panels_) {
    const double power = panel.atRim() ? 2 * exponent_ + 1 : 0;
    const Rule rule = gaussJacobi(panel.nodes, 0, power);
    const double half = (panel.to - panel.from) / 2;
    for (int i = 0; i < panel.nodes; ++i) {
      const double angle = panel.from + half * std::max(1 + rule.nodes[i], 1e-30);
      rings.rho.push_back(1 - panel.gap(angle));
      rings.weight.push_back(rule.weights[i] * std::pow(half, power + 1) * densityOf(panel, angle));
    }
  }
  return rings;
}

}  // namespace zernike::optics
