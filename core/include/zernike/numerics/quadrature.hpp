// Gauss rules. A rule of n nodes is exact for polynomials of degree 2n - 1.
// Source: Golub and Welsch, Math. Comp. 23, 1969.
#pragma once

#include "zernike/numerics/arrays.hpp"

namespace zernike {

struct Rule {
  Vector nodes;  // ascending
  Vector weights;
  std::size_t size() const { return nodes.size(); }
};

/// For ∫ (1-x)^a (1+x)^b g(x) dx over [-1, 1]; a, b > -1. Exactly symmetric when a = b.
/// Recent rules are kept, so asking again costs a copy.
Rule gaussJacobi(int count, double a, double b);

/// For ∫ g(x) dx over [from, to].
Rule gaussLegendre(int count, double from = -1, double to = 1);

/// For ∫ (1-ρ²)^α g(ρ) ρ dρ over [inner, 1]; the polynomials are in ρ².
Rule radialRule(int count, double alpha, double inner = 0);

}  // namespace zernike
