#include "optics/beam.hpp"

#include <algorithm>

#include "optics/phasor.hpp"
#include "zernike/basis/radial.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike::optics {
namespace {

/// Adds Re(value · R_n^m · exp(imθ)) to the series.
void addTerm(Series& series, int n, int m, Complex value) {
  if (value.real() == 0 && (m == 0 || value.imag() == 0)) return;
  const int size = std::abs(m);
  auto at = std::find_if(series.begin(), series.end(),
                         [size](const Harmonic& harmonic) { return harmonic.m >= size; });
  if (at == series.end() || at->m != size) at = series.insert(at, {size});
  const std::size_t p = (n - size) / 2;
  if (at->cosine.size() <= p) {
    at->cosine.resize(p + 1);
    at->sine.resize(p + 1);
  }
  at->cosine[p] += value.real();
  if (m != 0) at->sine[p] += m > 0 ? -value.imag() : value.imag();
}

using Mirrored = std::array<double, 4>;

std::vector<Mirrored> evaluate(const Series& series, double alpha, const RingNodes& nodes) {
  // First the sums of the cosine and the sine terms, for even m and for odd m.
  std::vector<Mirrored> sums(nodes.size());
  Vector cosine(nodes.size(), 1);
  Vector sine(nodes.size());
  int m = 0;
  for (const Harmonic& harmonic : onRings(series, alpha, nodes.rho)) {
    for (; m < harmonic.m; ++m) {
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        const double rotated = cosine[i] * nodes.cosine[i] - sine[i] * nodes.sine[i];
        sine[i] = sine[i] * nodes.cosine[i] + cosine[i] * nodes.sine[i];
        cosine[i] = rotated;
      }
    }
    const int first = 2 * (m % 2);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      sums[i][first] += harmonic.cosine[nodes.ring[i]] * cosine[i];
      sums[i][first + 1] += harmonic.sine[nodes.ring[i]] * sine[i];
    }
  }
  for (Mirrored& sum : sums) {
    const auto [a, b, c, d] = sum;
    sum = {(a + c) + (b + d), (a - c) - (b - d), (a + c) - (b + d), (a - c) + (b - d)};
  }
  return sums;
}

/// Measured, as the terms of a fit to an annulus may be huge and cancel.
double steepnessOf(const Beam& beam) {
  const int steps = beam.waveOrder + 4;
  const double inner = beam.obscuration * beam.obscuration;
  Vector rho(steps + 1);
  for (int i = 0; i <= steps; ++i) {
    rho[i] = std::sqrt(inner + (1 - inner) * (1 - std::cos(pi * i / steps)) / 2);
  }
  Vector squares(steps);
  for (const Harmonic& harmonic : onRings(beam.wave, 0, rho)) {
    for (int i = 0; i < steps; ++i) {
      squares[i] += std::norm(Complex(harmonic.cosine[i + 1] - harmonic.cosine[i],
                                      harmonic.sine[i + 1] - harmonic.sine[i]));
    }
  }
  return 2 * steps * std::sqrt(peakOf(squares));
}

std::vector<Jones> statesOf(const Optics& optics, double angle) {
  if (optics.model != Model::vector) return {};
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  const double half = std::sqrt(0.5);
  switch (optics.polarization) {
    case Polarization::x:
      return {{c, -s}};
    case Polarization::y:
      return {{s, c}};
    case Polarization::circular:
      return {{half, {0, half}}};
    case Polarization::unpolarized:
      break;
  }
  return {{half, 0}, {0, half}};
}

Beam beamOf(const System& system, double wavelength, double angle) {
  const auto turn = [angle](int m) { return angle == 0 ? 1 : std::polar(1.0, m * angle); };
  Beam beam;
  beam.alpha = system.pupil.alpha;
  beam.obscuration = system.pupil.obscuration;
  for (const auto& [n, m, value] : system.pupil.aberrations) {
    if (value == 0) continue;
    const double size = value * realScale({n, m}) * (system.optics.wavelength / wavelength);
    addTerm(beam.wave, n, std::abs(m), (m < 0 ? Complex(0, -size) : size) * turn(std::abs(m)));
    beam.waveOrder = std::max(beam.waveOrder, n);
    beam.waveBound += std::abs(size);
  }
  for (const auto& [n, m, value] : system.pupil.terms) {
    if (value == 0.0) continue;
    const Complex rotated = value * turn(m);
    addTerm(beam.real, n, m, rotated);
    addTerm(beam.imaginary, n, m, {rotated.imag(), -rotated.real()});
    beam.amplitudeOrder = std::max(beam.amplitudeOrder, n);
    beam.amplitudeBound += std::abs(value);
  }
  beam.steepness = steepnessOf(beam);

  Optics optics = system.optics;
  optics.wavelength = wavelength;
  beam.aperture = Lens::of(optics).aperture;
  beam.states = statesOf(optics, angle);
  beam.perLength = optics.na / wavelength;
  beam.perDepth = defocusPerDepth(optics);
  return beam;
}

}  // namespace

Series onRings(const Series& series, double alpha, Numbers rho) {
  Series values;
  if (series.empty()) return values;
  RadialSweep sweep(series.front().m, alpha, rho, EdgeFactor::none);
  for (const Harmonic& harmonic : series) {
    if (!values.empty()) sweep.restart(harmonic.m);
    Harmonic sum{harmonic.m, Vector(rho.size()), Vector(rho.size())};
    for (std::size_t p = 0; p < harmonic.cosine.size(); ++p) {
      if (p > 0) sweep.advance();
      const double cosine = harmonic.cosine[p];
      const double sine = harmonic.sine[p];
      if (cosine == 0 && sine == 0) continue;
      const Numbers radial = sweep.values();
      for (std::size_t i = 0; i < rho.size(); ++i) {
        sum.cosine[i] += cosine * radial[i];
        sum.sine[i] += sine * radial[i];
      }
    }
    values.push_back(std::move(sum));
  }
  return values;
}

void RingNodes::add(double cosTheta, double sinTheta) {
  ring.push_back(rho.size() - 1);
  cosine.push_back(cosTheta);
  sine.push_back(sinTheta);
}

double Beam::ringCost() const {
  double cost = 0;
  for (const Series* series : {&wave, &real, &imaginary}) {
    for (const Harmonic& harmonic : *series) cost += 15.0 * (harmonic.cosine.size() + 2);
  }
  return cost;
}

Quads Beam::sample(const RingNodes& nodes, Numbers factor) const {
  Vector scale(factor.begin(), factor.end());
  if (!states.empty()) {
    for (std::size_t r = 0; r < scale.size(); ++r) scale[r] *= apodization(nodes.rho[r]);
  }
  const std::vector<Mirrored> re = evaluate(real, alpha, nodes);
  const std::vector<Mirrored> im = evaluate(imaginary, alpha, nodes);
  const std::vector<Mirrored> turns = evaluate(wave, 0, nodes);
  Quads values(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (int k = 0; k < 4; k += 2) {
      const Phasors phase = phasors(simd::load(&turns[i][k]));
      for (int j = 0; j < 2; ++j) {
        values[i][k + j] = times({re[i][k + j], im[i][k + j]}, phase[j]) * scale[nodes.ring[i]];
      }
    }
  }
  return values;
}

Quads Beam::component(int which, const RingNodes& nodes, Quads values) const {
  if (states.empty()) return values;
  const Jones& state = states[which / 3];
  const int axis = which % 3;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const double rho = nodes.rho[nodes.ring[i]];
    const double cosine = obliquity(rho), x = rho * nodes.cosine[i], y = rho * nodes.sine[i];
    for (int k = 0; k < 4; ++k) {
      const auto [ofX, ofY] = refracted(axis, k % 2 == 0 ? x : -x, k < 2 ? y : -y, cosine);
      values[i][k] = times(values[i][k], state.x * ofX + state.y * ofY);
    }
  }
  return values;
}

std::vector<Beam> beamsOf(const System& system, double angle) {
  requireSystem(system);
  std::vector<SpectralLine> lines = system.spectrum;
  if (lines.empty()) lines.push_back({system.optics.wavelength, 1});
  // The same energy in a spot of width λ/NA is brighter by 1/λ².
  const auto brightness = [](const SpectralLine& line) {
    return line.weight / (line.wavelength * line.wavelength);
  };
  double energy = 0;
  double focus = 0;
  for (const SpectralLine& line : lines) energy += line.weight;
  for (SpectralLine& line : lines) {
    line.weight /= energy;
    focus += brightness(line);
  }
  std::vector<Beam> beams;
  for (const SpectralLine& line : lines) {
    if (line.weight == 0) continue;
    beams.push_back(beamOf(system, line.wavelength, angle));
    beams.back().energyFraction = line.weight;
    beams.back().focusFraction = brightness(line) / focus;
  }
  return beams;
}

Vector defocusOf(const Beam& beam, Numbers z) {
  requireFinite("z", z);
  Vector defocus(z.begin(), z.end());
  for (double& f : defocus) {
    f *= beam.perDepth;
    requireWithin(limits::defocus, "the defocus that z gives", f);
  }
  return defocus;
}

Rings ringsOf(const Beam& beam, int count, double exponent) {
  const Rule rule = gaussJacobi(count, exponent, 0);
  const double inner = beam.obscuration;
  const double first = beam.obliquity(inner);
  const double last = beam.obliquity(1);
  const double scale = (1 - inner) * (1 + inner) / (2 * (first + last));
  Rings rings{Vector(count), Vector(count)};
  for (int i = 0; i < count; ++i) {
    const double t = rule.nodes[i];
    const double cosine = last + (first - last) * (1 - t) / 2;
    // 1 - ρ² = scale · (cosine + last) · (1 - t)
    rings.rho[i] = std::sqrt(inner * inner + scale * (cosine + first) * (1 + t));
    rings.weight[i] =
        2 * pi * scale * cosine * std::pow(scale * (cosine + last), exponent) * rule.weights[i];
  }
  return rings;
}

double energyOf(const Beam& beam, std::string_view needer) {
  if (beam.alpha <= -0.5) {
    reject({"alpha must be above -0.5 for ", needer, ", or the pupil has infinite energy; got ",
            beam.alpha});
  }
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
  if (!(energy > 1e-280))
    reject({"terms, alpha and obscuration must let light through for ", needer, "; ∫|P|² is ",
            energy});
  return energy;
}

}  // namespace zernike::optics
