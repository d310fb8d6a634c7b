// The two design problems of section 10. One of p and ∂p/∂z = -ikv is wanted on the front of the
// disk, and the other is found as Σ c_l R_{2l}^{0,α}, which is 0 in the plane outside the disk:
//   gradient wanted: the pressure, α = +1/2, of a disk in free space;
//   pressure wanted: the gradient, α = -1/2, of a disk in an infinite baffle.
// The mismatch is made orthogonal to the first L of these functions (Galerkin's method).
// With a wanted gradient the disk may lie in a rigid open baffle, and may be a ring with a rigid
// centre. The functions then cover that whole plate; see src/acoustics/plate.hpp.
// Equation and section numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include "zernike/acoustics/piston.hpp"

namespace zernike {

enum class Wanted { gradient, pressure };

/// R_{2l}^{0,α} as in (131), or the powers (1-ρ²)^(l+α) of Streng and Mellow as in (130).
enum class Trial { zernike, powers };

struct DiskProblem {
  double ka = 1;
  Wanted wanted = Wanted::pressure;
  ComplexArray target;  // the wanted function, in the classical R_{2j}^0
  double baffle = 1;    // the outer radius of the plate; ka · baffle is at most limits::ka
  double inner = 0;     // the plate stands still within this radius
};

/// Whether a part of the plate stands still, so that the velocity jumps.
inline bool hasRigidPart(const DiskProblem& problem) {
  return problem.baffle != 1 || problem.inner != 0;
}

struct DiskSolution {
  double alpha = 0;
  ComplexArray coefficients;  // of R_{2l}^{0,α}(ρ/baffle); of the smoothed velocity, if that jumps
  ComplexArray trialCoefficients;  // of the trial functions
  // The largest mismatch at 32 radii, over the largest wanted value. If the velocity jumps, also
  // the pressure in the plane beyond the plate, over the largest one on it.
  double error = 0;
  double condition = 0;  // of the L × L system in the 1-norm
  Complex force;         // ∫ p dS where it moves: both faces in free space, the front in a wall
  Complex power;         // ∫ p v* dS likewise, without a factor ½
  Complex volumeVelocity;
  Complex impedance;  // power / (area · |mean v|²); infinite if the disk moves no net volume
};

/// The number of terms L that solves the problem to rounding, or if the velocity jumps as far as
/// DiskSolution::error says.
int diskTerms(const DiskProblem& problem);

/// One solution for each L in `terms`. They share their integrals.
std::vector<DiskSolution> solveDisk(const DiskProblem& problem, std::span<const int> terms,
                                    Trial trial = Trial::zernike);

/// The impedance of the solution with diskTerms, for a fraction of the cost of solveDisk.
Complex diskImpedance(const DiskProblem& problem);

/// The pressure in front of the disk, z ≥ 0; [z][w]. In free space p(w, -z) = -p(w, z).
ComplexArray diskPressure(const DiskProblem& problem, const DiskSolution& solution, Numbers w,
                          Numbers z);

/// That pressure on the front of the plate, or the velocity for a wanted pressure, at w < baffle.
ComplexArray diskUnknown(const DiskProblem& problem, const DiskSolution& solution, Numbers w);

/// At angles from the axis within ±π, or within ±π/2 for a wanted pressure.
FarField diskFarField(const DiskProblem& problem, const DiskSolution& solution, Numbers angles);

struct DiskRings {
  ComplexArray force;
  ComplexArray volumeVelocity;
};

/// Theorem 10.2, or Gauss quadrature as its check.
enum class RingRoute { theorem, quadrature };

/// On the rings between ascending `edges` in [0, 1].
DiskRings diskRings(const DiskProblem& problem, const DiskSolution& solution, Numbers edges,
                    RingRoute route = RingRoute::theorem);

}  // namespace zernike
