#include "optics/fourier_sum.hpp"

#include <algorithm>

#include "numerics/kernels.hpp"
#include "numerics/phasor.hpp"

namespace zernike::optics {
namespace {

/// grid[row][·] += value · down[row] · across[·], for `Pairs` pairs of cells in each row.
template <std::size_t Pairs>
void spread(double* grid, std::size_t stride, std::size_t rows, double value, const double* down,
            const double* across) {
  std::array<Pair, Pairs> scaled;
#pragma GCC unroll 8
  for (std::size_t j = 0; j < Pairs; ++j) scaled[j] = value * simd::load(across + 2 * j);
  for (std::size_t row = 0; row < rows; ++row, grid += stride) {
    const double weight = down[row];
#pragma GCC unroll 8
    for (std::size_t j = 0; j < Pairs; ++j) {
      simd::store(grid + 2 * j, simd::load(grid + 2 * j) + weight * scaled[j]);
    }
  }
}

std::size_t foursIn(std::size_t count) { return (count + 3) / 4; }

using Tile = std::array<Pair, 8>;  // 4 × 4, row by row

/// tile = Σ_k a[k][row] · b[k][column]. Most of a plane's time is spent here; kept apart, the
/// sums have the registers to themselves.
[[gnu::noinline]] void multiplyPacked(const double* a, const double* b, std::size_t depth,
                                      Tile& tile) {
  tile = simd::tileProduct<4, 2, double>(depth, {a, 1}, 4, {b, 4});
}

/// cos and sin of 2π·cycles[row]·(cell + 1/2), for at least two cells.
Tables wavesOnCells(Numbers cycles, Numbers rowGains, Numbers cellGains) {
  const std::size_t cells = cellGains.size();
  Tables tables{Matrix(cycles.size(), cells), Matrix(cycles.size(), cells)};
  for (std::size_t row = 0; row < cycles.size(); ++row) {
    for (std::size_t cell = 0; cell < cells; cell += 2) {
      const std::size_t k = std::min(cell, cells - 2);
      const Phasors wave = phasors(cycles[row] * Pair{k + 0.5, k + 1.5});
      const Pair gain = rowGains[row] * simd::load(&cellGains[k]);
      simd::store(&tables[0](row, k), gain * wave.cosine);
      simd::store(&tables[1](row, k), gain * wave.sine);
    }
  }
  return tables;
}

double levelsOf(const FoldedAxis& y) { return y.hasKnots() ? y.knots() : y.cells(); }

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
  cells_ = gridded() ? std::max(inside, windowCells / 2) + windowCells / 2 : magnitudes();
}

void FoldedAxis::place(double u, Footprint& footprint) const {
  if (gridded()) return placeWindow(u * cellsPerRadius(), footprint);
  footprint.first = 0;
  for (std::size_t j = 0; j < cells_; j += 2) {
    const Phasors wave =
        phasors(u * Pair{magnitudes_[j], magnitudes_[std::min(j + 1, cells_ - 1)]});
    simd::store(&footprint.weights[0][j], wave.cosine);
    simd::store(&footprint.weights[1][j], wave.sine);
  }
}

Tables FoldedAxis::tables() const {
  if (!gridded()) {
    Matrix identity(cells_, cells_);
    for (std::size_t i = 0; i < cells_; ++i) identity(i, i) = 1;
    return {identity, identity};
  }
  Vector cycles = magnitudes_;
  Vector gains(cycles.size());
  for (std::size_t i = 0; i < cycles.size(); ++i) {
    cycles[i] /= cellsPerRadius();
    gains[i] = 1 / windowTransform(cycles[i]);
  }
  return wavesOnCells(cycles, gains, Vector(cells_, 1));
}

std::size_t FoldedAxis::knots() const {
  const auto inside = static_cast<std::size_t>(std::floor(reach() * knotsPerLength() + 0.5));
  return std::max(inside + windowCells / 2, windowCells);
}

Tables FoldedAxis::knotTables() const {
  const double product = 1 / (knotsPerLength() * cellsPerRadius());
  Vector cycles(knots());
  Vector gains(cells_);
  for (std::size_t knot = 0; knot < cycles.size(); ++knot) cycles[knot] = (knot + 0.5) * product;
  for (std::size_t cell = 0; cell < cells_; ++cell) {
    gains[cell] = 1 / windowTransform((cell + 0.5) * product);
  }
  return wavesOnCells(cycles, Vector(cycles.size(), 1), gains);
}

Footprint FoldedAxis::interpolation(std::size_t magnitude) const {
  Footprint footprint;
  placeWindow(magnitudes_[magnitude] * knotsPerLength(), footprint);
  const double gain = 1 / windowTransform(magnitudes_[magnitude] / cellsPerRadius());
  for (auto& weights : footprint.weights) {
    for (double& weight : weights) weight *= gain;
  }
  return footprint;
}

double costPerPoint(const FoldedAxis& x, const FoldedAxis& y) {
  return 16.0 * x.width() * y.width() + 40.0 * (x.width() + y.width()) + 200;
}

double costPerPlane(const FoldedAxis& x, const FoldedAxis& y) {
  const double depth = y.hasKnots() ? windowCells + 4 : y.cells();
  return 16 * levelsOf(y) * x.cells() * (x.magnitudes() + (y.hasKnots() ? y.cells() : 0)) +
         8.0 * x.size() * (depth * y.magnitudes() + y.size()) + 1000;
}

double bytesPerPlane(const FoldedAxis& x, const FoldedAxis& y) {
  return levelsOf(y) * (96.0 * x.cells() + 32.0 * (x.size() + y.magnitudes())) +
         32.0 * x.cells() * x.magnitudes() + 16.0 * x.size() * y.size();
}

FourierSum::FourierSum(const FoldedAxis& x, const FoldedAxis& y)
    : x_(x),
      y_(y),
      stride_(x.cells() + x.cells() % 2),
      levels_(static_cast<std::size_t>(levelsOf(y))),
      xTables_(x.tables()),
      first_(4 * foursIn(y.magnitudes()), y.size()),
      next_(y.size()),
      grid_{Matrix(y.cells(), 4 * stride_), Matrix(y.cells(), 4 * stride_)},
      rows_(2 * foursIn(x.size()) * 8 * levels_) {
  for (Matrix& table : xTables_) table = transposed(table);
  if (y.hasKnots()) knotTables_ = y.knotTables();
  makeBands();
  for (std::size_t i = 0; i < y.size(); ++i) {
    next_[i] = first_[y.slot(i)];
    first_[y.slot(i)] = i;
  }
}

void FourierSum::makeBands() {
  const bool banded = y_.hasKnots();
  const Tables dense = banded ? Tables{} : y_.tables();
  for (std::size_t top = 0; top < y_.magnitudes(); top += 4) {
    const std::size_t count = std::min<std::size_t>(4, y_.magnitudes() - top);
    std::array<Footprint, 4> near{};
    for (std::size_t k = 0; banded && k < count; ++k) near[k] = y_.interpolation(top + k);
    const std::size_t width = banded ? windowCells : levels_;
    Band band{near[0].first, near[count - 1].first + width - near[0].first};
    band.weights.resize(8 * band.depth);
    for (std::size_t k = 0; k < count; ++k) {
      for (std::size_t parity = 0; parity < 2; ++parity) {
        const double* from =
            banded ? near[k].weights[parity].data() : dense[parity].row(top + k).data();
        double* to = &band.weights[4 * (parity * band.depth + near[k].first - band.first) + k];
        for (std::size_t j = 0; j < width; ++j) to[4 * j] = from[j];
      }
    }
    bands_.push_back(std::move(band));
  }
}

void FourierSum::add(double u, double v, const Quad& values, Complex factor) {
  Footprint across;
  Footprint down;
  x_.place(u, across);
  y_.place(v, down);
  const Quad parts = paritiesOf(values);
  // The factors of cos·cos, sin(xu)·cos(yv), cos(xu)·sin(yv) and sin·sin.
  const Complex rotated{-factor.imag(), factor.real()};
  const Quad factors{factor, rotated, rotated, -factor};
  for (std::size_t k = 0; k < 4; ++k) {
    if (parts[k] == 0.0) continue;
    const std::size_t xParity = k % 2;
    const std::size_t yParity = k / 2;
    odd_ = {odd_[0] || xParity == 1, odd_[1] || yParity == 1};
    const Complex part = times(parts[k], factors[k]);
    double* cells = &grid_[yParity](down.first, xParity * stride_ + across.first);
    const double* xWeights = across.weights[xParity].data();
    const double* yWeights = down.weights[yParity].data();
    for (const double value : {part.real(), part.imag()}) {
      if (x_.width() == windowCells) {
        spread<windowCells / 2>(cells, 4 * stride_, y_.width(), value, yWeights, xWeights);
      } else {
        for (std::size_t j = 0; j < x_.width(); j += 2) {
          spread<1>(cells + j, 4 * stride_, y_.width(), value, yWeights, xWeights + j);
        }
      }
      cells += 2 * stride_;
    }
  }
}

void FourierSum::takeCells(double* re, double* im) {
  for (Matrix& grid : grid_) {
    for (std::size_t row = 0; row < grid.rows(); ++row) {
      re = std::copy_n(&grid(row, 0), 2 * stride_, re);
      im = std::copy_n(&grid(row, 2 * stride_), 2 * stride_, im);
    }
    std::fill_n(grid.data(), grid.rows() * grid.columns(), 0.0);
  }
  oddTaken_ = {oddTaken_[0] || odd_[0], oddTaken_[1] || odd_[1]};
}

void FourierSum::setCells(const double* re, const double* im) {
  for (Matrix& grid : grid_) {
    for (std::size_t row = 0; row < grid.rows(); ++row, re += 2 * stride_, im += 2 * stride_)
      std::copy_n(im, 2 * stride_, std::copy_n(re, 2 * stride_, &grid(row, 0)));
  }
  odd_ = oddTaken_;
}

void FourierSum::sumAlongX(const Matrix& levels, std::size_t yParity) {
  const std::size_t magnitudes = x_.magnitudes();
  const std::size_t panel = 8 * levels_;
  Tables halves{Matrix(4, magnitudes), Matrix(4, magnitudes)};  // re and im of two levels
  for (std::size_t level = 0; level < levels_; level += 2) {
    const std::size_t count = 2 * std::min<std::size_t>(2, levels_ - level);
    for (std::size_t parity = 0; parity < (odd_[0] ? 2 : 1); ++parity) {
      multiply(count, x_.cells(), magnitudes,
               {levels.row(level).data() + parity * stride_, 2 * stride_},
               {xTables_[parity].data(), magnitudes}, {halves[parity].data(), magnitudes});
    }
    for (std::size_t k = 0; k < count; ++k) {
      double* packed = &rows_[k % 2 * (rows_.size() / 2) + 4 * (yParity * levels_ + level + k / 2)];
      const double* even = &halves[0](k, 0);
      const double* odd = &halves[1](k, 0);
      for (std::size_t i = 0; i < x_.size(); ++i) {
        packed[i / 4 * panel + i % 4] = even[x_.slot(i)] + x_.sign(i) * odd[x_.slot(i)];
      }
    }
  }
}

void FourierSum::finish(double* re, double* im) {
  const std::size_t parities = odd_[1] ? 2 : 1;
  for (std::size_t parity = 0; parity < parities; ++parity) {
    Matrix& grid = grid_[parity];
    if (y_.hasKnots()) {
      sumAlongX(knotTables_[parity] * grid, parity);
    } else {
      sumAlongX(grid, parity);
    }
    std::fill_n(grid.data(), grid.rows() * grid.columns(), 0.0);
  }
  odd_ = {};

  const std::size_t width = x_.size();
  const std::size_t height = y_.size();
  // Some columns of four rows, even and odd in y; then written out a row at a time.
  constexpr std::size_t run = 16;
  std::array<std::array<Tile, run>, 2> parts{};
  for (std::size_t b = 0; b < bands_.size(); ++b) {
    const Band& band = bands_[b];
    const double* rows = &rows_[4 * band.first];
    for (double* out : {re, im}) {
      for (std::size_t left = 0; left < width; left += 4 * run) {
        const std::size_t count = std::min(4 * run, width - left);
        for (std::size_t tile = 0; 4 * tile < count; ++tile, rows += 8 * levels_) {
          for (std::size_t parity = 0; parity < parities; ++parity) {
            multiplyPacked(&band.weights[4 * parity * band.depth], rows + 4 * parity * levels_,
                           band.depth, parts[parity][tile]);
          }
        }
        for (std::size_t k = 0; k < 4; ++k) {
          for (std::size_t row = first_[4 * b + k]; row < height; row = next_[row]) {
            const double sign = y_.sign(row);
            const auto pairAt = [&](std::size_t tile, std::size_t j) {
              return parts[0][tile][2 * k + j] + sign * parts[1][tile][2 * k + j];
            };
            double* to = out + row * width + left;
            for (std::size_t tile = 0; tile < count / 4; ++tile, to += 4) {
              simd::store(to, pairAt(tile, 0));
              simd::store(to + 2, pairAt(tile, 1));
            }
            for (std::size_t j = 0; j < count % 4; ++j) to[j] = pairAt(count / 4, j / 2)[j % 2];
          }
        }
      }
    }
  }
}

}  // namespace zernike::optics
