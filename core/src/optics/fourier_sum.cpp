#include "optics/fourier_sum.hpp"

#include <algorithm>

#include "optics/phasor.hpp"

namespace zernike::optics {
namespace {

constexpr std::size_t window = FoldedAxis::window;
constexpr std::size_t halfWindow = window / 2;
constexpr double cellsPerCycle = 3.5;  // of the fastest wave; Nyquist needs 2
// The window's main lobe ends where the first alias begins, at β² + π² = (16π(1 - 1/3.5))².
constexpr double beta = 35.76;
constexpr int degree = 14;

using Weights = std::array<double, window>;

/// I₀(β·sqrt(1 - (t/8)²)).
double kaiserBessel(double t) {
  const double quarter = beta * beta / 4 * (1 - t / halfWindow) * (1 + t / halfWindow);
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-17 * sum; ++k) sum += term *= quarter / (k * k);
  return sum;
}

/// Its Fourier transform, at `cycles` a cell.
double kaiserBesselTransform(double cycles) {
  const double omega = pi * window * cycles;
  const double root = std::sqrt((beta - omega) * (beta + omega));
  return halfWindow * std::exp(root) / root;
}

/// [power][cell]: the window on each of its cells as a polynomial in an offset within [-1, 1].
std::array<Weights, degree + 1> windowPolynomials() {
  std::array<Weights, degree + 1> powers{};
  for (std::size_t cell = 0; cell < window; ++cell) {
    // Newton's interpolation at Chebyshev points, then multiplied out.
    std::array<double, degree + 1> at{};
    std::array<double, degree + 1> c{};
    for (int i = 0; i <= degree; ++i) {
      at[i] = std::cos(pi * (i + 0.5) / (degree + 1));
      c[i] = kaiserBessel(cell + 0.5 - halfWindow - at[i] / 2);
    }
    for (int k = 1; k <= degree; ++k) {
      for (int i = degree; i >= k; --i) c[i] = (c[i] - c[i - 1]) / (at[i] - at[i - k]);
    }
    for (int k = degree - 1; k >= 0; --k) {
      for (int i = k; i < degree; ++i) c[i] -= at[k] * c[i + 1];
    }
    for (int i = 0; i <= degree; ++i) powers[i][cell] = c[i];
  }
  return powers;
}

Weights windowAt(double offset) {
  static const std::array<Weights, degree + 1> powers = windowPolynomials();
  std::array<Pair, halfWindow> sums{};
  for (int k = degree; k >= 0; --k) {
#pragma GCC unroll 8
    for (std::size_t j = 0; j < halfWindow; ++j) {
      sums[j] = sums[j] * offset + loadPair(&powers[k][2 * j]);
    }
  }
  Weights weights;
  std::memcpy(weights.data(), sums.data(), sizeof weights);
  return weights;
}

/// grid[row][·] += value · down[row] · across[·], for `Pairs` pairs of cells in each row.
template <std::size_t Pairs>
void spread(double* grid, std::size_t stride, std::size_t rows, double value, const double* down,
            const double* across) {
  std::array<Pair, Pairs> scaled;
#pragma GCC unroll 8
  for (std::size_t j = 0; j < Pairs; ++j) scaled[j] = value * loadPair(across + 2 * j);
  for (std::size_t row = 0; row < rows; ++row, grid += stride) {
    const double weight = down[row];
#pragma GCC unroll 8
    for (std::size_t j = 0; j < Pairs; ++j) {
      storePair(grid + 2 * j, loadPair(grid + 2 * j) + weight * scaled[j]);
    }
  }
}

std::size_t foursIn(std::size_t count) { return (count + 3) / 4; }

using Tile = std::array<Pair, 8>;  // 4 × 4, row by row

/// tile = Σ_k a[k][row] · b[k][column]. Most of a plane's time is spent here; kept apart, the
/// sums have the registers to themselves.
[[gnu::noinline]] void multiplyPacked(const double* a, const double* b, std::size_t depth,
                                      Tile& tile) {
  Tile sums{};
  for (const double* end = a + 4 * depth; a != end; a += 4, b += 4) {
    const Pair left = loadPair(b);
    const Pair right = loadPair(b + 2);
#pragma GCC unroll 4
    for (std::size_t row = 0; row < 4; ++row) {
      sums[2 * row] += a[row] * left;
      sums[2 * row + 1] += a[row] * right;
    }
  }
  tile = sums;
}

}  // namespace

FoldedAxis::FoldedAxis(Numbers coordinates, double scale)
    : slots_(coordinates.size()), signs_(coordinates.size()) {
  for (const double x : coordinates) magnitudes_.push_back(std::abs(x * scale));
  std::sort(magnitudes_.begin(), magnitudes_.end());
  // A grid made as first + i·step is symmetric only to rounding.
  const double slack = 5e-16 * magnitudes_.back();
  std::size_t kept = 0;
  for (const double magnitude : magnitudes_) {
    if (magnitude > magnitudes_[kept] + slack) magnitudes_[++kept] = magnitude;
  }
  magnitudes_.resize(kept + 1);
  for (std::size_t i = 0; i < size(); ++i) {
    const double x = coordinates[i] * scale;
    slots_[i] = std::upper_bound(magnitudes_.begin(), magnitudes_.end(), std::abs(x)) -
                magnitudes_.begin() - 1;
    signs_[i] = x < 0 ? -1 : 1;
  }
  const auto inside = static_cast<std::size_t>(std::ceil(cellsPerCycle * reach()));
  cells_ = gridded() ? std::max(inside, halfWindow) + halfWindow : magnitudes();
}

void FoldedAxis::place(double u, Footprint& footprint) const {
  auto& [even, odd] = footprint.weights;
  footprint.first = 0;
  if (!gridded()) {
    for (std::size_t j = 0; j < cells_; j += 2) {
      const Phasors wave =
          phasors(u * Pair{magnitudes_[j], magnitudes_[std::min(j + 1, cells_ - 1)]});
      storePair(&even[j], wave.cosine);
      storePair(&odd[j], wave.sine);
    }
    return;
  }
  const double position = u * (cells_ - halfWindow) + 0.5;  // cell k is centred on k + 1/2
  const auto whole = static_cast<std::size_t>(position);
  const Weights weights = windowAt(2 * (position - whole) - 1);
  if (whole >= halfWindow) {
    footprint.first = whole - halfWindow;
    even = odd = weights;
    return;
  }
  // What falls on negative cells is reflected.
  const std::size_t past = halfWindow - whole;
  even = {};
  for (std::size_t j = past; j < window; ++j) even[j - past] = weights[j];
  odd = even;
  for (std::size_t j = 0; j < past; ++j) {
    even[j] += weights[past - 1 - j];
    odd[j] -= weights[past - 1 - j];
  }
}

std::array<Matrix, 2> FoldedAxis::tables() const {
  std::array<Matrix, 2> tables{Matrix(magnitudes(), cells_), Matrix(magnitudes(), cells_)};
  for (std::size_t i = 0; i < magnitudes(); ++i) {
    if (!gridded()) {
      tables[0](i, i) = tables[1](i, i) = 1;
      continue;
    }
    const double cycles = magnitudes_[i] / (cells_ - halfWindow);
    const double gain = 1 / kaiserBesselTransform(cycles);
    for (std::size_t cell = 0; cell < cells_; cell += 2) {
      const std::size_t k = std::min(cell, cells_ - 2);
      const Phasors wave = phasors(cycles * Pair{k + 0.5, k + 1.5});
      storePair(&tables[0](i, k), gain * wave.cosine);
      storePair(&tables[1](i, k), gain * wave.sine);
    }
  }
  return tables;
}

double costPerPoint(const FoldedAxis& x, const FoldedAxis& y) {
  return 16.0 * x.width() * y.width() + 40.0 * (x.width() + y.width()) + 200;
}

double costPerPlane(const FoldedAxis& x, const FoldedAxis& y) {
  return 16.0 * y.cells() * x.cells() * x.magnitudes() +
         8.0 * x.size() * (static_cast<double>(y.cells()) * y.magnitudes() + y.size()) + 1000;
}

double bytesPerPlane(const FoldedAxis& x, const FoldedAxis& y) {
  return 64.0 * x.cells() * y.cells() + 32.0 * y.cells() * x.size() +
         32.0 * x.cells() * x.magnitudes() + 16.0 * y.cells() * y.magnitudes() +
         16.0 * x.size() * y.size();
}

FourierSum::FourierSum(const FoldedAxis& x, const FoldedAxis& y)
    : x_(x),
      y_(y),
      xTables_(x.tables()),
      stride_(x.cells() + x.cells() % 2),
      grid_(y.cells() * 8 * stride_),
      yTable_(foursIn(y.magnitudes()) * 8 * y.cells()),
      rows_(2 * foursIn(x.size()) * 8 * y.cells()),
      halves_{Matrix(4, x.magnitudes()), Matrix(4, x.magnitudes())},
      first_(4 * foursIn(y.magnitudes()), y.size()),
      next_(y.size()) {
  for (Matrix& table : xTables_) table = transposed(table);
  const std::array<Matrix, 2> yTables = y.tables();
  for (std::size_t i = 0; i < y.magnitudes(); ++i) {
    for (std::size_t parity = 0; parity < 2; ++parity) {
      double* packed = &yTable_[(i / 4 * 2 + parity) * 4 * y.cells() + i % 4];
      for (std::size_t cell = 0; cell < y.cells(); ++cell)
        packed[4 * cell] = yTables[parity](i, cell);
    }
  }
  for (std::size_t i = 0; i < y.size(); ++i) {
    next_[i] = first_[y.slot(i)];
    first_[y.slot(i)] = i;
  }
}

void FourierSum::add(double u, double v, const Quad& values, Complex factor) {
  FoldedAxis::Footprint across;
  FoldedAxis::Footprint down;
  x_.place(u, across);
  y_.place(v, down);
  // The factors of cos·cos, sin(xu)·cos(yv), cos(xu)·sin(yv) and sin·sin.
  const auto [even, oddInU, oddInV, odd] = paritiesOf(values);
  const Complex turned{-factor.imag(), factor.real()};
  const Quad parts{times(even, factor), times(oddInU, turned), times(oddInV, turned),
                   times(odd, -factor)};
  double* corner = grid_.data() + down.first * 8 * stride_ + across.first;
  for (int channel = 0; channel < 8; ++channel) {
    const int xParity = channel % 2;
    const int yParity = channel / 4;
    const Complex part = parts[2 * yParity + xParity];
    const double value = channel % 4 < 2 ? part.real() : part.imag();
    double* cells = corner + channel * stride_;
    const double* xWeights = across.weights[xParity].data();
    const double* yWeights = down.weights[yParity].data();
    if (x_.width() == window) {
      spread<halfWindow>(cells, 8 * stride_, y_.width(), value, yWeights, xWeights);
    } else {
      for (std::size_t j = 0; j < x_.width(); j += 2) {
        spread<1>(cells + j, 8 * stride_, y_.width(), value, yWeights, xWeights + j);
      }
    }
  }
}

void FourierSum::sumAlongX() {
  const std::size_t panel = 8 * y_.cells();
  for (std::size_t cell = 0; cell < y_.cells(); ++cell) {
    for (int parity = 0; parity < 2; ++parity) {
      multiply(4, x_.cells(), x_.magnitudes(), {&grid_[(8 * cell + parity) * stride_], 2 * stride_},
               {xTables_[parity].data(), x_.magnitudes()},
               {halves_[parity].data(), x_.magnitudes()});
    }
    const std::size_t imaginary = rows_.size() / 2;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      double* packed = &rows_[i / 4 * panel + 4 * cell + i % 4];
      const std::size_t slot = x_.slot(i);
      const double sign = x_.sign(i);
#pragma GCC unroll 4
      for (std::size_t k = 0; k < 4; ++k) {
        packed[k % 2 * imaginary + k / 2 * (panel / 2)] =
            halves_[0](k, slot) + sign * halves_[1](k, slot);
      }
    }
  }
  std::fill(grid_.begin(), grid_.end(), 0.0);
}

void FourierSum::finish(double* re, double* im) {
  sumAlongX();
  const std::size_t width = x_.size();
  const std::size_t height = y_.size();
  const std::size_t cells = y_.cells();
  std::array<Tile, 2> parts;  // even and odd in y
  for (std::size_t top = 0; top < first_.size(); top += 4) {
    const double* table = &yTable_[2 * top * cells];
    const double* rows = rows_.data();
    for (double* out : {re, im}) {
      for (std::size_t left = 0; left < width; left += 4, rows += 8 * cells) {
        multiplyPacked(table, rows, cells, parts[0]);
        multiplyPacked(table + 4 * cells, rows + 4 * cells, cells, parts[1]);
        for (std::size_t k = 0; k < 4; ++k) {
          for (std::size_t row = first_[top + k]; row < height; row = next_[row]) {
            const double sign = y_.sign(row);
            const Pair near = parts[0][2 * k] + sign * parts[1][2 * k];
            const Pair far = parts[0][2 * k + 1] + sign * parts[1][2 * k + 1];
            double* to = out + row * width + left;
            if (left + 4 <= width) {
              storePair(to, near);
              storePair(to + 2, far);
            } else {
              std::copy_n(std::array{near[0], near[1], far[0]}.data(), width - left, to);
            }
          }
        }
      }
    }
  }
}

}  // namespace zernike::optics
