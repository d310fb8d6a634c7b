// From the samples of a row to its few equations.
// The method is the Lanczos process (J. Res. Natl. Bur. Stand. 45, 1950).
#pragma once

#include "zernike/basis/annular.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike::fit {

/// The samples of one row, or of one side of a row that crosses the obscuration.
struct ChordSamples {
  double y = 0;
  Vector x;
  Vector edge;  // the edge factor
  Vector values;
  std::vector<int> pixels;
};

/// Let the columns of Q be the edge factor times the polynomials in x that make them orthonormal,
/// and J = Qᵀ diag(x) Q, which is tridiagonal. Then Qᵀ (edge · p(x)) = norm · p(J) e₁ for every
/// polynomial p of a degree below the size of J.
struct Chord {
  double y = 0;
  double norm = 0;       // of the edge factor
  Vector diagonal;       // of J
  Vector below;          // below[k] couples k - 1 and k
  Vector projection;     // Qᵀ values
  double remainder = 0;  // |values - Q Qᵀ values|²
};

/// The Lanczos process, which keeps the Q of its last chord.
class ChordCompressor {
 public:
  explicit ChordCompressor(int maxOrder) : size_(maxOrder + 1) {}

  Chord compress(const ChordSamples& samples);
  /// Q · coordinates.
  Vector expand(Numbers coordinates) const;

 private:
  Chord run(const ChordSamples& samples, bool reorthogonalise);
  bool isOrthogonal() const;
  double* column(std::size_t k) { return q_.data() + k * length_; }
  const double* column(std::size_t k) const { return q_.data() + k * length_; }

  std::size_t size_;
  std::size_t rank_ = 0;
  std::size_t length_ = 0;  // the number of samples, padded to a multiple of 4
  Vector q_;
};

/// The equations of several chords, mode by mode in the order of modesUpTo and then the right-hand
/// side. Entry k · lanes + c of a column is equation k of chord c. A mode of degree n is 0 in the
/// equations past n, so its column is shorter.
class Equations {
 public:
  static constexpr std::size_t lanes = 16;

  explicit Equations(const AnnularBasis& basis);

  /// Takes up to `lanes` chords.
  void fill(std::span<const Chord> chords);

  /// Adds [AᵀA Aᵀb] to the upper triangle of `sums`, which has a row for each mode.
  void addProducts(Matrix& sums);
  /// Merges the equations, which it overwrites, into [R z] with RᵀR = AᵀA. This costs several times
  /// as much as the sums, but does not square the condition number.
  void reflectInto(Matrix& triangle);

  std::size_t modes() const { return lengths_.size() - 1; }
  std::size_t length(std::size_t index) const { return lengths_[index]; }
  double* column(std::size_t index) { return values_.data() + index * stride_ + lanes; }

 private:
  void timesX(const double* from, double* to, int degree) const;
  void fillRadial(int m, const double* harmonic);

  const AnnularBasis& basis_;
  std::size_t stride_;  // a column has one row of zeros before it and two after
  std::vector<std::size_t> lengths_;
  Vector values_;
  Vector diagonal_;
  Vector below_;
  Vector y_;
  Vector once_;
};

}  // namespace zernike::fit
