// A dense real matrix, stored row by row, and its SIMD product.
#pragma once

#include "zernike/numerics/arrays.hpp"

namespace zernike {

class Matrix {
 public:
  Matrix() = default;
  /// Filled with zeros.
  Matrix(std::size_t rows, std::size_t columns)
      : rows_(rows), columns_(columns), values_(rows * columns) {}

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  double& operator()(std::size_t i, std::size_t j) { return values_[i * columns_ + j]; }
  double operator()(std::size_t i, std::size_t j) const { return values_[i * columns_ + j]; }
  std::span<double> row(std::size_t i) { return {data() + i * columns_, columns_}; }
  Numbers row(std::size_t i) const { return {data() + i * columns_, columns_}; }
  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  Vector values_;
};

/// Part of a row-major array: element (i, j) is data[i * stride + j].
template <class Number>
struct Block {
  Number* data;
  std::size_t stride;
};

/// c = a·b, or c += a·b if `accumulate`; a is rows × inner and b is inner × columns.
void multiply(std::size_t rows, std::size_t inner, std::size_t columns, Block<const double> a,
              Block<const double> b, Block<double> c, bool accumulate = false);

Matrix operator*(const Matrix& a, const Matrix& b);
Vector operator*(const Matrix& a, Numbers x);
Matrix transposed(const Matrix& a);

}  // namespace zernike
