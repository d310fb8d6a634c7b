#include "optics/energy.hpp"

#include <algorithm>

#include "optics/panel_rule.hpp"
#include "zernike/error.hpp"

namespace zernike::optics {
namespace {

/// Where the lens loses nothing, only the amplitude and the aplanatic factor count.
double enteringEnergy(const Beam& beam) {
  const double rim = beam.obliquity(1);
  const int count = beam.amplitudeOrder + 20 + static_cast<int>(std::min(8 / std::sqrt(rim), 2e3));
  const Rings rings = ringsOf(beam, count, 2 * beam.alpha);
  double energy = 0;
  for (const Series* part : {&beam.real, &beam.imaginary}) {
    for (const Harmonic& harmonic : onRings(*part, beam.alpha, rings.rho)) {
      for (int i = 0; i < count; ++i) {
        const double mean =
            std::norm(Complex(harmonic.cosine[i], harmonic.sine[i])) / (harmonic.m == 0 ? 1 : 2);
        energy += rings.weight[i] * mean / (beam.states.empty() ? 1 : beam.obliquity(rings.rho[i]));
      }
    }
  }
  return energy;
}

/// The square of the field has twice its bandwidth, along the radius and around.
double arrivingEnergy(Beam beam, double z) {
  beam.wave.clear();
  const double defocus = defocusOf(beam, {&z, 1})[0];
  PanelRule rule(beam, {0, 0, defocus, defocus}, 2 * beam.alpha);
  for (const int single = rule.size(); rule.size() < 2 * single;) rule.refine();
  Rings rings = rule.rings();
  Vector spokes = angularBandwidths(beam, rings.rho, 0);
  for (double& count : spokes) count *= 2;
  const RingNodes nodes = spreadOver(beam, rings, spokes);
  const Rays rays = beam.raysOf(nodes, z);
  const Quads values = beam.sample(nodes, Vector(rings.rho.size(), 1));
  Quads open(nodes.size(), {1, 1, 1, 1});
  shadowRings(beam, nodes, spokes, open);
  double energy = 0;
  for (int which = 0; which < beam.components(); ++which) {
    const Quads component = beam.component(which, nodes, rays, values);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      for (int k = 0; k < 4; ++k)
        energy += rings.weight[nodes.ring[i]] * open[i][k].real() * std::norm(component[i][k]);
    }
  }
  return energy;
}

}  // namespace

double energyOf(const System& system, const std::vector<Beam>& beams, double z,
                std::string_view needer) {
  if (system.optics.instrument != Instrument::widefield)
    reject({"instrument must be widefield for ", needer});
  if (system.pupil.alpha <= -0.5) {
    reject({"alpha must be above -0.5 for ", needer, ", or the pupil has infinite energy; got ",
            system.pupil.alpha});
  }
  double energy = 0;
  if (system.sample || system.optics.dipole || !system.pupil.spiders.empty()) {
    for (const Beam& beam : beams) energy += beam.energyFraction * arrivingEnergy(beam, z);
  } else {
    energy = enteringEnergy(beams[0]);
  }
  if (!(energy > 1e-280)) {
    reject({system.sample ? "the sample, " : "", system.optics.dipole ? "dipole, " : "",
            "terms, alpha and obscuration must let light through for ", needer, "; ∫|P|² is ",
            energy});
  }
  return energy;
}

}  // namespace zernike::optics
