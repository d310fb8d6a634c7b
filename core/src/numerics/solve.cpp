#include "zernike/numerics/solve.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <algorithm>

#include "numerics/row_svd.hpp"
#include "zernike/error.hpp"

namespace zernike {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Numbers finiteValues(const Matrix& a) {
  const Numbers values(a.data(), a.rows() * a.columns());
  if (values.empty()) reject({"a matrix must not be empty"});
  for (const double value : values) {
    if (!std::isfinite(value)) {
      fail(ErrorCode::noConvergence, {"the system of equations overflowed double precision"});
    }
  }
  return values;
}

MatrixXd toEigen(const Matrix& a) {
  return Eigen::Map<const RowMajor>(finiteValues(a).data(), a.rows(), a.columns());
}

VectorXd toEigen(Numbers x) { return Eigen::Map<const VectorXd>(x.data(), x.size()); }

Matrix fromEigen(const MatrixXd& a) {
  Matrix result(a.rows(), a.cols());
  Eigen::Map<RowMajor>(result.data(), a.rows(), a.cols()) = a;
  return result;
}

Vector fromEigen(const VectorXd& x) { return {x.data(), x.data() + x.size()}; }

/// x becomes (1 - τ·v·vᵀ)·x, where v is 1 in row `first` and `tail` below it. Eigen's own routines
/// for this would link in its matrix products, which are large in WebAssembly.
void reflect(MatrixXd& x, Index first, const double* tail, double tau) {
  const Index length = x.rows() - first - 1;
  for (Index j = 0; j < x.cols(); ++j) {
    double* column = &x(first, j);
    const double along = tau * (column[0] + simd::dot(tail, column + 1, length));
    column[0] -= along;
    for (Index i = 0; i < length; ++i) column[i + 1] -= along * tail[i];
  }
}

/// The implicit QR iteration. `vectors`, unless empty, is turned along.
Vector diagonalize(VectorXd diagonal, VectorXd beside, MatrixXd& vectors) {
  if (Eigen::internal::computeFromTridiagonal_impl(diagonal, beside, 30, vectors.size() > 0,
                                                   vectors) != Eigen::Success) {
    fail(ErrorCode::noConvergence, {"the eigenvalues did not converge"});
  }
  return fromEigen(diagonal);
}

Eigensystem eigensystem(const Matrix& a, bool withVectors) {
  MatrixXd packed = toEigen(a);
  const double scale = std::max(peakOf({a.data(), a.rows() * a.columns()}), 1e-300);
  packed /= scale;
  const Index size = packed.rows();
  VectorXd taus(size - 1);
  Eigen::internal::tridiagonalization_inplace(packed, taus);
  MatrixXd vectors = MatrixXd::Identity(withVectors ? size : 0, withVectors ? size : 0);
  for (Index k = size - 2; k >= 0; --k) reflect(vectors, k + 1, &packed(k + 1, k) + 1, taus[k]);
  Vector values = diagonalize(packed.diagonal(), packed.diagonal(-1), vectors);
  for (double& value : values) value *= scale;
  return {std::move(values), fromEigen(vectors)};
}

}  // namespace

double conditionNumber(const Matrix& a) {
  if (a.rows() < a.columns()) return conditionNumber(transposed(a));
  const Numbers values = finiteValues(a);
  if (peakOf(values) == 0) return HUGE_VAL;
  Matrix taller(a.rows() + 1, a.columns());
  std::copy(values.begin(), values.end(), taller.data());
  Matrix triangle = detail::triangleOf(taller, 1 / peakOf(values), Vector(taller.rows()));
  detail::orthogonalizeRows(triangle, a.columns());
  Vector squares;
  for (std::size_t i = 0; i < a.columns(); ++i)
    squares.push_back(dot(triangle.row(i), triangle.row(i)));
  const auto [least, most] = std::minmax_element(squares.begin(), squares.end());
  return std::sqrt(*most / *least);
}

LeastSquares leastSquares(const Matrix& a, Numbers b) {
  if (a.rows() < a.columns()) {
    reject({a.rows(), " equations cannot determine ", a.columns(), " unknowns"});
  }
  const MatrixXd matrix = toEigen(a);
  const VectorXd x = matrix.householderQr().solve(toEigen(b));
  return {fromEigen(x), (matrix * x - toEigen(b)).norm(), conditionNumber(a)};
}

Eigensystem symmetricEigensystem(const Matrix& a) { return eigensystem(a, true); }

Vector symmetricEigenvalues(const Matrix& a) { return eigensystem(a, false).values; }

Vector tridiagonalEigenvalues(Numbers diagonal, Numbers offDiagonal) {
  MatrixXd none;
  return diagonalize(toEigen(diagonal), toEigen(offDiagonal), none);
}

std::optional<Cholesky> Cholesky::of(const Matrix& a) {
  MatrixXd packed = Eigen::Map<const RowMajor>(a.data(), a.rows(), a.columns());
  if (Eigen::internal::llt_inplace<double, Eigen::Lower>::unblocked(packed) >= 0) return {};
  if (!packed.diagonal().allFinite()) return {};
  Cholesky result;
  result.lower_ = fromEigen(MatrixXd(packed.triangularView<Eigen::Lower>()));
  return result;
}

Vector Cholesky::solve(Numbers b) const {
  const Eigen::Map<const MatrixXd> upper(lower_.data(), b.size(), b.size());  // lᵀ, by columns
  VectorXd x = toEigen(b);
  upper.transpose().triangularView<Eigen::Lower>().solveInPlace(x);
  upper.triangularView<Eigen::Upper>().solveInPlace(x);
  return fromEigen(x);
}

Matrix Cholesky::inverse() const {
  Matrix result(lower_.rows(), lower_.rows());
  for (std::size_t i = 0; i < result.rows(); ++i) {
    result(i, i) = 1;
    const Vector column = solve(result.row(i));
    std::copy(column.begin(), column.end(), result.row(i).begin());
  }
  return result;
}

}  // namespace zernike
