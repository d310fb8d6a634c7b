// The light of one wavelength in the pupil, ready to be sampled.
// Points come in fours, (u, v), (-u, v), (u, -v), (-u, -v), which share nearly all the work.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "optics/layers.hpp"
#include "optics/vanes.hpp"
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
  Vector rho;                         // of each ring
  std::vector<std::uint32_t> ring{};  // of each point
  Vector cosine{};                    // of each point's θ
  Vector sine{};

  std::size_t size() const { return ring.size(); }
  /// The cosine and the sine at mirror image k of point i, in the order of a Quad.
  std::array<double, 2> mirrored(std::size_t i, int k) const {
    return {k % 2 == 0 ? cosine[i] : -cosine[i], k < 2 ? sine[i] : -sine[i]};
  }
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

using Mirrored = std::array<double, 4>;

/// What happens to the light at some nodes, on its way to one plane.
struct Rays {
  std::vector<Transfer> transfers;  // of each ring
  // The retarder at each point is same + i·[[straight, diagonal], [diagonal, -straight]].
  std::vector<Mirrored> same;
  std::vector<Mirrored> straight;
  std::vector<Mirrored> diagonal;
};

struct Beam : Lens {
  double alpha = 0;
  double obscuration = 0;
  Vanes vanes;
  Series wave;  // W, in waves of this wavelength
  Series real;  // the amplitude's polynomial
  Series imaginary;
  Series straight;  // the birefringence, in waves of this wavelength
  Series diagonal;
  int vortex = 0;
  int waveOrder = 0;
  int amplitudeOrder = 0;
  double waveBound = 0;       // Σ of the terms' largest values, which rounding errors scale with
  double amplitudeBound = 0;  // Σ |terms|
  double steepness = 0;  // about the most that 2πW changes per radian of Chebyshev angle in ρ²

  std::vector<Jones> states;  // mutually incoherent; none in the scalar models
  bool turns = false;         // the states are along the radius and around, not along x and y
  std::vector<Direction> directions;  // those of the field that count: x, y and z, or the dipole's
  std::optional<Layers> layers;
  double perLength = 1;       // NA/λ
  double perDepth = 1;        // f/z
  double energyFraction = 1;  // of this wavelength in the spectrum
  double focusFraction = 1;   // and in the intensity at the focus of the clear pupil

  bool birefringent() const { return !straight.empty() || !diagonal.empty(); }
  /// Whether the mean over each ring is a smooth function of ρ².
  bool smooth() const { return !layers && !turns && vortex == 0 && vanes.empty(); }
  /// The radius within which nothing passes.
  double inner() const { return std::max(obscuration, vanes.hub()); }
  /// Refraction adds the harmonics up to 2, and a polarization that turns adds one more.
  int addedHarmonics() const { return std::abs(vortex) + (states.empty() ? 0 : turns ? 3 : 2); }
  /// The field of the clear pupil at focus.
  double clearField() const { return states.empty() ? pi : vectorField(); }
  /// Arithmetic operations to evaluate the polynomials on one ring.
  double ringCost() const;

  /// The pupil without its edge factor and its spiders, times the ring's `factor`. In the vector
  /// model this includes the aplanatic factor 1/sqrt(cos).
  Quads sample(const RingNodes& nodes, Numbers factor) const;
  /// Gives `hidden` to the values behind the spiders.
  void shadow(const RingNodes& nodes, Quads& values, Complex hidden = 0) const;

  /// With layers this holds all that the plane z does, and without them nothing of it.
  Transfer transferAt(double rho, double z) const {
    return layers ? layers->at(rho, z) : refracted(rho);
  }
  /// The factors on the rings for a defocus f, past the plane of the transfers if there are layers.
  ComplexArray defocusFactors(Numbers rho, double defocus) const;
  Rays raysOf(const RingNodes& nodes, double z) const;
  /// The Jones vector of a state behind the retarder, at mirror image k of point i.
  Jones entering(std::size_t state, const RingNodes& nodes, const Rays& rays, std::size_t i,
                 int k) const;

  /// The fields whose intensities add: each direction for each state, or the one scalar field.
  int components() const {
    return states.empty() ? 1 : static_cast<int>(directions.size() * states.size()) - sharesCross();
  }
  /// In unpolarized light E_y of the state x is E_x of the state y, and stands for both.
  bool sharesCross() const { return directions.size() * states.size() == 6 && !birefringent(); }
  struct Component {
    std::size_t state;
    Direction direction;  // times the weight of the component's amplitude
  };
  /// In the vector model.
  Component componentAt(int which) const;
  /// One of them, from what `sample` gave.
  Quads component(int which, const RingNodes& nodes, const Rays& rays, Quads values) const;
};

/// One beam for each wavelength that has weight, in axes rotated by `angle`. Checks the system.
std::vector<Beam> beamsOf(const System& system, double angle = 0);

/// The defocus f of each depth z, within limits::defocus, and below the top of the sample.
Vector defocusOf(const Beam& beam, Numbers z);

/// The pupil as it is given, without its birefringence.
Beam scalarBeamOf(Pupil pupil);

/// Rings and weights for ∫∫ (1-ρ²)^exponent g dA = Σ weight · (the mean of g on the ring).
/// It is a Gauss rule in the cosine of the ray, in which every model is smooth up to NA = index;
/// that is a rule in ρ² when the aperture is small.
struct Rings {
  Vector rho;
  Vector weight;
};
Rings ringsOf(const Beam& beam, int count, double exponent);

}  // namespace zernike::optics
