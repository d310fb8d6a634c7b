// The light of one wavelength in the pupil, ready to be sampled.
// Points come in fours, (u, v), (-u, v), (u, -v), (-u, -v), which share nearly all the work.
#pragma once

#include <array>
#include <cmath>

#include "optics/lens.hpp"
#include "zernike/optics/system.hpp"

namespace zernike::optics {

/// The factors of cos(mθ) and sin(mθ): coefficients of n = m, m + 2, ..., or values on rings.
struct Harmonic {
  int m = 0;
  Vector cosine{};
  Vector sine{};
};

/// A real polynomial on the disk, by ascending m.
using Series = std::vector<Harmonic>;

/// Turns coefficients into values at the radii `rho`, without the edge factor.
Series onRings(const Series& series, double alpha, Numbers rho);

/// Points of the quadrant u, v ≥ 0.
struct RingNodes {
  Vector rho;                       // of each ring
  std::vector<std::uint32_t> ring;  // of each point
  Vector cosine;                    // of each point's θ
  Vector sine;

  std::size_t size() const { return ring.size(); }
  /// Adds a point to the last ring.
  void add(double cosTheta, double sinTheta);
};

/// Values at a point and its three mirror images.
using Quad = std::array<Complex, 4>;
using Quads = std::vector<Quad>;

/// Four times the part that is even in u and v, odd in u, odd in v, and odd in both.
inline Quad paritiesOf(const Quad& values) {
  const auto& [a, b, c, d] = values;
  return {(a + b) + (c + d), (a - b) + (c - d), (a + b) - (c + d), (a - b) - (c - d)};
}

struct Jones {
  Complex x;
  Complex y;
};

struct Beam : Lens {
  double alpha = 0;
  double obscuration = 0;
  Series wave;  // W, in waves of this wavelength
  Series real;  // the amplitude's polynomial
  Series imaginary;
  int waveOrder = 0;
  int amplitudeOrder = 0;
  double waveBound = 0;       // Σ of the terms' largest values, which rounding errors scale with
  double amplitudeBound = 0;  // Σ |terms|
  double steepness = 0;  // about the most that 2πW changes per radian of Chebyshev angle in ρ²

  std::vector<Jones> states;  // mutually incoherent; none in the scalar models
  double perLength = 1;       // NA/λ
  double perDepth = 1;        // f/z
  double energyFraction = 1;  // of this wavelength in the spectrum
  double focusFraction = 1;   // and in the intensity at the focus of the clear pupil

  /// The field of the clear pupil at focus.
  double clearField() const { return states.empty() ? pi : vectorField(); }
  /// Arithmetic operations to evaluate the polynomials on one ring.
  double ringCost() const;

  /// The pupil without its edge factor, times the ring's `factor`. In the vector model this
  /// includes the aplanatic factor 1/sqrt(cos).
  Quads sample(const RingNodes& nodes, Numbers factor) const;

  /// The fields whose intensities add: x, y and z for each state, or the one scalar field.
  int components() const { return states.empty() ? 1 : 3 * static_cast<int>(states.size()); }
  /// One of them, from what `sample` gave.
  Quads component(int which, const RingNodes& nodes, Quads values) const;
};

/// One beam for each wavelength that has weight, in axes rotated by `angle`. Checks the system.
std::vector<Beam> beamsOf(const System& system, double angle = 0);

/// The defocus f of each depth z, within limits::defocus.
Vector defocusOf(const Beam& beam, Numbers z);

/// ∫|P|² over all components. Fails if it is infinite or 0; `needer` is named in the message.
double energyOf(const Beam& beam, std::string_view needer);

/// Rings and weights for ∫∫ (1-ρ²)^exponent g dA = Σ weight · (the mean of g on the ring).
/// It is a Gauss rule in the cosine of the ray, in which every model is smooth up to NA = index;
/// that is a rule in ρ² when the aperture is small.
struct Rings {
  Vector rho;
  Vector weight;
};
Rings ringsOf(const Beam& beam, int count, double exponent);

}  // namespace zernike::optics
