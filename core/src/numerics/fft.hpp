// X_k = Σ_j x_j exp(+2πi·jk/n), on several lines of an array at once, two to a register. To get the
// other sign, let the real and the imaginary parts change places.
// Lengths of the factors 2, 3 and 5 take Stockham's form, and others Bluestein's convolution.
// Source: Van Loan, Computational Frameworks for the Fast Fourier Transform, 1992.
#pragma once

#include "numerics/simd.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {

/// The least length of the factors 2, 3 and 5 that is not below `length`.
std::size_t fastLength(std::size_t length);

/// Element j of line l is at l·stride + j·step.
struct FftLines {
  std::size_t count;
  std::size_t stride;
  std::size_t step;
};

class Fft {
 public:
  explicit Fft(std::size_t length);

  std::size_t length() const { return length_; }
  /// In place.
  void transform(double* re, double* im, const FftLines& lines);

  /// One element of two lines.
  struct Two {
    simd::Pair re;
    simd::Pair im;
  };

 private:
  /// Transforms now_, which holds [element][pair], at the length of roots_.
  void transformPairs(std::size_t pairs);
  void convolvePairs(std::size_t pairs);

  std::size_t length_;
  std::vector<Complex> roots_;
  std::vector<Complex> chirp_;  // exp(iπj²/n), for Bluestein's convolution only
  std::vector<Complex> kernel_;
  std::vector<Two> now_;
  std::vector<Two> next_;
};

}  // namespace zernike
