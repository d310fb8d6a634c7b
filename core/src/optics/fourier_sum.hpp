// Σ g_k exp(2πi(x·u_k + y·v_k)) over scattered points of the disk, for a grid of x and y.
//
// Each point is spread over 16 × 16 cells of an even grid by a Kaiser-Bessel window, as in a
// non-uniform FFT. The sum over the cells separates into two matrix products, and dividing by the
// window's transform undoes the spreading to 1e-13. Mirror symmetry leaves one quadrant of cells
// with real cosine and sine tables, and x and -x share their work. An axis with few distinct |x|
// skips the grid: its cells are the coordinates themselves.
#pragma once

#include "optics/beam.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike::optics {

class FoldedAxis {
 public:
  static constexpr std::size_t window = 16;

  /// The weights of one point on the cells from `first` on: for cosines, then for sines.
  struct Footprint {
    std::size_t first;
    std::array<std::array<double, window>, 2> weights;
  };

  FoldedAxis(Numbers coordinates, double scale);

  std::size_t size() const { return slots_.size(); }
  std::size_t magnitudes() const { return magnitudes_.size(); }
  std::size_t cells() const { return cells_; }
  std::size_t width() const { return std::min(cells_, window); }
  double reach() const { return magnitudes_.back(); }
  /// Which magnitude a coordinate has, and its sign.
  std::size_t slot(std::size_t i) const { return slots_[i]; }
  double sign(std::size_t i) const { return signs_[i]; }

  void place(double u, Footprint& footprint) const;
  /// [magnitude][cell]: the factors of the cosine and of the sine weights.
  std::array<Matrix, 2> tables() const;

 private:
  bool gridded() const { return magnitudes_.size() > window; }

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

 private:
  void sumAlongX();

  const FoldedAxis& x_;
  const FoldedAxis& y_;
  std::array<Matrix, 2> xTables_;  // [cell][magnitude]
  std::size_t stride_;
  Vector grid_;  // [y cell][y parity][re, im][x parity][x cell]
  // The factors of the last product, four rows or columns at a time in the order they are read.
  Vector yTable_;                   // [magnitude / 4][parity][y cell][magnitude % 4]
  Vector rows_;                     // [re, im][x / 4][parity][y cell][x % 4]
  std::array<Matrix, 2> halves_;    // scratch: the even and the odd part in x of one cell's rows
  std::vector<std::size_t> first_;  // the first y of each magnitude
  std::vector<std::size_t> next_;   // and the next y of the same magnitude
};

}  // namespace zernike::optics
