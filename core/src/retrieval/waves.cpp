#include "waves.hpp"

#include <algorithm>

#include "optics/panel_rule.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/numerics/matrix.hpp"
#include "zernike/optics/focus.hpp"

namespace zernike::retrieval {
namespace {

using optics::Beam;
using optics::Transfer;

Beam clearBeamOf(const LightPath& path) {
  return optics::beamsOf({{.obscuration = path.obscuration}, path.optics, {}, path.sample})[0];
}

std::vector<Transfer> exactWaves(const LightPath& path, const Beam& beam, Numbers z, Numbers rho) {
  std::vector<Transfer> waves;
  waves.reserve(z.size() * path.lifts.size() * rho.size());
  Vector scale(rho.size(), 1 / beam.clearField());
  for (std::size_t i = 0; i < rho.size() && !beam.states.empty(); ++i)
    scale[i] *= beam.apodization(rho[i]);
  for (const double plane : z) {
    for (const double lift : path.lifts) {
      const ComplexArray defocus =
          beam.defocusFactors(rho, beam.layers ? 0 : (plane + lift) * beam.perDepth);
      for (std::size_t i = 0; i < rho.size(); ++i) {
        const Transfer wave = beam.layers ? beam.layers->at(rho[i], path.origin + plane, lift)
                                          : beam.refracted(rho[i]);
        const Complex factor = scale[i] * defocus[i];
        waves.push_back({times(wave.s, factor), times(wave.p, factor), times(wave.z, factor)});
      }
    }
  }
  return waves;
}

/// [n][radius]: the radial polynomials of order m up to `degree`, orthonormal over the disk.
Matrix polynomialsOn(Numbers rho, int m, double alpha, int degree) {
  Matrix values(degree / 2, rho.size());
  RadialSweep sweep(m, alpha, rho, EdgeFactor::none);
  for (int k = 0; k < degree / 2; ++k, sweep.advance()) {
    const double scale = 1 / std::sqrt(pi * normSquared({m + 2 * k, m, alpha}));
    const Numbers radial = sweep.values();
    for (std::size_t i = 0; i < rho.size(); ++i) values(k, i) = scale * radial[i];
  }
  return values;
}

/// The part of the waves that goes with the angular order m in the field of a uniform polarization.
Complex partOfOrder(const Transfer& wave, int m) {
  return m == 1 ? wave.z : (wave.p + (m == 0 ? wave.s : -wave.s)) / 2.0;
}

}  // namespace

double focalShiftOf(const Optics& optics, const std::optional<Sample>& sample, double obscuration) {
  return sample ? bestFocus({{.obscuration = obscuration}, optics, {}, sample}) : 0;
}

Vector stepPhases(const LightPath& path, Numbers rho) {
  const Beam beam = clearBeamOf(path);
  Vector phases;
  for (const double radius : rho)
    phases.push_back(beam.layers ? beam.layers->rate(radius).real()
                                 : beam.perDepth * beam.sag(radius));
  return phases;
}

std::vector<Transfer> wavesOf(const LightPath& path, Numbers z, Numbers rho, double alpha,
                              int degree) {
  const Beam beam = clearBeamOf(path);
  if (path.smooth()) return exactWaves(path, beam, z, rho);

  const Vector ends{beam.perDepth * (path.origin + z.front()),
                    beam.perDepth * (path.origin + z.back())};
  const int defocusDegree = beam.layers ? 0 : static_cast<int>(2 * peakOf(ends) * beam.sag(1));
  const optics::Rings rings =
      optics::PanelRule(beam, optics::FocalRegion::of(0, 0, ends), alpha, degree + defocusDegree)
          .rings();
  const std::vector<Transfer> exact = exactWaves(path, beam, z, rings.rho);
  const std::size_t count = rings.rho.size(), sheets = exact.size() / count;
  const bool vector = !beam.states.empty();
  std::vector<Transfer> waves(sheets * rho.size());
  for (int m = 0; m < (vector ? 3 : 1); ++m) {
    Matrix weighted(2 * sheets, count);
    for (std::size_t k = 0; k < exact.size(); ++k) {
      const Complex value =
          rings.weight[k % count] * (vector ? partOfOrder(exact[k], m) : exact[k].s);
      weighted(k / count * 2, k % count) = value.real();
      weighted(k / count * 2 + 1, k % count) = value.imag();
    }
    const Matrix series = weighted * transposed(polynomialsOn(rings.rho, m, alpha, degree));
    const Matrix smoothed = series * polynomialsOn(rho, m, alpha, degree);
    for (std::size_t k = 0; k < waves.size(); ++k) {
      const std::size_t row = k / rho.size() * 2, i = k % rho.size();
      const Complex value(smoothed(row, i), smoothed(row + 1, i));
      (m == 1 ? waves[k].z : waves[k].p) += value;
      if (m != 1) waves[k].s += m == 0 ? value : -value;
    }
  }
  return waves;
}

}  // namespace zernike::retrieval
