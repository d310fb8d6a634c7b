#include "chords.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/factor.hpp"
#include "numerics/kernels.hpp"

namespace zernike::fit {
namespace {

using namespace simd;

std::size_t positionOf(int n, int m) { return (n * (n + 2) + m) / 2; }

}  // namespace

Chord ChordCompressor::compress(const ChordSamples& samples) {
  // The three-term recurrence alone stays orthogonal where samples far outnumber the degree.
  if (samples.x.size() > 3 * size_) {
    Chord chord = run(samples, false);
    if (isOrthogonal()) return chord;
  }
  return run(samples, true);
}

bool ChordCompressor::isOrthogonal() const {
  for (std::size_t k = 0; k + 1 < rank_; ++k) {
    if (!(std::abs(simd::dot(column(k), column(rank_ - 1), length_)) < 1e-14)) return false;
  }
  return true;
}

Chord ChordCompressor::run(const ChordSamples& samples, bool reorthogonalise) {
  const std::size_t count = samples.x.size();
  const std::size_t length = length_ = (count + 3) / 4 * 4;
  q_.resize((size_ + 3) * length);
  double* const x = column(size_ + 1);
  double* const rest = column(size_ + 2);
  // Centred, so that a short chord far from the axis loses no digits, and scaled against underflow.
  const double middle = (samples.x.front() + samples.x.back()) / 2;
  const double peak = *std::max_element(samples.edge.begin(), samples.edge.end());
  const double unit = std::isnormal(peak) ? 1 / peak : 0;
  for (std::size_t i = 0; i < length; ++i) {
    x[i] = i < count ? samples.x[i] - middle : 0;
    rest[i] = i < count ? samples.values[i] : 0;
    q_[i] = i < count ? samples.edge[i] * unit : 0;
  }
  double norm = std::sqrt(simd::dot(column(0), column(0), length));
  Chord chord{samples.y, norm * peak, Vector(size_), Vector(size_), Vector(size_)};
  for (rank_ = 0; rank_ < std::min(size_, count) && norm > 1e-150; ++rank_) {
    double* const now = column(rank_);
    double* const next = column(rank_ + 1);
    const double* const before = rank_ > 0 ? column(rank_ - 1) : now;
    const double below = rank_ > 0 ? norm : 0;
    const double scale = 1 / norm;
    Pair moments{};
    Pair overlaps{};
    for (std::size_t i = 0; i < length; i += 2) {
      const Pair value = load(now + i) * scale;
      store(now + i, value);
      moments += load(x + i) * value * value;
      overlaps += load(rest + i) * value;
    }
    const double centre = sumOf(moments);
    const double overlap = sumOf(overlaps);
    Pair squares{};
    for (std::size_t i = 0; i < length; i += 2) {
      const Pair value = load(now + i);
      const Pair step = (load(x + i) - centre) * value - below * load(before + i);
      store(next + i, step);
      store(rest + i, load(rest + i) - overlap * value);
      squares += step * step;
    }
    norm = std::sqrt(sumOf(squares));
    for (int pass = 0; reorthogonalise && pass < 4; ++pass) {
      for (std::size_t k = 0; k <= rank_; ++k) {
        addScaled(next, -simd::dot(next, column(k), length), column(k), length);
      }
      const double earlier = norm;
      norm = std::sqrt(simd::dot(next, next, length));
      if (norm > 0.7 * earlier) break;
    }
    chord.diagonal[rank_] = centre + middle;
    chord.below[rank_] = below;
    chord.projection[rank_] = overlap;
  }
  chord.remainder = simd::dot(rest, rest, length);
  return chord;
}

Vector ChordCompressor::expand(Numbers coordinates) const {
  Vector values(length_);
  for (std::size_t k = 0; k < rank_; ++k) {
    addScaled(values.data(), coordinates[k], column(k), length_);
  }
  return values;
}

Equations::Equations(const AnnularBasis& basis)
    : basis_(basis),
      stride_((basis.maxOrder() + 4) * lanes),
      diagonal_(stride_),
      below_(stride_),
      y_(lanes),
      once_(stride_) {
  for (int n = 0; n <= basis.maxOrder(); ++n) {
    lengths_.insert(lengths_.end(), n + 1, (n + 1) * lanes);
  }
  lengths_.push_back(lengths_.back());
  values_.resize((lengths_.size() + 3) * stride_);  // addProducts takes columns in fours
}

/// to = J · from, where `from` is of `degree` and has zeros on both sides.
void Equations::timesX(const double* from, double* to, int degree) const {
  const double* const diagonal = diagonal_.data();
  const double* const below = below_.data();
  for (std::size_t i = 0; i < (degree + 2) * lanes; i += 2) {
    store(to + i, load(diagonal + i) * load(from + i) + load(below + i) * load(from + i - lanes) +
                      load(below + i + lanes) * load(from + i + lanes));
  }
}

/// All modes of one signed m, by the recurrence in ρ² = J² + y², from Re or Im of (J + iy)^|m|.
void Equations::fillRadial(int m, const double* harmonic) {
  const auto& [first, a, b] = basis_.recurrence(std::abs(m));
  int n = std::abs(m);
  double* now = column(positionOf(n, m));
  for (std::size_t i = 0; i < (n + 1) * lanes; ++i) now[i] = first * harmonic[i];
  const double* before = now;
  double* const once = once_.data() + lanes;
  std::fill(once_.begin(), once_.end(), 0);
  for (std::size_t p = 0; p + 1 < a.size(); ++p, n += 2) {
    double* const next = column(positionOf(n + 2, m));
    timesX(now, once, n);
    timesX(once, next, n + 1);
    const double centre = a[p];
    const double back = b[p];
    const double scale = 1 / b[p + 1];
    for (std::size_t i = 0; i < (n + 3) * lanes; i += 2) {
      const Pair y = load(y_.data() + i % lanes);
      store(next + i,
            scale * (load(next + i) + (y * y - centre) * load(now + i) - back * load(before + i)));
    }
    before = now;
    now = next;
  }
}

void Equations::fill(std::span<const Chord> chords) {
  const int order = basis_.maxOrder();
  Vector harmonics(4 * stride_);
  double* re = harmonics.data() + lanes;
  double* im = re + stride_;
  double* nextRe = im + stride_;
  double* nextIm = nextRe + stride_;
  double* const right = column(modes());
  for (std::size_t c = 0; c < lanes; ++c) {
    const bool used = c < chords.size();
    y_[c] = used ? chords[c].y : 0;
    re[c] = used ? chords[c].norm : 0;
    for (int k = 0; k <= order; ++k) {
      diagonal_[k * lanes + c] = used ? chords[c].diagonal[k] : 0;
      below_[k * lanes + c] = used ? chords[c].below[k] : 0;
      right[k * lanes + c] = used ? chords[c].projection[k] : 0;
    }
  }
  for (int m = 0; m <= order; ++m) {
    fillRadial(m, re);
    if (m > 0) fillRadial(-m, im);
    timesX(re, nextRe, m);
    timesX(im, nextIm, m);
    for (std::size_t i = 0; i < (m + 1) * lanes; ++i) {
      nextRe[i] -= y_[i % lanes] * im[i];
      nextIm[i] += y_[i % lanes] * re[i];
    }
    std::swap(re, nextRe);
    std::swap(im, nextIm);
  }
}

void Equations::addProducts(Matrix& sums) {
  Vector panel(4 * lengths_.back());  // four columns, interleaved
  for (std::size_t first = 0; first <= modes(); first += 4) {
    const double* const from = column(first);
    for (std::size_t i = 0, end = length(std::min(first + 3, modes())); i < end; ++i) {
      store(&panel[4 * i], Pair{from[i], from[stride_ + i]});
      store(&panel[4 * i + 2], Pair{from[2 * stride_ + i], from[3 * stride_ + i]});
    }
    for (std::size_t top = 0; top <= first; top += 4) {
      std::array<double, 16> tile;
      multiplyTile<4, 2, double>(length(std::min(top + 3, modes())), {column(top), stride_},
                                 {panel.data(), 4}, {tile.data(), 4}, false);
      for (std::size_t i = top; i < std::min(top + 4, modes()); ++i) {
        for (std::size_t j = first; j < std::min(first + 4, modes() + 1); ++j) {
          sums(i, j) += tile[4 * (i - top) + j - first];
        }
      }
    }
  }
}

void Equations::reflectInto(Matrix& triangle) {
  addByReflections({column(0), stride_}, lengths_, triangle);
}

}  // namespace zernike::fit
