// A disk or a ring that moves in a rigid plate of radius b in free space: the open baffle of
// section 10. The pressure on the plate is Σ c_l R_{2l}^{0,1/2}(ρ/b).
//
// The velocity v jumps, so that series converges slowly. Its moments are therefore tapered, which
// leaves a smooth velocity ṽ for which the series ends. The rest v - ṽ lies close to the jump and
// is too fine to radiate: its sound does not reach the plate's edge, and is that in an infinite
// baffle. So with p∞ for Rayleigh's integral,
//   p[v] = p[ṽ] + p∞[v] - p∞[ṽ].
// The error falls exponentially with the length of the taper times the jump's distance from the
// edge, in the angle acos(ρ/b).
#pragma once

#include "galerkin.hpp"
#include "source.hpp"

namespace zernike::acoustics {

inline constexpr int mostPlateTerms = 1000;

int plateTerms(const DiskProblem& problem);

/// -∫ S_i S_j μ u du for the first `size` R_{2l}^{0,1/2} on a plate of the size `kb`.
Galerkin plateEquations(double kb, int size);

/// The problem with a given number of terms.
class Plate {
 public:
  Plate(const DiskProblem& problem, int terms);

  /// Without its force, its error and, unless asked for, its condition number.
  DiskSolution solve(const Galerkin& equations, Trial trial, bool withCondition) const;
  /// See DiskSolution::error.
  double errorOf(const DiskSolution& solution) const;
  ComplexArray pressure(const DiskSolution& solution, Numbers w, Numbers z) const;
  /// On both faces, between two radii of at most 1.
  Complex force(const DiskSolution& solution, double inner, double outer, RingRoute route) const;

 private:
  ComplexArray momentsOf(const Source& source) const;
  ComplexArray tapered(ComplexArray moments) const;
  /// ∫ p · test dS on the front.
  Complex reactionOn(const DiskSolution& solution, const Source& test,
                     const ComplexArray& moments) const;
  SourceDisk smoothed(const ComplexArray& moments) const;

  double k_;
  double radius_;
  double inner_;
  Vector taper_;
  Source velocity_;
  ComplexArray moments_;  // ∫ R_{2l}^{0,1/2}(x) ṽ(bx) x dx
  SourceDisk smooth_;     // ṽ
};

}  // namespace zernike::acoustics
