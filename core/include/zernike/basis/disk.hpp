// Modes and sums of modes at points (x[i], y[i]) of the plane. θ turns from +x to +y.
#pragma once

#include "zernike/basis/radial.hpp"

namespace zernike {

/// Z_n^{m,α}, equation (25).
ComplexArray diskMode(const Mode& mode, Numbers x, Numbers y,
                      EdgeFactor edge = EdgeFactor::janssen);

/// Σ value · Z_n^{m,α}.
ComplexArray complexSum(std::span<const ComplexTerm> terms, double alpha, Numbers x, Numbers y,
                        EdgeFactor edge = EdgeFactor::janssen);

/// The sum in the real basis.
Vector realSum(std::span<const RealTerm> terms, double alpha, Numbers x, Numbers y,
               EdgeFactor edge = EdgeFactor::janssen);

/// The same function in the complex basis.
std::vector<ComplexTerm> toComplexTerms(std::span<const RealTerm> terms, double alpha);

struct Points {
  Vector x;
  Vector y;
};

/// The centres of side × side pixels that cover [-1, 1]², row by row from the top.
Points pixelCentres(int side);

}  // namespace zernike
