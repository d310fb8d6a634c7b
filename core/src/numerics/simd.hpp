// Two doubles or four floats in one register, and the loops over arrays that use them. GCC's vector
// extensions serve native code and WebAssembly alike.
#pragma once

#include <cstring>
#include <type_traits>

namespace zernike::simd {

using Pair = double __attribute__((vector_size(16)));
using Lanes = float __attribute__((vector_size(16)));

/// How many numbers a register holds.
template <class Number>
inline constexpr std::size_t width = 16 / sizeof(Number);

template <class Number>
inline auto load(const Number* from) {
  std::conditional_t<std::is_same_v<Number, double>, Pair, Lanes> value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

inline void store(double* to, Pair value) { std::memcpy(to, &value, sizeof value); }
inline void store(float* to, Lanes value) { std::memcpy(to, &value, sizeof value); }

inline double sumOf(Pair value) { return value[0] + value[1]; }
inline double sumOf(Lanes value) { return double{value[0]} + value[1] + value[2] + value[3]; }

/// Σ x[i]·y[i], in four chains that do not wait for each other.
template <class Number>
inline double dot(const Number* x, const Number* y, std::size_t count) {
  constexpr std::size_t step = width<Number>;
  decltype(load(x)) a{}, b{}, c{}, d{};
  std::size_t i = 0;
  for (; i + 4 * step <= count; i += 4 * step) {
    a += load(x + i) * load(y + i);
    b += load(x + i + step) * load(y + i + step);
    c += load(x + i + 2 * step) * load(y + i + 2 * step);
    d += load(x + i + 3 * step) * load(y + i + 3 * step);
  }
  for (; i + step <= count; i += step) a += load(x + i) * load(y + i);
  double sum = sumOf((a + b) + (c + d));
  for (; i < count; ++i) sum += x[i] * y[i];
  return sum;
}

/// y += factor · x.
template <class Number>
inline void addScaled(Number* y, Number factor, const Number* x, std::size_t count) {
  constexpr std::size_t step = width<Number>;
  const Number* const end = x + count;
  for (const Number* bulk = end - count % (2 * step); x != bulk; x += 2 * step, y += 2 * step) {
    store(y, load(y) + factor * load(x));
    store(y + step, load(y + step) + factor * load(x + step));
  }
#pragma GCC unroll 1
  while (x != end) *y++ += factor * *x++;
}

}  // namespace zernike::simd
