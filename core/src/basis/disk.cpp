#include "zernike/basis/disk.hpp"

#include <algorithm>
#include <cmath>

#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

void requirePoints(Numbers x, Numbers y) {
  if (x.size() != y.size()) {
    reject({"x and y must have the same length; got ", x.size(), " and ", y.size()});
  }
  requireFinite("x", x);
  requireFinite("y", y);
}

/// Adds the terms, sorted by |m| and then n, at a few points.
void addTerms(std::span<const ComplexTerm> terms, double alpha, Numbers x, Numbers y,
              EdgeFactor edge, double* re, double* im) {
  const std::size_t size = x.size();
  Vector rho(size);
  ComplexArray step(size);  // exp(iθ)
  ComplexArray turn(size);  // exp(i|m|θ)
  for (std::size_t i = 0; i < size; ++i) {
    rho[i] = std::sqrt(x[i] * x[i] + y[i] * y[i]);
    step.set(i, rho[i] > 0 ? Complex(x[i] / rho[i], y[i] / rho[i]) : 1);
    turn.re[i] = 1;
  }
  RadialSweep sweep(0, alpha, rho, edge);
  int m = 0;
  int n = 0;
  for (const ComplexTerm& term : terms) {
    if (m < std::abs(term.m)) {
      for (; m < std::abs(term.m); ++m) {
        for (std::size_t i = 0; i < size; ++i) {
          const double cosine = turn.re[i] * step.re[i] - turn.im[i] * step.im[i];
          turn.im[i] = turn.re[i] * step.im[i] + turn.im[i] * step.re[i];
          turn.re[i] = cosine;
        }
      }
      sweep.restart(n = m);
    }
    for (; n < term.n; n += 2) sweep.advance();
    const Numbers values = sweep.values();
    const double a = term.value.real();
    const double b = term.value.imag();
    const double sign = term.m < 0 ? -1 : 1;
    for (std::size_t i = 0; i < size; ++i) {
      re[i] += values[i] * (a * turn.re[i] - sign * b * turn.im[i]);
      im[i] += values[i] * (b * turn.re[i] + sign * a * turn.im[i]);
    }
  }
}

ComplexArray sumOf(std::vector<ComplexTerm> terms, double alpha, Numbers x, Numbers y,
                   EdgeFactor edge) {
  requireAlpha(alpha);
  requirePoints(x, y);
  std::erase_if(terms, [](const ComplexTerm& term) { return term.value == 0.0; });
  std::sort(terms.begin(), terms.end(), [](const ComplexTerm& a, const ComplexTerm& b) {
    return std::pair(std::abs(a.m), a.n) < std::pair(std::abs(b.m), b.n);
  });
  double steps = terms.size();
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i + 1 == terms.size() || std::abs(terms[i + 1].m) != std::abs(terms[i].m))
      steps += terms[i].n;
  }
  requireWithin(limits::work, "the terms times the points", 12 * steps * x.size());
  ComplexArray sum(x.size());
  constexpr std::size_t block = 256;  // the working arrays stay in the cache
  for (std::size_t first = 0; first < x.size() && !terms.empty(); first += block) {
    const std::size_t size = std::min(block, x.size() - first);
    addTerms(terms, alpha, x.subspan(first, size), y.subspan(first, size), edge, &sum.re[first],
             &sum.im[first]);
  }
  return sum;
}

}  // namespace

ComplexArray diskMode(const Mode& mode, Numbers x, Numbers y, EdgeFactor edge) {
  requireMode(mode);
  return sumOf({{mode.n, mode.m, 1}}, mode.alpha, x, y, edge);
}

ComplexArray complexSum(std::span<const ComplexTerm> terms, double alpha, Numbers x, Numbers y,
                        EdgeFactor edge) {
  requireTerms("terms", terms);
  return sumOf({terms.begin(), terms.end()}, alpha, x, y, edge);
}

Vector realSum(std::span<const RealTerm> terms, double alpha, Numbers x, Numbers y,
               EdgeFactor edge) {
  requireTerms("terms", terms);
  std::vector<ComplexTerm> halves;  // sin = Re(-i·exp), so the sum is their real part
  for (const RealTerm& term : terms) {
    const double size = term.value * realScale({term.n, term.m, alpha});
    halves.push_back({term.n, std::abs(term.m), term.m < 0 ? Complex(0, -size) : size});
  }
  return sumOf(std::move(halves), alpha, x, y, edge).re;
}

std::vector<ComplexTerm> toComplexTerms(std::span<const RealTerm> terms, double alpha) {
  requireTerms("terms", terms);
  std::vector<ComplexTerm> result;
  int maxOrder = 0;
  for (const RealTerm& term : terms) maxOrder = std::max(maxOrder, term.n);
  std::vector<int> places((maxOrder + 1) * (maxOrder + 2) / 2, -1);
  const auto add = [&](int n, int m, Complex value) {
    int& place = places[(n * (n + 2) + m) / 2];
    if (place < 0) {
      place = static_cast<int>(result.size());
      result.push_back({n, m, 0});
    }
    result[place].value += value;
  };
  for (const RealTerm& term : terms) {
    const double half = term.value * realScale({term.n, term.m, alpha}) / 2;
    const Complex forward = term.m < 0 ? Complex(0, -half) : half;
    add(term.n, std::abs(term.m), forward);
    add(term.n, -std::abs(term.m), std::conj(forward));
  }
  return result;
}

Points pixelCentres(int side) {
  requireAtLeast("side", side, 1);
  requireWithin(limits::values, "side squared", 2.0 * side * side);
  const Vector axis = linspace(1.0 / side - 1, 1 - 1.0 / side, side);
  Points points;
  points.x.reserve(axis.size() * side);
  points.y.reserve(axis.size() * side);
  for (const double down : axis) {
    points.x.insert(points.x.end(), axis.begin(), axis.end());
    points.y.insert(points.y.end(), side, -down);
  }
  return points;
}

}  // namespace zernike
