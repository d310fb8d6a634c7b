#include "zernike/fit/map_fit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "chords.hpp"
#include "numerics/factor.hpp"
#include "numerics/simd.hpp"
#include "numerics/spectrum.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace {

using namespace fit;

/// Up to here the normal equations, with one step of refinement, are as accurate as reflections.
constexpr double normalEquationsCondition = 1e3;
/// With α < 0, a sample whose 1 - ρ² is smaller counts as on the singular rim.
constexpr double rimWidth = 1e-12;

constexpr std::size_t lanes = Equations::lanes;

class Fitter {
 public:
  Fitter(const SurfaceMap& map, const FitOptions& options, const Circle& circle)
      : map_(map),
        options_(options),
        basis_(options.maxOrder, options.alpha, options.obscuration),
        modes_(modesUpTo(options.maxOrder)),
        equations_(basis_),
        compressor_(options.maxOrder) {
    fit_.circle = circle;
    for (std::size_t j = 0; j < modes_.size(); ++j) {
      if (!options.includes || options.includes(modes_[j])) fitted_.push_back(j);
    }
    if (fitted_.empty()) reject({"includes must let a mode pass"});
  }

  MapFit run() {
    requireAffordable();
    compressRows();
    if (!(solveBy(false) && fit_.condition <= normalEquationsCondition) &&
        !(solveBy(true) && fit_.condition <= singularCondition)) {
      reject({"maxOrder ", options_.maxOrder, " is too high for where the ", fit_.samples,
              " samples lie: they do not determine its ", fitted_.size(),
              " modes (the condition number is above ", singularCondition, ")"});
    }
    const double squares = refine();
    fit_.residualRms = std::sqrt(squares / fit_.samples);
    const double freedom = std::max<double>(fit_.samples - fitted_.size(), 1);
    for (std::size_t i = 0; i < fitted_.size(); ++i) {
      const Mode& mode = modes_[fitted_[i]];
      fit_.terms.push_back({mode.n, mode.m, solution_[i]});
      fit_.uncertainties.push_back(
          std::sqrt(squares / freedom * dot(inverse_.row(i), inverse_.row(i))));
    }
    if (options_.keepSurface) fillSurface();
    report(options_.progress, 1, "Done");
    return std::move(fit_);
  }

 private:
  /// Of the sums over `chords` chords; reflections take twice as many.
  double operations(double chords) const {
    double count = 0;
    for (std::size_t j = 0; j < modes_.size(); ++j)
      count += (modes_[j].n + 1.0) * (modes_.size() - j);
    return 2 * chords * count + std::pow(modes_.size(), 3);
  }

  void requireWork(double count) const {
    requireWithin(limits::work,
                  concat({"the work of maxOrder ", options_.maxOrder, " on this map"}), count);
  }

  void requireAffordable() const {
    const double rows = std::min<double>(map_.height, 2 * fit_.circle.radius / map_.aspect + 1);
    requireWork(operations(rows * (1 + options_.obscuration)));
    requireWithin(limits::memory, "the memory for the map and its fit",
                  8.0 * map_.values.size() * (options_.keepSurface ? 2 : 1) +
                      24.0 * modes_.size() * modes_.size());
  }

  /// Hands over each chord that has samples, and returns the number of pixels left out.
  std::size_t forEachChord(double from, double to, const char* stage,
                           const std::function<void(const ChordSamples&)>& take) const {
    const auto [centreX, centreY, radius] = fit_.circle;
    const double outer = radius * radius;
    const double inner = options_.obscuration * options_.obscuration * outer;
    const double alpha = options_.alpha;
    std::size_t dropped = 0;
    ChordSamples samples;
    const auto flush = [&] {
      if (!samples.x.empty()) take(samples);
      for (Vector* part : {&samples.x, &samples.edge, &samples.values}) part->clear();
      samples.pixels.clear();
    };
    for (int row = 0; row < map_.height; ++row) {
      if (row % 64 == 0) report(options_.progress, from + (to - from) * row / map_.height, stage);
      const double dy = (centreY - row) * map_.aspect;
      samples.y = dy / radius;
      for (int column = 0; column < map_.width && dy * dy <= outer; ++column) {
        const double dx = column - centreX;
        const double square = dx * dx + dy * dy;
        if (square > outer) continue;
        // Annular modes are huge in the obscuration, so no polynomial may span it.
        if (square < inner) {
          flush();
          continue;
        }
        const int pixel = row * map_.width + column;
        if (std::isnan(map_.values[pixel]) || (alpha < 0 && outer - square < rimWidth * outer)) {
          ++dropped;
          continue;
        }
        samples.x.push_back(dx / radius);
        samples.edge.push_back(alpha == 0 ? 1 : std::pow((outer - square) / outer, alpha));
        samples.values.push_back(map_.values[pixel]);
        samples.pixels.push_back(pixel);
      }
      flush();
    }
    return dropped;
  }

  void compressRows() {
    fit_.dropped = forEachChord(0, 0.25, "Compressing the rows", [&](const ChordSamples& samples) {
      chords_.push_back(compressor_.compress(samples));
      fit_.samples += samples.x.size();
    });
    if (fit_.samples < fitted_.size()) {
      reject({"maxOrder ", options_.maxOrder, " needs at least ", fitted_.size(),
              " valid samples in the circle; there are ", fit_.samples});
    }
  }

  void fillFrom(std::size_t first) {
    equations_.fill(std::span(chords_).subspan(first, std::min(lanes, chords_.size() - first)));
  }

  /// Of the products, or the triangle, of all modes: the same of the fitted ones alone.
  Matrix narrowed(const Matrix& all, bool reflections) const {
    const std::size_t size = fitted_.size();
    const std::size_t rows = reflections ? all.rows() : size;
    Matrix part(rows, size + 1);
    for (std::size_t i = 0; i < rows; ++i) {
      for (std::size_t j = 0; j <= size; ++j) {
        part(i, j) = all(reflections ? i : fitted_[i], j < size ? fitted_[j] : all.rows());
      }
    }
    if (!reflections) return part;
    Matrix columns = transposed(part);
    return triangleOf(columns);
  }

  /// False if the matrix is singular to working precision.
  bool solveBy(bool reflections) {
    const std::size_t size = fitted_.size();
    if (reflections) requireWork(2 * operations(chords_.size()));
    inverse_ = {};
    Matrix triangle(modes_.size(), modes_.size() + 1);
    for (std::size_t first = 0; first < chords_.size(); first += lanes) {
      const double fraction = 1.0 * first / chords_.size();
      report(options_.progress, reflections ? 0.6 + 0.25 * fraction : 0.25 + 0.35 * fraction,
             "Solving");
      fillFrom(first);
      reflections ? equations_.reflectInto(triangle) : equations_.addProducts(triangle);
    }
    if (size < modes_.size()) triangle = narrowed(triangle, reflections);
    if (!reflections && !factorProducts(triangle)) return false;
    for (std::size_t i = 0; i < size; ++i) {
      if (!(std::abs(triangle(i, i)) * singularCondition > std::abs(triangle(0, 0)))) return false;
    }
    inverse_ = inverseOfTriangle(triangle, size);
    fit_.condition = conditionOfTriangle(triangle, inverse_, 1e-10);
    Vector right(size);
    for (std::size_t i = 0; i < size; ++i) right[i] = triangle(i, size);
    solution_ = inverse_ * right;
    return true;
  }

  /// A·c for the chords from `first`, laid out as a column of the equations.
  Vector modelFrom(std::size_t first) {
    fillFrom(first);
    Vector model(equations_.length(modes_.size()));
    for (std::size_t i = 0; i < fitted_.size(); ++i) {
      const std::size_t j = fitted_[i];
      simd::addScaled(model.data(), solution_[i], equations_.column(j), equations_.length(j));
    }
    return model;
  }

  /// Returns the sum of the squared residuals, and corrects a solution of the normal equations.
  double refine() {
    const std::size_t size = fitted_.size();
    report(options_.progress, 0.85, "Refining");
    double squares = 0;
    Vector gradient(size);
    for (std::size_t first = 0; first < chords_.size(); first += lanes) {
      Vector excess = modelFrom(first);
      simd::addScaled(excess.data(), -1.0, equations_.column(modes_.size()), excess.size());
      squares += simd::dot(excess.data(), excess.data(), excess.size());
      for (std::size_t i = 0; i < size; ++i) {
        const std::size_t j = fitted_[i];
        gradient[i] += simd::dot(excess.data(), equations_.column(j), equations_.length(j));
      }
    }
    if (fit_.condition <= normalEquationsCondition) {
      const Vector half = transposed(inverse_) * gradient;
      const Vector step = inverse_ * half;
      for (std::size_t j = 0; j < size; ++j) solution_[j] -= step[j];
      squares = std::max(squares - dot(half, half), 0.0);
    }
    for (const Chord& chord : chords_) squares += chord.remainder;
    return squares;
  }

  void fillSurface() {
    fit_.surface.assign(map_.values.size(), std::numeric_limits<double>::quiet_NaN());
    std::size_t index = 0;
    Vector model;
    Vector coordinates(options_.maxOrder + 1);
    forEachChord(0.87, 1, "Evaluating the fit", [&](const ChordSamples& samples) {
      if (index % lanes == 0) model = modelFrom(index);
      for (std::size_t k = 0; k < coordinates.size(); ++k) {
        coordinates[k] = model[k * lanes + index % lanes];
      }
      ++index;
      compressor_.compress(samples);
      const Vector values = compressor_.expand(coordinates);
      for (std::size_t i = 0; i < samples.pixels.size(); ++i) {
        fit_.surface[samples.pixels[i]] = values[i];
      }
    });
  }

  const SurfaceMap& map_;
  const FitOptions& options_;
  AnnularBasis basis_;
  std::vector<Mode> modes_;
  std::vector<std::size_t> fitted_;  // positions in modes_
  Equations equations_;
  ChordCompressor compressor_;
  std::vector<Chord> chords_;
  Matrix inverse_;  // of R
  Vector solution_;
  MapFit fit_;
};

}  // namespace

MapFit fitMap(const SurfaceMap& map, const FitOptions& options) {
  requireAtLeast("maxOrder", options.maxOrder, 0);
  requireWithin(limits::fitOrder, "maxOrder", options.maxOrder);
  requireAlpha(options.alpha);
  requireObscuration(options.obscuration);
  requireMap(map);
  if (options.circle) {
    requireCircle("circle", *options.circle);
    return Fitter(map, options, *options.circle).run();
  }
  const auto fitWithin = [&](const SurfaceMap& valid) {
    return Fitter(valid, options, map.circle ? *map.circle : findAperture(valid)).run();
  };
  return hasZeroBackground(map) ? fitWithin(zerosAsGaps(map)) : fitWithin(map);
}

}  // namespace zernike
