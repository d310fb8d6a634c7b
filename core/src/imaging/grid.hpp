// A complex array and its Fourier transform, which skips the rows and columns that hold nothing.
#pragma once

#include "numerics/fft.hpp"
#include "zernike/imaging/picture.hpp"

namespace zernike::imaging {

class Grid {
 public:
  Grid(int width, int height);

  int width() const { return static_cast<int>(alongX_.length()); }
  int height() const { return static_cast<int>(alongY_.length()); }
  std::size_t size() const { return values.size(); }
  /// Of column a and row b, which may be negative: the array is periodic.
  std::size_t index(int a, int b) const;
  void clear();

  /// With the sign +, in the first `count` columns; and in `count` rows from `first` on.
  void transformColumns(int count);
  void transformRows(int first, int count);
  /// Adds `weight` times the squared modulus of the transform to `sums`, and clears the grid. Only
  /// the first `columns` hold anything.
  void addPower(int columns, double weight, Vector& sums);

  /// The series whose values at (i/width, j/height) of its periods are `real`. It overwrites the
  /// grid.
  FourierSeries seriesThrough(Numbers real, Orders x, Orders y);

  ComplexArray values;

 private:
  Fft alongX_;
  Fft alongY_;
};

}  // namespace zernike::imaging
