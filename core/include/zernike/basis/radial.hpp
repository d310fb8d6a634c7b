// R_n^{m,α}(ρ) = (1-ρ²)^α ρ^|m| P_p^{(α,|m|)}(2ρ²-1), equation (26), for ρ ≥ 0.
// It is 0 for ρ > 1, and infinite at ρ = 1 when α < 0.
// Equation and theorem numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include <functional>

#include "zernike/basis/mode.hpp"

namespace zernike {

/// The power of 1-ρ² in front: α as in the paper, α/2 as Tango has it, or none, which leaves
/// the disk polynomials (27). Polynomials go on past ρ = 1.
enum class EdgeFactor { janssen, tango, none };

/// Steps through n = |m|, |m| + 2, ... at fixed m and α, on many radii at once.
/// It does not check its arguments.
class RadialSweep {
 public:
  RadialSweep(int m, double alpha, Numbers rho, EdgeFactor edge = EdgeFactor::janssen);

  /// Starts again at n = |m|, on the same radii.
  void restart(int m);
  /// n becomes n + 2.
  void advance();
  /// R at the current n; valid until the next call.
  Numbers values();

 private:
  void rescale();

  double alpha_;
  int m_ = 0;
  int step_ = 0;
  Vector rho_;
  Vector distance_;                // ρ² or 1-ρ², whichever is smaller
  std::vector<std::size_t> runs_;  // ends of the runs of radii on one side of ρ² = 1/2
  Vector edge_;
  Vector power_;  // ρ^m = power_ · 2^powerExponent_
  std::vector<int> powerExponent_;
  Vector value_;  // ρ^m P = value_ · 2^exponent_
  Vector difference_;
  std::vector<int> exponent_;
  Vector factor_;  // edge_ · 2^exponent_
  Vector result_;
  bool scaled_ = false;
};

Vector radial(const Mode& mode, Numbers rho, EdgeFactor edge = EdgeFactor::janssen);

/// Σ_j coefficients[j] · R_{|m|+2j}^{m,α}(ρ).
Vector radialSum(int m, double alpha, Numbers coefficients, Numbers rho,
                 EdgeFactor edge = EdgeFactor::janssen);

/// The number of modes with m ≥ 0 and n ≤ maxOrder. Checks the arguments of a table.
std::size_t radialTableRows(int maxOrder, double alpha, Numbers rho);

/// Hands each row of radialTable to `take`, in no fixed order, without storing the table.
void forEachRadial(int maxOrder, double alpha, Numbers rho,
                   const std::function<void(std::size_t row, Numbers values)>& take);

/// [mode][rho], with the modes by n and then by m ≥ 0.
Vector radialTable(int maxOrder, double alpha, Numbers rho);

}  // namespace zernike
