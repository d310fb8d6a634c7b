#include "zernike/numerics/solve.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <Eigen/SVD>

#include "zernike/error.hpp"

namespace zernike {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using SquareSvd = Eigen::JacobiSVD<MatrixXd, Eigen::NoQRPreconditioner>;

MatrixXd toEigen(const Matrix& a) {
  const Numbers values(a.data(), a.rows() * a.columns());
  if (values.empty()) reject({"a matrix must not be empty"});
  for (const double value : values) {
    if (!std::isfinite(value)) {
      fail(ErrorCode::noConvergence, {"the system of equations overflowed double precision"});
    }
  }
  return Eigen::Map<const RowMajor>(a.data(), a.rows(), a.columns());
}

VectorXd toEigen(Numbers x) { return Eigen::Map<const VectorXd>(x.data(), x.size()); }

Matrix fromEigen(const MatrixXd& a) {
  Matrix result(a.rows(), a.cols());
  Eigen::Map<RowMajor>(result.data(), a.rows(), a.cols()) = a;
  return result;
}

Vector fromEigen(const VectorXd& x) { return {x.data(), x.data() + x.size()}; }

/// Householder QR of a tall matrix. Eigen's blocked routines would double the size of this file's
/// WebAssembly and gain little at these sizes, so the reflections are applied one by one.
class Qr {
 public:
  explicit Qr(MatrixXd a) : packed_(std::move(a)), taus_(packed_.cols()) {
    VectorXd scratch(packed_.cols());
    Eigen::internal::householder_qr_inplace_unblocked(packed_, taus_, scratch.data());
  }

  MatrixXd r() const { return packed_.topRows(packed_.cols()).triangularView<Eigen::Upper>(); }

  /// x becomes Q·x, or Qᵀ·x.
  void apply(MatrixXd& x, bool transpose) const {
    const Index count = packed_.cols();
    for (Index step = 0; step < count; ++step) {
      const Index k = transpose ? step : count - 1 - step;
      const auto tail = packed_.col(k).tail(packed_.rows() - k - 1);
      for (Index j = 0; j < x.cols(); ++j) {
        const double along = taus_[k] * (x(k, j) + tail.dot(x.col(j).tail(tail.size())));
        x(k, j) -= along;
        x.col(j).tail(tail.size()) -= along * tail;
      }
    }
  }

 private:
  MatrixXd packed_;
  VectorXd taus_;
};

double conditionOfSquare(const MatrixXd& r) {
  const VectorXd values = SquareSvd(r).singularValues();
  const double least = values[values.size() - 1];
  return least > 0 ? values[0] / least : HUGE_VAL;
}

void requireConverged(Eigen::ComputationInfo info) {
  if (info != Eigen::Success) fail(ErrorCode::noConvergence, {"the eigenvalues did not converge"});
}

}  // namespace

Svd svd(const Matrix& a) {
  if (a.rows() < a.columns()) {
    Svd flipped = svd(transposed(a));
    std::swap(flipped.u, flipped.v);
    return flipped;
  }
  const Qr qr(toEigen(a));
  const SquareSvd square(qr.r(), Eigen::ComputeFullU | Eigen::ComputeFullV);
  MatrixXd u = MatrixXd::Zero(a.rows(), a.columns());
  u.topRows(a.columns()) = square.matrixU();
  qr.apply(u, false);
  return {fromEigen(u), fromEigen(square.singularValues()), fromEigen(square.matrixV())};
}

double conditionNumber(const Matrix& a) {
  return conditionOfSquare(Qr(toEigen(a.rows() < a.columns() ? transposed(a) : a)).r());
}

LeastSquares leastSquares(const Matrix& a, Numbers b) {
  if (a.rows() < a.columns()) {
    reject({a.rows(), " equations cannot determine ", a.columns(), " unknowns"});
  }
  const Qr qr(toEigen(a));
  const MatrixXd r = qr.r();
  MatrixXd turned = Eigen::Map<const MatrixXd>(b.data(), b.size(), 1);
  qr.apply(turned, true);
  VectorXd x = turned.col(0).head(a.columns());
  r.triangularView<Eigen::Upper>().solveInPlace(x);
  return {fromEigen(x), turned.col(0).tail(a.rows() - a.columns()).norm(), conditionOfSquare(r)};
}

Eigensystem symmetricEigensystem(const Matrix& a) {
  const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(toEigen(a));
  requireConverged(solver.info());
  return {fromEigen(solver.eigenvalues()), fromEigen(solver.eigenvectors())};
}

Vector symmetricEigenvalues(const Matrix& a) {
  const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(toEigen(a), Eigen::EigenvaluesOnly);
  requireConverged(solver.info());
  return fromEigen(solver.eigenvalues());
}

Vector tridiagonalEigenvalues(Numbers diagonal, Numbers offDiagonal) {
  Eigen::SelfAdjointEigenSolver<MatrixXd> solver;
  solver.computeFromTridiagonal(toEigen(diagonal), toEigen(offDiagonal), Eigen::EigenvaluesOnly);
  requireConverged(solver.info());
  return fromEigen(solver.eigenvalues());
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
