#include "zernike/numerics/solve.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "numerics/factor.hpp"
#include "numerics/spectrum.hpp"
#include "zernike/error.hpp"

namespace zernike {
namespace {

using EigenSolver = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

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

Vector eigenvaluesOf(const EigenSolver& solver) {
  if (solver.info() != Eigen::Success)
    fail(ErrorCode::noConvergence, {"the eigenvalues did not converge"});
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

EigenSolver diagonalized(const Matrix& a, int options) {
  const Matrix byColumns = transposed(a);
  return EigenSolver(
      Eigen::Map<const Eigen::MatrixXd>(finiteValues(byColumns).data(), a.rows(), a.columns()),
      options);
}

}  // namespace

double conditionNumber(const Matrix& a) {
  if (a.rows() < a.columns()) return conditionNumber(transposed(a));
  return leastSquares(a, Vector(a.rows())).condition;
}

LeastSquares leastSquares(const Matrix& a, Numbers b) {
  const std::size_t size = a.columns();
  if (a.rows() < size) reject({a.rows(), " equations cannot determine ", size, " unknowns"});
  if (b.size() != a.rows()) reject({"b must have ", a.rows(), " entries; got ", b.size()});
  const double factor = 1 / std::max(peakOf(finiteValues(a)), 1e-300);
  const Matrix triangle = triangleOf(a, factor, b);
  Vector x(size);
  for (std::size_t i = size; i-- > 0;) {
    const double rest = triangle(i, size) - dot(triangle.row(i).first(size), x);
    x[i] = rest == 0 ? 0 : rest / triangle(i, i);
  }
  for (double& value : x) value *= factor;
  Vector residual = a * x;
  addMultiple(residual, -1, b);
  return {x, std::sqrt(dot(residual, residual)),
          conditionOfTriangle(triangle, inverseOfTriangle(triangle, size))};
}

Eigensystem symmetricEigensystem(const Matrix& a) {
  const EigenSolver solver = diagonalized(a, Eigen::ComputeEigenvectors);
  Matrix byColumns(a.rows(), a.rows());
  std::copy_n(solver.eigenvectors().data(), a.rows() * a.rows(), byColumns.data());
  return {eigenvaluesOf(solver), transposed(byColumns)};
}

Vector symmetricEigenvalues(const Matrix& a) {
  return eigenvaluesOf(diagonalized(a, Eigen::EigenvaluesOnly));
}

Vector tridiagonalEigenvalues(Numbers diagonal, Numbers offDiagonal) {
  using View = Eigen::Map<const Eigen::VectorXd>;
  EigenSolver solver;
  return eigenvaluesOf(solver.computeFromTridiagonal(View(diagonal.data(), diagonal.size()),
                                                     View(offDiagonal.data(), offDiagonal.size()),
                                                     Eigen::EigenvaluesOnly));
}

std::optional<Cholesky> Cholesky::of(const Matrix& a) {
  Matrix upper = transposed(a);
  if (!factorProducts(upper)) return {};
  Cholesky result;
  result.lower_ = transposed(upper);
  return result;
}

Vector Cholesky::solve(Numbers b) const {
  Vector x(b.begin(), b.end());
  for (std::size_t i = 0; i < x.size(); ++i)
    x[i] = (x[i] - dot(lower_.row(i).first(i), x)) / lower_(i, i);
  for (std::size_t i = x.size(); i-- > 0;) {
    x[i] /= lower_(i, i);
    addMultiple(x, -x[i], lower_.row(i).first(i));
  }
  return x;
}

Matrix Cholesky::inverse() const {
  const Matrix root = inverseOfTriangle(transposed(lower_), lower_.rows());
  return root * transposed(root);
}

}  // namespace zernike
