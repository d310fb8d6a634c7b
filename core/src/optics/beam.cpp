#include "optics/beam.hpp"

#include <algorithm>

#include "numerics/phasor.hpp"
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
double steepnessOf(const Beam& beam, const Series& wave) {
  const int steps = beam.waveOrder + 4;
  const double inner = beam.obscuration * beam.obscuration;
  Vector rho(steps + 1);
  for (int i = 0; i <= steps; ++i) {
    rho[i] = std::sqrt(inner + (1 - inner) * (1 - std::cos(pi * i / steps)) / 2);
  }
  Vector squares(steps);
  for (const Harmonic& harmonic : onRings(wave, 0, rho)) {
    for (int i = 0; i < steps; ++i) {
      squares[i] += std::norm(Complex(harmonic.cosine[i + 1] - harmonic.cosine[i],
                                      harmonic.sine[i + 1] - harmonic.sine[i]));
    }
  }
  return 2 * steps * std::sqrt(peakOf(squares));
}

/// In axes rotated by `angle`.
void polarize(Beam& beam, const Optics& optics, double angle) {
  if (optics.model != Model::vector) return;
  const double c = std::cos(angle), s = std::sin(angle), half = std::sqrt(0.5);
  const auto set = [&](Complex x, Complex y) {
    const double size = std::hypot(std::abs(x), std::abs(y));
    beam.states = {{(c * x + s * y) / size, (c * y - s * x) / size}};
  };
  const Polarization kind = optics.polarization;
  beam.turns = kind == Polarization::radial || kind == Polarization::azimuthal;
  if (kind == Polarization::x) set(1, 0);
  if (kind == Polarization::y) set(0, 1);
  if (kind == Polarization::circular) set(1, {0, 1});
  if (kind == Polarization::jones) set(optics.jones.x, optics.jones.y);
  if (kind == Polarization::unpolarized) beam.states = {{half, 0}, {0, half}};
  if (kind == Polarization::radial) beam.states = {{1, 0}};
  if (kind == Polarization::azimuthal) beam.states = {{0, 1}};

  beam.directions = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  if (!optics.dipole) return;
  const auto [x, y, z] = *optics.dipole;
  const double size = std::hypot(std::hypot(x, y), z);
  beam.directions = {{(c * x + s * y) / size, (c * y - s * x) / size, z / size}};
}

Beam beamOf(const System& system, double wavelength, double angle) {
  const auto turn = [angle](int m) { return angle == 0 ? 1 : std::polar(1.0, m * angle); };
  const Pupil pupil = inConvention(system.pupil, PhaseConvention::delay);
  Beam beam;
  beam.alpha = pupil.alpha;
  beam.obscuration = pupil.obscuration;
  beam.vortex = pupil.vortex;
  beam.vanes = Vanes({pupil.spiders.count, pupil.spiders.width, pupil.spiders.angle - angle});
  const auto addPath = [&](Series& series, const std::vector<RealTerm>& terms, double factor) {
    for (const auto& [n, m, value] : terms) {
      if (value * factor == 0) continue;
      const double size =
          factor * value * realScale({n, m}) * (system.optics.wavelength / wavelength);
      addTerm(series, n, std::abs(m), (m < 0 ? Complex(0, -size) : size) * turn(std::abs(m)));
      beam.waveOrder = std::max(beam.waveOrder, n);
      beam.waveBound += std::abs(size);
    }
  };
  addPath(beam.wave, pupil.aberrations, 1);
  addPath(beam.straight, pupil.birefringence.straight, turn(2).real());
  addPath(beam.straight, pupil.birefringence.diagonal, turn(2).imag());
  addPath(beam.diagonal, pupil.birefringence.diagonal, turn(2).real());
  addPath(beam.diagonal, pupil.birefringence.straight, -turn(2).imag());
  for (const auto& [n, m, value] : pupil.terms) {
    if (value == 0.0) continue;
    const Complex rotated = value * turn(m);
    addTerm(beam.real, n, m, rotated);
    addTerm(beam.imaginary, n, m, {rotated.imag(), -rotated.real()});
    beam.amplitudeOrder = std::max(beam.amplitudeOrder, n);
    beam.amplitudeBound += std::abs(value);
  }
  beam.steepness = steepnessOf(beam, beam.wave);
  if (beam.birefringent())
    beam.steepness += (steepnessOf(beam, beam.straight) + steepnessOf(beam, beam.diagonal)) / 2;

  Optics optics = system.optics;
  optics.wavelength = wavelength;
  beam.aperture = Lens::of(optics).aperture;
  polarize(beam, optics, angle);
  if (system.sample) beam.layers.emplace(*system.sample, optics);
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
  for (const Series* series : {&wave, &real, &imaginary, &straight, &diagonal}) {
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
  const std::vector<Mirrored> waves = evaluate(wave, 0, nodes);
  Quads values(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (int k = 0; k < 4; k += 2) {
      const Phasors phase = phasors(simd::load(&waves[i][k]));
      for (int j = 0; j < 2; ++j) {
        values[i][k + j] = times({re[i][k + j], im[i][k + j]}, phase[j]) * scale[nodes.ring[i]];
      }
    }
  }
  for (std::size_t i = 0; vortex != 0 && i < nodes.size(); ++i) {
    const Complex spiral = std::polar(1.0, vortex * std::atan2(nodes.sine[i], nodes.cosine[i]));
    const double parity = vortex % 2 == 0 ? 1 : -1;
    const Quad mirrored{spiral, parity * conj(spiral), conj(spiral), parity * spiral};
    for (int k = 0; k < 4; ++k) values[i][k] = times(values[i][k], mirrored[k]);
  }
  return values;
}

void Beam::shadow(const RingNodes& nodes, Quads& values, Complex hidden) const {
  for (std::size_t i = 0; !vanes.empty() && i < nodes.size(); ++i) {
    const double rho = nodes.rho[nodes.ring[i]];
    for (int k = 0; k < 4; ++k) {
      const auto [c, s] = nodes.mirrored(i, k);
      if (vanes.hides(rho * c, rho * s)) values[i][k] = hidden;
    }
  }
}

ComplexArray Beam::defocusFactors(Numbers rho, double defocus) const {
  Vector waves(rho.size());
  if (!layers) {
    for (std::size_t r = 0; r < rho.size(); ++r) waves[r] = defocus / (2 * pi) * sag(rho[r]);
    return phasors(waves);
  }
  ComplexArray factors(rho.size());
  for (std::size_t r = 0; r < rho.size(); ++r)
    factors.set(r, advance(layers->rate(rho[r]) * (defocus / perDepth)));
  return factors;
}

Rays Beam::raysOf(const RingNodes& nodes, double z) const {
  Rays rays;
  if (states.empty() && !layers) return rays;
  rays.transfers.reserve(nodes.rho.size());
  for (const double rho : nodes.rho) rays.transfers.push_back(transferAt(rho, z));
  if (!birefringent()) return rays;
  rays.same = rays.straight = evaluate(straight, 0, nodes);
  rays.diagonal = evaluate(diagonal, 0, nodes);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (int k = 0; k < 4; ++k) {
      const double size = std::hypot(rays.straight[i][k], rays.diagonal[i][k]);
      const double scale = size == 0 ? pi : std::sin(pi * size) / size;
      rays.same[i][k] = std::cos(pi * size);
      rays.straight[i][k] *= scale;
      rays.diagonal[i][k] *= scale;
    }
  }
  return rays;
}

Jones Beam::entering(std::size_t state, const RingNodes& nodes, const Rays& rays, std::size_t i,
                     int k) const {
  Jones e = states[state];
  if (turns) {
    const auto [c, s] = nodes.mirrored(i, k);
    e = {c * e.x - s * e.y, s * e.x + c * e.y};
  }
  if (rays.same.empty()) return e;
  const double same = rays.same[i][k], a = rays.straight[i][k], b = rays.diagonal[i][k];
  return {same * e.x + times({0, 1}, a * e.x + b * e.y),
          same * e.y + times({0, 1}, b * e.x - a * e.y)};
}

Beam::Component Beam::componentAt(int which) const {
  if (sharesCross() && which == 1) return {0, {0, std::numbers::sqrt2, 0}};
  if (sharesCross() && which >= 3) ++which;
  return {which / directions.size(), directions[which % directions.size()]};
}

Quads Beam::component(int which, const RingNodes& nodes, const Rays& rays, Quads values) const {
  if (rays.transfers.empty()) return values;
  const auto [state, direction] = states.empty() ? Component{} : componentAt(which);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Transfer& transfer = rays.transfers[nodes.ring[i]];
    for (int k = 0; k < 4; ++k) {
      const auto [c, s] = nodes.mirrored(i, k);
      values[i][k] = times(
          values[i][k], states.empty()
                            ? transfer.s
                            : transfer.field(entering(state, nodes, rays, i, k), c, s, direction));
    }
  }
  return values;
}

Beam scalarBeamOf(Pupil pupil) {
  requirePupil(pupil);
  pupil.birefringence = {};
  pupil.convention = PhaseConvention::delay;
  return beamOf({pupil}, 1, 0);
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
    if (beam.layers && f < beam.layers->sample().leastZ()) {
      reject({"z = ", roundedText(f, 9),
              " µm puts the point above the sample: at this depth z must be at least ",
              roundedText(beam.layers->sample().top() - beam.layers->sample().depth, 9),
              ", unless the stage is scanned"});
    }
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

}  // namespace zernike::optics
