#include "triangle.hpp"

#include <algorithm>
#include <cmath>

#include "pairs.hpp"
#include "zernike/numerics/random.hpp"
#include "zernike/numerics/solve.hpp"

namespace zernike::fit {
namespace {

/// y += factor · x, from `first` on.
void addRow(std::span<double> y, double factor, Numbers x, std::size_t first) {
  const std::size_t bulk = (y.size() - first) / 4 * 4;
  addScaled(y.data() + first, factor, x.data() + first, bulk);
  for (std::size_t i = first + bulk; i < y.size(); ++i) y[i] += factor * x[i];
}

/// Four columns from `first`; past the right-hand side, that column again.
struct Quartet {
  Quartet(Equations& equations, std::size_t first) {
    for (std::size_t j = 0; j < 4; ++j) {
      columns[j] = equations.column(std::min(first + j, equations.modes()));
    }
  }
  double* columns[4];
};

}  // namespace

void addProducts(Equations& equations, Matrix& sums) {
  const std::size_t modes = equations.modes();
  for (std::size_t first = 0; first <= modes; first += 4) {
    const auto [a, b, c, d] = Quartet(equations, first).columns;
    for (std::size_t row = 0; row < std::min(first + 4, modes); row += 2) {
      const double* const u = equations.column(row);
      const double* const v = equations.column(row + 1);
      const std::size_t length = equations.length(row + 1);
      Pair ua{}, ub{}, uc{}, ud{}, va{}, vb{}, vc{}, vd{};
      for (std::size_t i = 0; i < length; i += 2) {
        const Pair s = load(u + i);
        const Pair t = load(v + i);
        const auto add = [&](const double* column, Pair& withU, Pair& withV) {
          const Pair w = load(column + i);
          withU += s * w;
          withV += t * w;
        };
        add(a, ua, va);
        add(b, ub, vb);
        add(c, uc, vc);
        add(d, ud, vd);
      }
      const Pair tile[2][4] = {{ua, ub, uc, ud}, {va, vb, vc, vd}};
      for (std::size_t i = row; i < std::min(row + 2, modes); ++i) {
        for (std::size_t j = std::max(first, i); j < std::min(first + 4, modes + 1); ++j) {
          sums(i, j) += sumOf(tile[i - row][j - first]);
        }
      }
    }
  }
}

bool factorProducts(Matrix& sums) {
  for (std::size_t i = 0; i < sums.rows(); ++i) {
    for (std::size_t k = 0; k < i; ++k) addRow(sums.row(i), -sums(k, i), sums.row(k), i);
    if (!(sums(i, i) > 0)) return false;
    const double scale = 1 / std::sqrt(sums(i, i));
    for (double& value : sums.row(i).subspan(i)) value *= scale;
  }
  return true;
}

void addByReflections(Equations& equations, Matrix& triangle) {
  const std::size_t modes = equations.modes();
  for (std::size_t pivot = 0; pivot < modes; ++pivot) {
    const double* const v = equations.column(pivot);
    const std::size_t length = equations.length(pivot);
    const double tail = simd::dot(v, v, length);
    if (tail < 1e-290) continue;
    const std::span<double> row = triangle.row(pivot);
    const double diagonal = -std::copysign(std::sqrt(row[pivot] * row[pivot] + tail), row[pivot]);
    const double head = row[pivot] - diagonal;  // the reflector is (head, v)
    const double scale = 1 / (diagonal * head);
    row[pivot] = diagonal;
    for (std::size_t first = pivot + 1; first <= modes; first += 4) {
      const auto [a, b, c, d] = Quartet(equations, first).columns;
      Pair va{}, vb{}, vc{}, vd{};
      for (std::size_t i = 0; i < length; i += 2) {
        const Pair s = load(v + i);
        va += s * load(a + i);
        vb += s * load(b + i);
        vc += s * load(c + i);
        vd += s * load(d + i);
      }
      const Pair products[] = {va, vb, vc, vd};
      for (std::size_t j = first; j < std::min(first + 4, modes + 1); ++j) {
        const double factor = scale * (head * row[j] + sumOf(products[j - first]));
        row[j] += factor * head;
        addScaled(equations.column(j), factor, v, length);
      }
    }
  }
}

Matrix inverseOf(const Matrix& triangle) {
  const std::size_t size = triangle.rows();
  Matrix inverse(size, size);
  for (std::size_t i = size; i-- > 0;) {
    inverse(i, i) = 1;
    for (std::size_t k = i + 1; k < size; ++k) {
      addRow(inverse.row(i), -triangle(i, k), inverse.row(k), k);
    }
    for (double& value : inverse.row(i).subspan(i)) value /= triangle(i, i);
  }
  return inverse;
}

// The Lanczos process on MᵀM, until its largest eigenvalue stands still.
double normOfTriangle(const Matrix& matrix) {
  const std::size_t size = matrix.rows();
  const double peak = std::abs(matrix(0, 0));  // scales the products away from overflow
  Random random(1);
  Vector next(size);
  for (double& value : next) value = random.uniform(-1, 1);
  std::vector<Vector> basis;
  Vector diagonal;
  Vector offDiagonal;
  double largest = 0;
  for (std::size_t step = 1;; ++step) {
    const double norm = std::sqrt(dot(next, next));
    if (!std::isfinite(norm)) return norm;
    const bool exhausted = step > size || (step > 1 && norm <= 1e-12 * peakOf(diagonal));
    if (exhausted || step % 8 == 0) {
      const double earlier = largest;
      largest = tridiagonalEigenvalues(diagonal, offDiagonal).back();
      if (exhausted || largest - earlier <= 1e-10 * largest) return peak * std::sqrt(largest);
    }
    if (step > 1) offDiagonal.push_back(norm);
    for (double& value : next) value /= norm;
    const Vector& now = basis.emplace_back(next);
    std::fill(next.begin(), next.end(), 0);
    for (std::size_t i = 0; i < size; ++i) {
      const Numbers row = matrix.row(i).first(size);
      addRow(next, dot(row.subspan(i), Numbers(now).subspan(i)) / peak / peak, row, i);
    }
    diagonal.push_back(dot(next, now));
    for (int pass = 0; pass < 2; ++pass) {
      for (const Vector& earlier : basis) addRow(next, -dot(next, earlier), earlier, 0);
    }
  }
}

}  // namespace zernike::fit
