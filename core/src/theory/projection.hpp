// The coefficients of a function on the disk, by the orthogonality (31).
// Equation numbers: Janssen, arXiv:1110.2369 (2011).
#pragma once

#include <cmath>

#include "zernike/basis/disk.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike {

/// The terms with n ≤ maxOrder of (1-ρ²)^α · smooth(x, y), in the ANSI order. Gauss nodes in ρ²
/// and even steps in θ make them exact where `smooth` is a polynomial of that degree.
std::vector<ComplexTerm> projectOnDisk(const std::function<ComplexArray(const Points&)>& smooth,
                                       int maxOrder, double alpha);

/// ∫ P_j · values ρ dρ by `rule`, for the polynomials P_j of the first `count` R_{|m|+2j}^{m,α}.
Vector radialMoments(int m, double alpha, const Rule& rule, Numbers values, int count);
/// The coefficients in those R of `values` times the edge factor that the rule's weights hold.
Vector radialCoefficients(int m, double alpha, const Rule& rule, Numbers values, int count);

/// The place of (n, m) in the ANSI order.
inline std::size_t placeOf(int n, int m) { return (n * (n + 2) + m) / 2; }

/// The angular factor of the real basis.
inline double realHarmonic(int m, double theta) {
  return m < 0 ? std::sin(-m * theta) : std::cos(m * theta);
}

template <class Terms>
int highestOrder(const Terms& terms) {
  int order = 0;
  for (const auto& term : terms) order = term.n > order ? term.n : order;
  return order;
}

}  // namespace zernike
