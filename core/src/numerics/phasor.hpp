// Complex arithmetic that inlines, and exp(2πi·turns) for two angles at once.
#pragma once

#include <array>

#include "numerics/simd.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {

using simd::Pair;

/// a·b without the library's recovery of infinities, which keeps it from being inlined.
inline Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}
inline double times(double a, double b) { return a * b; }

/// a/b without the library's scaling, for |b| between 1e-150 and 1e150.
inline Complex over(Complex a, Complex b) { return times(a, conj(b)) * (1 / std::norm(b)); }

struct Phasors {
  Pair cosine;
  Pair sine;
  Complex operator[](int i) const { return {cosine[i], sine[i]}; }
};

/// For |turns| < 2^51. Integer turns drop out exactly; then Taylor's series for half the angle.
inline Phasors phasors(Pair turns) {
  constexpr int degree = 21;
  static constexpr auto taylor = [] {
    std::array<double, degree + 1> terms{1};
    for (int k = 1; k <= degree; ++k) terms[k] = terms[k - 1] / (k % 2 == 0 ? -k : k);
    return terms;
  }();
  constexpr double rounder = 0x1.8p52;
  const Pair half = pi * (turns - ((turns + rounder) - rounder));
  const Pair square = half * half;
  Pair cosine{};
  Pair sine{};
#pragma GCC unroll 11
  for (int k = degree; k > 0; k -= 2) {
    sine = sine * square + taylor[k];
    cosine = cosine * square + taylor[k - 1];
  }
  sine *= half;
  return {(cosine - sine) * (cosine + sine), 2 * sine * cosine};
}

/// exp(2πi·turns[k]) for every k.
inline ComplexArray phasors(Numbers turns) {
  ComplexArray result(turns.size());
  for (std::size_t k = 0; k < turns.size(); k += 2) {
    const std::size_t next = k + 1 < turns.size() ? k + 1 : k;
    const Phasors both = phasors(Pair{turns[k], turns[next]});
    result.set(k, both[0]);
    result.set(next, both[1]);
  }
  return result;
}

}  // namespace zernike
