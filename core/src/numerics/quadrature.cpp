#include "zernike/numerics/quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "numerics/jacobi_step.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/solve.hpp"
#include "zernike/numerics/special.hpp"

namespace zernike {
namespace {

/// The nodes, to about 1e-15 absolutely, as eigenvalues of the Jacobi matrix (Golub and Welsch).
Vector roughNodes(int count, double a, double b) {
  Vector diagonal(count, (b - a) / (a + b + 2));
  Vector beside(count - 1);
  for (int k = 1; k < count; ++k) {
    const double t = 2 * k + a + b;
    diagonal[k] = (b * b - a * a) / (t * (t + 2));
    const double last = k == 1 ? 1 : k * (k + a + b) / (t - 1);
    beside[k - 1] = 2 / t * std::sqrt((k + a) * (k + b) * last / (t + 1));
  }
  return tridiagonalEigenvalues(diagonal, beside);
}

/// Polishes zeros of P_count^(a,b), given as distances u = (1-x)/2, and returns their weights.
/// Newton's method in u keeps the weights next to a singular end accurate.
Vector polish(int count, double a, double b, Vector& u) {
  const std::size_t size = u.size();
  Vector slope;
  for (int pass = 0; pass < 2; ++pass) {
    Vector value(size, 1);
    Vector difference(size);
    Vector differenceSlope(size);
    slope.assign(size, 0);
    for (int k = 0; k < count; ++k) {
      const JacobiStep step(k, a, b);
      for (std::size_t i = 0; i < size; ++i) {
        differenceSlope[i] =
            step.carry * differenceSlope[i] - step.pull * (u[i] * slope[i] + value[i]);
        difference[i] = step.carry * difference[i] - step.pull * u[i] * value[i];
        slope[i] = step.growth * slope[i] + differenceSlope[i];
        value[i] = step.growth * value[i] + difference[i];
      }
    }
    for (std::size_t i = 0; i < size; ++i) u[i] -= value[i] / slope[i];
  }
  const double low = std::min(a, b);  // the shorter Pochhammer symbols overflow later
  const double scale = std::exp2(a + b + 1) * pochhammer(count + 1, low) /
                       pochhammer(count + 1 + (a + b - low), low);
  Vector weights(size);
  for (std::size_t i = 0; i < size; ++i) {
    weights[i] = scale / slope[i] / (u[i] * (1 - u[i]) * slope[i]);
  }
  return weights;
}

Rule computeRule(int count, double a, double b) {
  Rule rule{roughNodes(count, a, b), Vector(count)};
  Vector& x = rule.nodes;
  const int negative = a == b ? count / 2 : std::lower_bound(x.begin(), x.end(), 0.0) - x.begin();
  for (const int side : {1, -1}) {
    const int first = side > 0 ? negative : 0;
    Vector u(side > 0 ? count - negative : negative);
    if (side < 0 && a == b) {
      for (int i = 0; i < negative; ++i) {
        x[i] = -x[count - 1 - i];
        rule.weights[i] = rule.weights[count - 1 - i];
      }
      if (count % 2 == 1) x[negative] = 0;
      break;
    }
    for (std::size_t i = 0; i < u.size(); ++i) u[i] = (1 - side * x[first + i]) / 2;
    const Vector weights = side > 0 ? polish(count, a, b, u) : polish(count, b, a, u);
    for (std::size_t i = 0; i < u.size(); ++i) {
      x[first + i] = side * (1 - 2 * u[i]);
      rule.weights[first + i] = weights[i];
    }
  }
  for (const double weight : rule.weights) {
    if (!std::isfinite(weight)) {
      fail(ErrorCode::limit, {"a Gauss rule of ", count, " nodes with the exponents ", a, " and ",
                              b, " is past the range of double precision"});
    }
  }
  return rule;
}

}  // namespace

Rule gaussJacobi(int count, double a, double b) {
  requireAtLeast("the number of nodes", count, 1);
  requireWithin(limits::nodes, "the number of nodes needed", count);
  if (!(a > -1 && b > -1)) reject({"Gauss exponents must be above -1; got ", a, " and ", b});
  struct Kept {
    double a;
    double b;
    Rule rule;
  };
  thread_local std::deque<Kept> recent;
  for (const Kept& kept : recent) {
    if (kept.rule.size() == count && kept.a == a && kept.b == b) return kept.rule;
  }
  if (recent.size() == 48) recent.pop_back();
  recent.push_front({a, b, computeRule(count, a, b)});
  return recent.front().rule;
}

Rule gaussLegendre(int count, double from, double to) {
  Rule rule = gaussJacobi(count, 0, 0);
  const double half = (to - from) / 2;
  for (double& node : rule.nodes) node = (from + to) / 2 + half * node;
  for (double& weight : rule.weights) weight *= half;
  return rule;
}

Rule radialRule(int count, double alpha, double inner) {
  Rule rule = gaussJacobi(count, alpha, 0);
  const double half = (1 - inner) * (1 + inner) / 2;  // ρ² = inner² + half·(1 + x)
  const double scale = std::pow(half, alpha + 1) / 2;
  for (double& node : rule.nodes) node = std::sqrt(inner * inner + half * (1 + node));
  for (double& weight : rule.weights) weight *= scale;
  return rule;
}

}  // namespace zernike
