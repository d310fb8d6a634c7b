#include "optics/pinhole.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/bessel.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/quadrature.hpp"

namespace zernike::optics {
namespace {

/// The degree of a polynomial that holds a wave of this frequency over ± `half`.
int degreeOver(double half, double frequency) {
  return 2 + static_cast<int>(besselCutoff(2 * pi * frequency * half, 12));
}

/// Chebyshev points of the second kind that cover `at` ± `margin`.
Vector pointsAround(Numbers at, double margin, double frequency) {
  const auto [least, most] = std::minmax_element(at.begin(), at.end());
  const double half = (*most - *least) / 2 + margin;
  Vector points(degreeOver(half, frequency) + 1);
  const double last = points.size() - 1.0;
  for (std::size_t j = 0; j < points.size(); ++j)
    points[j] = (*most + *least) / 2 + half * std::sin(pi * (j - last / 2) / last);
  return points;
}

/// Adds `weight` times the barycentric weights that interpolate from `points` to `at`.
void addInterpolation(Numbers points, double at, double weight, std::span<double> row) {
  const auto term = [&](std::size_t j) {
    const double size = j == 0 || j + 1 == points.size() ? 0.5 : 1;
    return (j % 2 == 0 ? size : -size) / (at == points[j] ? 1e-200 : at - points[j]);
  };
  double sum = 0;
  for (std::size_t j = 0; j < points.size(); ++j) sum += term(j);
  for (std::size_t j = 0; j < points.size(); ++j) row[j] += term(j) / sum * weight;
}

}  // namespace

PinholeMean::PinholeMean(Numbers x, Numbers y, double radius, double cutOff)
    : x_(pointsAround(x, radius, cutOff)), y_(pointsAround(y, radius, cutOff)) {
  const int pairs = degreeOver(radius, cutOff) / 4 + 2;
  const double entries = 1.0 * pairs * (x.size() * x_.size() + y.size() * y_.size());
  requireWithin(limits::memory, "the pinhole, x and y together", 8 * entries);
  const Rule chord = gaussLegendre(2 * pairs, -1, 1);
  for (int k = 0; k < pairs; ++k) {
    // With v = radius·cos φ, the mean is (1/π) ∫ sin²φ ∫ I dt dφ.
    const double angle = pi * (k + 1) / (2 * pairs + 1);
    const double half = radius * std::sin(angle), offset = radius * std::cos(angle);
    Matrix along(x.size(), x_.size()), across(y.size(), y_.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      for (std::size_t t = 0; t < chord.size(); ++t)
        addInterpolation(x_, x[i] + half * chord.nodes[t], chord.weights[t], along.row(i));
    }
    const double weight = std::pow(std::sin(angle), 2) / (2 * pairs + 1);
    for (std::size_t i = 0; i < y.size(); ++i) {
      for (const double v : {-offset, offset})
        addInterpolation(y_, y[i] + v, weight, across.row(i));
    }
    alongChords_.push_back(transposed(along));
    acrossChords_.push_back(std::move(across));
  }
}

double PinholeMean::cost() const {
  return 2.0 * alongChords_.size() * y_.size() * alongChords_[0].columns() *
         (x_.size() + acrossChords_[0].rows());
}

Vector PinholeMean::operator()(Numbers values) const {
  const std::size_t width = alongChords_[0].columns(), height = acrossChords_[0].rows();
  Vector means(width * height);
  Vector chords(y_.size() * width);
  for (std::size_t k = 0; k < alongChords_.size(); ++k) {
    multiply(y_.size(), x_.size(), width, {values.data(), x_.size()},
             {alongChords_[k].data(), width}, {chords.data(), width});
    multiply(height, y_.size(), width, {acrossChords_[k].data(), y_.size()}, {chords.data(), width},
             {means.data(), width}, true);
  }
  return means;
}

}  // namespace zernike::optics
