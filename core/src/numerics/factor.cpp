#include "numerics/factor.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "numerics/simd.hpp"

namespace zernike {

void addMultiple(std::span<double> y, double factor, Numbers x) {
  simd::addScaled(y.data(), factor, x.data(), x.size());
}

void addByReflections(Block<double> columns, std::span<const std::size_t> lengths,
                      Matrix& triangle) {
  const std::size_t last = triangle.columns() - 1;
  const auto column = [&](std::size_t j) {
    return columns.data + std::min(j, last) * columns.stride;
  };
  for (std::size_t pivot = 0; pivot < triangle.rows(); ++pivot) {
    const double* const v = column(pivot);
    const std::size_t length = lengths[pivot];
    const double tail = simd::dot(v, v, length);
    if (tail < 1e-290) continue;
    const std::span<double> row = triangle.row(pivot);
    const double diagonal = -std::copysign(std::sqrt(row[pivot] * row[pivot] + tail), row[pivot]);
    const double head = row[pivot] - diagonal;  // the reflector is (head, v)
    const double scale = 1 / (diagonal * head);
    row[pivot] = diagonal;
    for (std::size_t first = pivot + 1; first <= last; first += 4) {  // one pass over v serves four
      const std::array four{column(first), column(first + 1), column(first + 2), column(first + 3)};
      std::array<simd::Pair, 4> sums{};
      for (std::size_t i = 0; i + 1 < length; i += 2) {
#pragma GCC unroll 4
        for (int j = 0; j < 4; ++j) sums[j] += simd::load(v + i) * simd::load(four[j] + i);
      }
      for (std::size_t j = first; j < first + 4 && j <= last; ++j) {
        const double odd = length % 2 != 0 ? v[length - 1] * column(j)[length - 1] : 0;
        const double factor = scale * (head * row[j] + simd::sumOf(sums[j - first]) + odd);
        row[j] += factor * head;
        simd::addScaled(column(j), factor, v, length);
      }
    }
  }
}

Matrix triangleOf(Matrix& columns) {
  Matrix triangle(columns.rows(), columns.rows());
  const std::vector<std::size_t> lengths(columns.rows(), columns.columns());
  addByReflections({columns.data(), columns.columns()}, lengths, triangle);
  return triangle;
}

Matrix triangleOf(const Matrix& a, double factor, Numbers b) {
  Matrix columns(a.columns() + 1, a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < a.columns(); ++j) columns(j, i) = factor * a(i, j);
    columns(a.columns(), i) = b[i];
  }
  return triangleOf(columns);
}

bool factorProducts(Matrix& products) {
  for (std::size_t i = 0; i < products.rows(); ++i) {
    std::fill_n(products.row(i).begin(), i, 0.0);
    const std::span<double> row = products.row(i).subspan(i);
    for (std::size_t k = 0; k < i; ++k)
      addMultiple(row, -products(k, i), products.row(k).subspan(i));
    if (!(row[0] > 0) || std::isinf(row[0])) return false;
    const double scale = 1 / std::sqrt(row[0]);
    for (double& value : row) value *= scale;
  }
  return true;
}

Matrix inverseOfTriangle(const Matrix& triangle, std::size_t size) {
  Matrix inverse(size, size);
  for (std::size_t i = size; i-- > 0;) {
    inverse(i, i) = 1;
    for (std::size_t k = i + 1; k < size; ++k) {
      addMultiple(inverse.row(i).subspan(k), -triangle(i, k), inverse.row(k).subspan(k));
    }
    for (double& value : inverse.row(i).subspan(i)) value /= triangle(i, i);
  }
  return inverse;
}

std::optional<ComplexLu> ComplexLu::of(std::vector<Entries> rows) {
  ComplexLu lu;
  for (std::size_t j = 0; j < rows.size(); ++j) {
    double sum = 0;
    for (const Entries& row : rows) sum += std::abs(row[j]);
    lu.norm_ = largerError(lu.norm_, sum);
  }
  for (std::size_t j = 0; j < rows.size(); ++j) {
    std::size_t& pivot = lu.pivots_.emplace_back(j);
    for (std::size_t i = j + 1; i < rows.size(); ++i) {
      if (std::norm(rows[i][j]) > std::norm(rows[pivot][j])) pivot = i;
    }
    std::swap(rows[j], rows[pivot]);
    if (rows[j][j] == 0.0) return {};
    for (std::size_t i = j + 1; i < rows.size(); ++i) {
      const Complex factor = rows[i][j] /= rows[j][j];
      if (factor == 0.0) continue;  // outside the band of a banded matrix
      for (std::size_t l = j + 1; l < rows.size(); ++l) rows[i][l] -= factor * rows[j][l];
    }
  }
  lu.rows_ = std::move(rows);
  return lu;
}

ComplexLu::Entries ComplexLu::solve(Entries x) const {
  for (std::size_t i = 0; i < x.size(); ++i) std::swap(x[i], x[pivots_[i]]);
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) x[i] -= rows_[i][j] * x[j];
  }
  for (std::size_t i = x.size(); i-- > 0;) {
    for (std::size_t j = i + 1; j < x.size(); ++j) x[i] -= rows_[i][j] * x[j];
    x[i] /= rows_[i][i];
  }
  return x;
}

double ComplexLu::condition() const {
  double inverseNorm = 0;
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    Entries unit(rows_.size());
    unit[j] = 1;
    double sum = 0;
    for (const Complex entry : solve(unit)) sum += std::abs(entry);
    inverseNorm = largerError(inverseNorm, sum);
  }
  return norm_ * inverseNorm;
}

}  // namespace zernike
