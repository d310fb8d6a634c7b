// Σ g_k exp(2πi(x·u_k + y·v_k)) over scattered points of the disk, for a grid of x and y.
//
// Each point is spread over 16 × 16 cells of an even grid (gridding.hpp), and the sum over the
// cells separates into matrix products. Mirror symmetry leaves one quadrant of cells with real
// cosine and sine tables; x and -x share their work, and parts that a symmetric pupil lacks are
// skipped. An axis with few distinct |x| needs no grid: its cells are the coordinates themselves.
// Where the y are many, the sum is found on coarser knots, and the same window interpolates between
// them.
// This is a non-uniform Fourier transform (Dutt and Rokhlin, SIAM J. Sci. Comput. 14, 1993).
#pragma once

#include "optics/beam.hpp"
#include "optics/gridding.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike::optics {

/// For cosines, then for sines.
using Tables = std::array<Matrix, 2>;

class FoldedAxis {
 public:
  FoldedAxis(Numbers coordinates, double scale);

  std::size_t size() const { return slots_.size(); }
  std::size_t magnitudes() const { return magnitudes_.size(); }
  std::size_t cells() const { return cells_; }
  std::size_t width() const { return std::min(cells_, windowCells); }
  double magnitude(std::size_t slot) const { return magnitudes_[slot]; }
  double reach() const { return magnitudes_.back(); }
  /// Which magnitude a coordinate has, and its sign.
  std::size_t slot(std::size_t i) const { return slots_[i]; }
  double sign(std::size_t i) const { return signs_[i]; }

  /// The weights of a point of the pupil on the cells.
  void place(double u, Footprint& footprint) const;
  /// [magnitude][cell].
  Tables tables() const;

  /// Whether `tables` is better taken as `interpolation` times `knotTables`.
  bool hasKnots() const { return gridded() && magnitudes() > 2 * knots(); }
  std::size_t knots() const;
  /// [knot][cell].
  Tables knotTables() const;
  /// The weights of the knots for one magnitude.
  Footprint interpolation(std::size_t magnitude) const;

 private:
  bool gridded() const { return magnitudes_.size() > windowCells; }
  double cellsPerRadius() const { return cells_ - windowCells / 2.0; }
  double knotsPerLength() const { return cellsPerCycle * cells_ / cellsPerRadius(); }

  Vector magnitudes_;  // the distinct |x|, ascending
  std::vector<std::size_t> slots_;
  Vector signs_;
  std::size_t cells_ = 0;
};

/// Arithmetic operations to add one point, and to finish one plane; bytes held meanwhile.
double costPerPoint(const FoldedAxis& x, const FoldedAxis& y);
double costPerPlane(const FoldedAxis& x, const FoldedAxis& y);
double bytesPerPlane(const FoldedAxis& x, const FoldedAxis& y);

class FourierSum {
 public:
  /// The axes must outlive the sum.
  FourierSum(const FoldedAxis& x, const FoldedAxis& y);

  /// Adds factor·values at (±u, ±v).
  void add(double u, double v, const Quad& values, Complex factor);
  /// Writes the sum as [y][x], and starts the next one.
  void finish(double* re, double* im);

  /// The number of complex values that hold a sum before it is finished. They are linear in it.
  std::size_t cells() const { return 4 * y_.cells() * stride_; }
  /// Moves them out, and starts the next sum.
  void takeCells(double* re, double* im);
  /// Puts in a mixture of those that were taken.
  void setCells(const double* re, const double* im);

 private:
  /// Four magnitudes of y as sums of `depth` levels from `first` on. A level is a knot or a cell.
  struct Band {
    std::size_t first = 0;
    std::size_t depth = 0;
    Vector weights{};  // [parity][level][magnitude]
  };

  void makeBands();
  void sumAlongX(const Matrix& levels, std::size_t yParity);

  const FoldedAxis& x_;
  const FoldedAxis& y_;
  std::size_t stride_;
  std::size_t levels_;
  Tables xTables_;  // [cell][magnitude]
  Tables knotTables_;
  std::vector<Band> bands_;
  std::vector<std::size_t> first_;  // the first y of each magnitude
  std::vector<std::size_t> next_;   // and the next y of the same magnitude

  Tables grid_;                     // for each parity in y: [y cell] by [re, im][x parity][x cell]
  std::array<bool, 2> odd_{};       // whether anything added so far is odd in u, and in v
  std::array<bool, 2> oddTaken_{};  // the same for the cells that were taken
  Vector rows_;                     // [re, im][x / 4][y parity][level][x % 4]
};

}  // namespace zernike::optics
