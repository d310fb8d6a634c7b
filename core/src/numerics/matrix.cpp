#include "zernike/numerics/matrix.hpp"

#include <algorithm>
#include <array>

#include "numerics/simd.hpp"

namespace zernike {
namespace {

using namespace simd;

/// A tile of Rows × 4 results, held in registers.
template <int Rows>
void tile(std::size_t inner, Block<const double> a, Block<const double> b, Block<double> c,
          bool accumulate) {
  std::array<Pair, Rows> left{};
  std::array<Pair, Rows> right{};
  for (std::size_t k = 0; k < inner; ++k) {
    const Pair b0 = load(b.data + k * b.stride);
    const Pair b1 = load(b.data + k * b.stride + 2);
#pragma GCC unroll 4
    for (int i = 0; i < Rows; ++i) {
      const double factor = a.data[i * a.stride + k];
      left[i] += factor * b0;
      right[i] += factor * b1;
    }
  }
#pragma GCC unroll 4
  for (int i = 0; i < Rows; ++i) {
    double* row = c.data + i * c.stride;
    store(row, accumulate ? load(row) + left[i] : left[i]);
    store(row + 2, accumulate ? load(row + 2) + right[i] : right[i]);
  }
}

template <int Rows>
void band(std::size_t inner, std::size_t columns, Block<const double> a, Block<const double> b,
          Block<double> c, bool accumulate) {
  std::size_t j = 0;
  for (; j + 4 <= columns; j += 4) {
    tile<Rows>(inner, a, {b.data + j, b.stride}, {c.data + j, c.stride}, accumulate);
  }
  for (; j < columns; ++j) {
    for (int i = 0; i < Rows; ++i) {
      double sum = accumulate ? c.data[i * c.stride + j] : 0;
      for (std::size_t k = 0; k < inner; ++k) {
        sum += a.data[i * a.stride + k] * b.data[k * b.stride + j];
      }
      c.data[i * c.stride + j] = sum;
    }
  }
}

}  // namespace

void multiply(std::size_t rows, std::size_t inner, std::size_t columns, Block<const double> a,
              Block<const double> b, Block<double> c, bool accumulate) {
  for (std::size_t i = 0; inner == 0 && !accumulate && i < rows; ++i) {
    std::fill_n(c.data + i * c.stride, columns, 0.0);
  }
  constexpr std::size_t depth = 128;  // a slice of b this deep stays in the cache
  for (std::size_t k = 0; k < inner; k += depth) {
    const std::size_t count = std::min(depth, inner - k);
    const Block<const double> slice{b.data + k * b.stride, b.stride};
    for (std::size_t i = 0; i < rows;) {
      const bool full = i + 4 <= rows;
      (full ? band<4> : band<1>)(count, columns, {a.data + i * a.stride + k, a.stride}, slice,
                                 {c.data + i * c.stride, c.stride}, accumulate || k > 0);
      i += full ? 4 : 1;
    }
  }
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix c(a.rows(), b.columns());
  multiply(a.rows(), a.columns(), b.columns(), {a.data(), a.columns()}, {b.data(), b.columns()},
           {c.data(), c.columns()});
  return c;
}

Vector operator*(const Matrix& a, Numbers x) {
  Vector y(a.rows());
  for (std::size_t i = 0; i < y.size(); ++i) y[i] = dot(a.row(i), x);
  return y;
}

Matrix transposed(const Matrix& a) {
  Matrix t(a.columns(), a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < a.columns(); ++j) t(j, i) = a(i, j);
  }
  return t;
}

}  // namespace zernike
