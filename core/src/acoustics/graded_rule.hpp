#pragma once

#include <algorithm>
#include <cmath>

#include "zernike/numerics/quadrature.hpp"

namespace zernike::acoustics {

/// For an integrand on [0, π/2] that is φ^exponent times a function with a singularity at
/// φ = i·gap. Panels are at most `widest` long.
inline Rule gradedRule(double exponent, double gap, double widest) {
  constexpr int count = 24;
  const double first = gap > 0 ? std::min(gap, widest) : widest;
  Rule rule = gaussJacobi(count, 0, exponent);
  for (int i = 0; i < count; ++i) {
    rule.weights[i] *= first / 2 / std::pow(1 + rule.nodes[i], exponent);
    rule.nodes[i] = first * (1 + rule.nodes[i]) / 2;
  }
  const Rule plain = gaussLegendre(count, 0, 1);
  for (double from = first; from < pi / 2;) {
    const double to = std::min({4 * from, from + widest, pi / 2});
    for (int i = 0; i < count; ++i) {
      rule.nodes.push_back(from + (to - from) * plain.nodes[i]);
      rule.weights.push_back((to - from) * plain.weights[i]);
    }
    from = to;
  }
  return rule;
}

}  // namespace zernike::acoustics
