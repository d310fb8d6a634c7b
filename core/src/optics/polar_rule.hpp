// The quadrature of (6): Gauss-Jacobi rings, which take in the edge factor and the obscuration
// exactly, with evenly spaced points on each. What is left of the integrand is smooth, so both
// directions converge faster than any power.
//
// The points of a ring follow from a bound: the error of N points is at most 2·exp(-Nτ) times the
// integrand's size on the strip |Im θ| ≤ τ. The rings are estimated from the bandwidth, and then
// increased until two rules agree at the corners of the region and at points within it.
// Pupils that are not smooth in ρ² take their rings from panel_rule.hpp.
// The bound: Trefethen and Weideman, SIAM Review 56, 2014.
#pragma once

#include "optics/beam.hpp"
#include "zernike/optics/field.hpp"

namespace zernike::optics {

/// What a rule must serve: |x| and |y| up to these, in λ/NA, and a range of defocus.
struct FocalRegion {
  double x = 0;
  double y = 0;
  double leastDefocus = 0;
  double mostDefocus = 0;

  static FocalRegion of(double x, double y, Numbers defocus);
};

/// The size of a rule, as estimated before it is made.
struct RuleSize {
  double rings = 0;
  double nodes = 0;  // in one quadrant
};

RuleSize estimateRule(const Beam& beam, const FocalRegion& region);

struct SampledBeam {
  RingNodes nodes;  // ring by ring
  Quads values;     // Beam::sample, with the weights
};

/// With a `bandwidth`, every ring has the same points, which hold only the harmonics up to it.
SampledBeam sampleBeam(const Beam& beam, FocalRegion region, std::optional<int> bandwidth = {});

/// Σ values · cos(mθ) and Σ values · sin(mθ) over the points of one ring: [m][cosine, sine].
std::vector<Complex> harmonicsOf(const RingNodes& nodes, const Quads& values, std::size_t first,
                                 std::size_t end, std::size_t count);

/// Evenly spaced points on each ring, enough for the harmonics up to `spokes`. The ring's weight
/// becomes that of one point.
RingNodes spreadOver(const Beam& beam, Rings& rings, Vector spokes);
/// Multiplies values at such points by the spiders' shadow, cut off at those harmonics.
void shadowRings(const Beam& beam, const RingNodes& nodes, Numbers bandwidths, Quads& values);

/// For each ring, the harmonic past which the integrand for |(x, y)| ≤ radius holds only rounding.
Vector angularBandwidths(const Beam& beam, Numbers rho, double radius);

class FoldedAxis;

/// Arithmetic operations that `propagate` takes.
double propagationCost(const RuleSize& size, const FoldedAxis& x, const FoldedAxis& y,
                       std::size_t planes);

/// The sum (6) over weighted `values`, for each defocus.
void propagate(const Beam& beam, const RingNodes& nodes, const Quads& values, const FoldedAxis& x,
               const FoldedAxis& y, Numbers defocus, const PlaneSink& take);

}  // namespace zernike::optics
