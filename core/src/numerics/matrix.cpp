#include "zernike/numerics/matrix.hpp"

#include <algorithm>

#include "numerics/kernels.hpp"

namespace zernike {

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
      (full ? simd::multiplyRows<4, double>
            : simd::multiplyRows<1, double>)(count, columns, {a.data + i * a.stride + k, a.stride},
                                             slice, {c.data + i * c.stride, c.stride},
                                             accumulate || k > 0);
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
