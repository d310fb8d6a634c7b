// Pictures, and the Fourier series that they stand for.
#pragma once

#include <optional>

#include "zernike/numerics/arrays.hpp"

namespace zernike {

/// Row by row from the top. The origin is the centre of the pixel (width/2, height/2); y is up.
struct Picture {
  int width = 0;
  int height = 0;
  Vector values{};
};

/// The size agrees with the values, and these are finite. Errors name `object`.
void requirePicture(const Picture& object);

/// The frequencies a/period, for the orders |a| ≤ reach.
struct Orders {
  double period = 1;
  int reach = 0;

  int count() const { return 2 * reach + 1; }
  /// Those below `cutOff`.
  static Orders below(double cutOff, double period);
};

/// The real function Σ c_ab exp(2πi(a·x/x.period + b·y/y.period)).
struct FourierSeries {
  Orders x;
  Orders y;
  std::vector<Complex> terms;  // by b and then a, both ascending

  FourierSeries(Orders alongX, Orders alongY);
  Complex& operator()(int a, int b) { return terms[(b + y.reach) * x.count() + a + x.reach]; }
  Complex operator()(int a, int b) const { return terms[(b + y.reach) * x.count() + a + x.reach]; }
  /// Sets each term to term(a, b).
  template <class Term>
  FourierSeries& fill(Term term) {
    for (int b = -y.reach; b <= y.reach; ++b) {
      for (int a = -x.reach; a <= x.reach; ++a) (*this)(a, b) = term(a, b);
    }
    return *this;
  }
};

/// The series through the pixels of a periodic picture, as far as |fx|, |fy| < cutOff. A term at
/// the Nyquist frequency is a cosine.
FourierSeries seriesOf(const Picture& picture, double pixel, double cutOff);

/// The middle width × height pixels. The periods must be whole numbers of pixels, and no fewer.
Picture pictureOf(const FourierSeries& series, double pixel, int width, int height);

/// The sum on any grid, row by row.
Vector valuesOf(const FourierSeries& series, Numbers x, Numbers y);

/// The terms of `object` times those of `transfer`, which has the same periods.
FourierSeries filtered(const FourierSeries& object, const FourierSeries& transfer);

/// The picture within a larger period, so that what lies within `margin` pixels of one border does
/// not come from the opposite one. The frame is of the `background`, or else mirrors the picture.
Picture framed(const Picture& picture, double margin, std::optional<double> background = {});

/// The means over the least whole blocks of pixels that leave no side longer than `side`.
Picture reduced(const Picture& picture, int side);

}  // namespace zernike
