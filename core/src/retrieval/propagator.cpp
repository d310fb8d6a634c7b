#include "propagator.hpp"

#include <cmath>

#include "optics/beam.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike::retrieval {
namespace {

// Quadrants and parity classes are both numbered 2·(x is negative, or odd) + (the same for the
// direction of the rows).
using Four = std::array<Lanes, 4>;

/// From quadrants to parity classes, and back.
inline Four hadamard(const Four& v) {
  const Lanes a = v[0] + v[1], b = v[0] - v[1], c = v[2] + v[3], d = v[2] - v[3];
  return {a + c, b + d, a - c, b - d};
}

inline Lanes reversed(Lanes v) { return Lanes{v[3], v[2], v[1], v[0]}; }

ChordNodes nodesOf(double alpha, const Sampling& sampling) {
  const Rule outer = gaussJacobi(2 * sampling.chords, alpha + 0.5, alpha + 0.5);
  const Rule inner = gaussJacobi(2 * sampling.along, alpha, alpha);
  ChordNodes nodes;
  for (int quadrant = 0; quadrant < 4; ++quadrant) {
    for (std::size_t c = sampling.chords; c < outer.size(); ++c) {
      for (std::size_t t = sampling.along; t < inner.size(); ++t) {
        const double y = outer.nodes[c];
        const double x = inner.nodes[t] * std::sqrt(1 - y * y);
        nodes.x.push_back(quadrant / 2 != 0 ? -x : x);
        nodes.y.push_back(quadrant % 2 != 0 ? y : -y);  // rows run downwards
        nodes.weight.push_back(outer.weights[c] * inner.weights[t]);
      }
    }
  }
  return nodes;
}

std::size_t componentCount(const Optics& optics) {
  if (optics.model != Model::vector) return 1;
  const bool unpolarized = optics.polarization == Polarization::unpolarized;
  return optics.dipole ? (unpolarized ? 2 : 1) : (unpolarized ? 5 : 3);
}

/// The fields behind the point at the angle θ of the pupil.
std::array<Complex, 5> fieldsOf(const optics::Beam& beam, const optics::Transfer& wave,
                                double cosine, double sine) {
  if (beam.states.empty()) return {wave.s};
  std::array<Complex, 5> fields{};
  for (int which = 0; which < beam.components(); ++which) {
    const auto [state, direction] = beam.componentAt(which);
    fields[which] = wave.field(beam.states[state], cosine, sine, direction);
  }
  return fields;
}

}  // namespace

Propagator::Propagator(const LightPath& path, double alpha, const Sampling& sampling, Numbers z,
                       Drift drift)
    : sampling_(sampling),
      nodes_(nodesOf(alpha, sampling)),
      components_(componentCount(path.optics)),
      factors_(z.size() * path.lifts.size() * components_, ComplexFloats(nodes_.size())),
      folded_(2 * nodes_.size()),
      partial_(8 * sampling.chords * sampling.half),
      classes_(8 * sampling.half * sampling.half) {
  const auto [pitch, half, chords, along, degree] = sampling;
  const std::size_t quarter = chords * along;
  for (std::size_t parity = 0; parity < 2; ++parity) {
    alongChord_[parity] = alongChordBack_[parity] = Floats(quarter * half);
    acrossChords_[parity] = acrossChordsBack_[parity] = Floats(chords * half);
  }
  for (std::size_t i = 0; i < quarter; ++i) {
    const std::size_t c = i / along, t = i % along;
    Complex wave = std::polar(1.0, pi * pitch * nodes_.x[i]);
    const Complex step = wave * wave;
    for (std::size_t j = 0; j < half; ++j, wave *= step) {
      const std::size_t back = (c * half + j) * along + t;
      alongChord_[0][i * half + j] = alongChordBack_[0][back] = wave.real();
      alongChord_[1][i * half + j] = alongChordBack_[1][back] = wave.imag();
    }
  }
  for (std::size_t c = 0; c < chords; ++c) {
    for (std::size_t j = 0; j < half; ++j) {
      const double angle = -2 * pi * pitch * (j + 0.5) * nodes_.y[c * along];
      acrossChords_[0][j * chords + c] = acrossChordsBack_[0][c * half + j] = std::cos(angle);
      acrossChords_[1][j * chords + c] = acrossChordsBack_[1][c * half + j] = std::sin(angle);
    }
  }
  Vector rho(quarter);
  for (std::size_t i = 0; i < quarter; ++i) rho[i] = std::hypot(nodes_.x[i], nodes_.y[i]);
  const Vector focus = stepPhases(path, rho);
  for (int quadrant = 0; quadrant < 4; ++quadrant)
    nodes_.focus.insert(nodes_.focus.end(), focus.begin(), focus.end());
  const optics::Beam beam = optics::beamsOf({{}, path.optics})[0];
  const std::vector<optics::Transfer> waves = wavesOf(path, z, rho, alpha, degree);
  for (std::size_t p = 0; p < waves.size() / quarter; ++p) {
    const double way = -2 * pi * z[p / path.lifts.size()];
    for (std::size_t i = 0; i < quarter; ++i) {
      for (std::size_t node = i; node < nodes_.size(); node += quarter) {
        const double x = nodes_.x[node], y = nodes_.y[node], tilt = drift.x * x + drift.y * y;
        const auto fields = fieldsOf(beam, waves[p * quarter + i], x / rho[i], y / rho[i]);
        const Complex shift = tilt == 0 ? 1 : std::polar(1.0, way * tilt);
        for (std::size_t k = 0; k < components_; ++k)
          factors_[p * components_ + k].set(node, times(shift, fields[k]));
      }
    }
  }
}

void Propagator::forward(std::size_t plane, std::size_t component, const ComplexFloats& pupil,
                         ComplexFloats& field) {
  const auto [pitch, half, chords, along, degree] = sampling_;
  const std::size_t quarter = chords * along, slab = chords * half, square = half * half;
  const ComplexFloats& factor = factors_[plane * components_ + component];
  for (std::size_t i = 0; i < quarter; i += lanes) {
    Four re, im;
    for (std::size_t q = 0, node = i; q < 4; ++q, node += quarter) {
      const Lanes a = load(&pupil.re[node]), b = load(&pupil.im[node]);
      const Lanes c = load(&factor.re[node]), d = load(&factor.im[node]);
      re[q] = a * c - b * d;
      im[q] = a * d + b * c;
    }
    re = hadamard(re);
    im = hadamard(im);
    // Each sine kernel brings a factor i.
    const std::array parts{re[0], im[0], -im[1], re[1], -im[2], re[2], -re[3], -im[3]};
    for (std::size_t k = 0; k < 8; ++k) store(&folded_[k * quarter + i], parts[k]);
  }
  for (std::size_t parity = 0; parity < 2; ++parity) {
    for (std::size_t c = 0; c < chords; ++c) {
      product(4, along, half, {&folded_[4 * parity * quarter + c * along], quarter},
              {&alongChord_[parity][c * along * half], half},
              {&partial_[4 * parity * slab + c * half], slab});
    }
  }
  for (std::size_t k = 0; k < 8; ++k) {
    product(half, chords, half, {acrossChords_[k / 2 % 2].data(), chords},
            {&partial_[k * slab], half}, {&classes_[k * square], half});
  }
  for (std::size_t part = 0; part < 2; ++part) {
    float* const middle = (part == 0 ? field.re : field.im).data() + half;
    for (std::size_t row = 0; row < half; ++row) {
      float* const below = middle + (half + row) * side();
      float* const above = middle + (half - 1 - row) * side();
      const float* from = &classes_[part * square + row * half];
      for (std::size_t j = 0; j < half; j += lanes, from += lanes) {
        const Four values = hadamard({load(from), load(from + 2 * square), load(from + 4 * square),
                                      load(from + 6 * square)});
        store(below + j, values[0]);
        store(above + j, values[1]);
        store(below - lanes - j, reversed(values[2]));
        store(above - lanes - j, reversed(values[3]));
      }
    }
  }
}

void Propagator::adjoint(std::size_t plane, std::size_t component, const ComplexFloats& field,
                         ComplexFloats& pupil) {
  const auto [pitch, half, chords, along, degree] = sampling_;
  const std::size_t quarter = chords * along, slab = chords * half, square = half * half;
  for (std::size_t part = 0; part < 2; ++part) {
    const float* const middle = (part == 0 ? field.re : field.im).data() + half;
    for (std::size_t row = 0; row < half; ++row) {
      const float* const below = middle + (half + row) * side();
      const float* const above = middle + (half - 1 - row) * side();
      float* to = &classes_[part * square + row * half];
      for (std::size_t j = 0; j < half; j += lanes, to += lanes) {
        const Four values =
            hadamard({load(below + j), load(above + j), reversed(load(below - lanes - j)),
                      reversed(load(above - lanes - j))});
        for (std::size_t q = 0; q < 4; ++q) store(to + 2 * q * square, values[q]);
      }
    }
  }
  for (std::size_t k = 0; k < 8; ++k) {
    product(chords, half, half, {acrossChordsBack_[k / 2 % 2].data(), half},
            {&classes_[k * square], half}, {&partial_[k * slab], half});
  }
  for (std::size_t parity = 0; parity < 2; ++parity) {
    for (std::size_t c = 0; c < chords; ++c) {
      product(4, half, along, {&partial_[4 * parity * slab + c * half], slab},
              {&alongChordBack_[parity][c * along * half], along},
              {&folded_[4 * parity * quarter + c * along], quarter});
    }
  }
  const ComplexFloats& factor = factors_[plane * components_ + component];
  for (std::size_t i = 0; i < quarter; i += lanes) {
    const auto part = [&](std::size_t k) { return load(&folded_[k * quarter + i]); };
    const Four re = hadamard({part(0), part(3), part(5), -part(6)});
    const Four im = hadamard({part(1), -part(2), -part(4), -part(7)});
    for (std::size_t q = 0, node = i; q < 4; ++q, node += quarter) {
      const Lanes c = load(&factor.re[node]), d = load(&factor.im[node]);
      store(&pupil.re[node], load(&pupil.re[node]) + re[q] * c + im[q] * d);
      store(&pupil.im[node], load(&pupil.im[node]) + im[q] * c - re[q] * d);
    }
  }
}

}  // namespace zernike::retrieval
