#include "zernike/optics/focus.hpp"

#include <algorithm>
#include <array>

#include "numerics/roots.hpp"
#include "optics/panel_rule.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

System symmetricPartOf(const System& system) {
  const Pupil pupil = inConvention(system.pupil, PhaseConvention::delay);
  System part{{pupil.alpha, {{0, 0, 1}}, pupil.aberrations, pupil.obscuration},
              {system.optics.wavelength, system.optics.na, system.optics.index, system.optics.model,
               Polarization::circular},
              {},
              system.sample};
  std::erase_if(part.pupil.aberrations, [](const RealTerm& term) { return term.m != 0; });
  return part;
}

/// The least and the most z at which a zone of the pupil is in phase. Zones near a critical angle
/// focus ever farther off, and are too narrow to matter.
std::array<double, 2> geometricFoci(const System& system) {
  double widest = 1;
  if (system.sample) {
    for (const Plate& plate : system.sample->plates)
      widest = std::min(widest, 0.8 * plate.index / system.optics.na);
    widest = std::min(widest, 0.8 * system.sample->index / system.optics.na);
  }
  const double inner = system.pupil.obscuration;
  const Vector rho = linspace(inner, std::max(widest, (3 * inner + 1) / 4), 13);
  const double first = system.sample ? std::max(0.0, -system.sample->depth) : 0;
  const Vector here = sampleWavefront(system, rho, first);
  const Vector next = sampleWavefront(system, rho, first + 1);
  const Vector lens = realSum(system.pupil.aberrations, 0, rho, Vector(rho.size()));
  std::array range{HUGE_VAL, -HUGE_VAL};
  for (std::size_t i = 1; i < rho.size(); ++i) {
    const double tilt = here[i] - here[i - 1], rate = next[i] - next[i - 1] - tilt;
    if (std::abs(rate) < 1e-9) continue;
    const double z = first - (tilt + lens[i] - lens[i - 1]) / rate;
    range = {std::min(range[0], z), std::max(range[1], z)};
  }
  return range[0] <= range[1] ? range : std::array{0.0, 0.0};
}

}  // namespace

Vector sampleWavefront(const System& system, Numbers rho, double z) {
  requireSystem(system);
  requireFinite("z", z);
  Vector waves(rho.size());
  std::optional<optics::Layers> layers;
  if (system.sample) layers.emplace(*system.sample, system.optics);
  for (std::size_t i = 0; i < rho.size(); ++i) {
    waves[i] = layers ? layers->phase(rho[i], z) / (2 * pi)
                      : defocusWaves(system.optics, z, rho[i] * rho[i]);
  }
  return waves;
}

double bestFocus(const System& system) {
  requireSystem(system);
  const System part = symmetricPartOf(system);
  const double step = nyquistSteps(part).along / 3;
  const double margin = 2 / std::abs(defocusWaves(part.optics, 1, 1));
  const double least = part.sample ? part.sample->leastZ() + 2e-11 : -HUGE_VAL;
  auto [near, far] = geometricFoci(part);
  if (const auto& sample = part.sample;
      sample && sample->scan == Scan::point && sample->extinction > 0) {
    // Absorption may make the surface the brightest, and leaves nothing after e⁻³⁰.
    near = least;
    far =
        std::min(far, 15 * part.optics.wavelength / (2 * pi * sample->extinction) - sample->depth);
  }
  const double limit = 0.99 * limits::defocus.most / std::abs(defocusPerDepth(part.optics));
  const double from = std::max({near - margin, least, -limit});
  const double to = std::min(std::max(far, from) + margin, limit);
  const std::array axis{0.0};
  double best = 0;
  const auto brightestOf = [&](double first, double last, int count) {
    const Vector z = linspace(first, last, count);
    Vector light = intensity(part, axis, axis, z);
    const std::size_t top = std::max_element(light.begin(), light.end()) - light.begin();
    best = z[top];
    if (top == 0 || top + 1 == z.size()) return;
    for (double& value : light) value = -value;
    best = vertexOf(&z[top - 1], &light[top - 1]).at;
  };
  const double count = std::ceil(std::max(to - from, 0.0) / step) + 2;
  requireWithin(limits::grid, "the number of planes to search for the focus", count);
  if (count > 2) brightestOf(from, to, static_cast<int>(count));
  if (count <= 2 || std::abs(best) >= limit) {
    fail(ErrorCode::limit, {"the focus lies more than ", roundedText(limit, 3),
                            " µm away, past the limit of defocus; lower the depth"});
  }
  brightestOf(std::max(best - step, least), std::min(best + step, limit), 41);
  return std::abs(best) < 1e-6 * step ? 0 : best;
}

Ray traceRay(const System& system, double rho, double z, double lead, double end) {
  requireSystem(system);
  requireBetween("rho", rho, 0, 1);
  if (!system.sample) reject({"a ray needs a sample to be traced through"});
  const Sample& sample = *system.sample;
  const double beta = system.optics.na * rho;
  const auto slopeIn = [beta](double index) {
    return beta / std::sqrt((index - beta) * (index + beta));
  };
  const double own = slopeIn(system.optics.index);
  // The lens aims it so that, through the plates as designed, it meets the axis at the focus.
  double way = lead + sample.depth - (sample.scan == Scan::stage ? z : 0) - sample.top();
  double top = sample.top() - lead, aside = 0;
  std::vector<Film> layers{{system.optics.index, lead}};
  for (const Plate& plate : sample.plates) {
    const double designed = plate.designThickness.value_or(plate.thickness);
    if (designed > 0) aside += designed * (slopeIn(plate.designIndex.value_or(plate.index)) - own);
    way += plate.thickness;
    top -= plate.thickness;
    layers.push_back({plate.index, plate.thickness});
  }
  layers.insert(layers.end(), sample.films.begin(), sample.films.end());
  layers.push_back({sample.index, end});
  Ray ray{{-way * own - aside}, {top}};
  for (const Film& layer : layers) {
    ray.reflected = beta >= layer.index;
    if (ray.reflected) break;
    ray.across.push_back(ray.across.back() + layer.thickness * slopeIn(layer.index));
    ray.along.push_back(ray.along.back() + layer.thickness);
  }
  return ray;
}

std::vector<RealTerm> equivalentAberrations(const System& system, double z, int maxOrder) {
  requireBetween("maxOrder", maxOrder, 2, limits::pupilOrder.most);
  // The wavefront is far smoother than the wave, so the rule of a thin sample serves.
  System thin{{}, system.optics, {}, system.sample};
  if (thin.sample) thin.sample = {system.sample->index, 0, Scan::stage, system.sample->plates};
  optics::PanelRule rule(optics::beamsOf(thin)[0], {}, 0, 2 * maxOrder);
  rule.refine();
  const auto [rho, weight] = rule.rings();
  Vector weighted = sampleWavefront(system, rho, z);
  for (std::size_t i = 0; i < rho.size(); ++i) weighted[i] *= weight[i] / pi;
  std::vector<RealTerm> terms;
  RadialSweep sweep(0, 0, rho);
  for (int n = 2; n <= maxOrder; n += 2) {
    sweep.advance();
    terms.push_back({n, 0, realScale({n, 0}) * dot(weighted, sweep.values())});
  }
  return terms;
}

}  // namespace zernike
