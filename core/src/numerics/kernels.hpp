// The kernel of every matrix product, in single and double precision: a tile of results stays in
// registers while it gathers one outer product after another (Goto and van de Geijn, ACM Trans.
// Math. Softw. 34, 2008).
#pragma once

#include <array>

#include "simd.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike::simd {

/// Σ_k a(row, k) · b(k, column) over k < depth, row by row with `Across` registers to a row.
/// a(row, k) is a.data[row · a.stride + k · step].
template <int Rows, int Across, class Number>
[[gnu::always_inline]] inline auto tileProduct(std::size_t depth, Block<const Number> a,
                                               std::size_t step, Block<const Number> b) {
  std::array<decltype(load(b.data)), Rows * Across> sums{};
  for (; depth > 0; --depth, a.data += step, b.data += b.stride) {
#pragma GCC unroll 8
    for (int i = 0; i < Rows * Across; ++i) {
      sums[i] += a.data[i / Across * a.stride] * load(b.data + i % Across * width<Number>);
    }
  }
  return sums;
}

/// Writes that tile to c, or adds it.
template <int Rows, int Across, class Number>
void multiplyTile(std::size_t depth, Block<const Number> a, Block<const Number> b, Block<Number> c,
                  bool accumulate) {
  const auto sums = tileProduct<Rows, Across>(depth, a, 1, b);
#pragma GCC unroll 8
  for (int i = 0; i < Rows * Across; ++i) {
    Number* const to = c.data + i / Across * c.stride + i % Across * width<Number>;
    store(to, accumulate ? load(to) + sums[i] : sums[i]);
  }
}

/// c = a·b, or c += a·b, for an `a` of `Rows` rows.
template <int Rows, class Number>
inline void multiplyRows(std::size_t depth, std::size_t columns, Block<const Number> a,
                         Block<const Number> b, Block<Number> c, bool accumulate) {
  constexpr std::size_t step = width<Number>;
  for (; columns >= 2 * step; columns -= 2 * step, b.data += 2 * step, c.data += 2 * step) {
    multiplyTile<Rows, 2>(depth, a, b, c, accumulate);
  }
  if (columns >= step) multiplyTile<Rows, 1>(depth, a, b, c, accumulate);
  for (std::size_t j = columns - columns % step; j < columns; ++j) {
    for (int i = 0; i < Rows; ++i) {
      Number sum = accumulate ? c.data[i * c.stride + j] : 0;
      for (std::size_t k = 0; k < depth; ++k) {
        sum += a.data[i * a.stride + k] * b.data[k * b.stride + j];
      }
      c.data[i * c.stride + j] = sum;
    }
  }
}

}  // namespace zernike::simd
