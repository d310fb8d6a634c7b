#include "spread.hpp"

#include <algorithm>
#include <cmath>

#include "float_arrays.hpp"
#include "thresholds.hpp"

namespace zernike::retrieval {
namespace {

/// In pixels, with y down the rows.
struct Moments {
  double light = 0;
  PixelPosition centre{};
  double square = 0;    // the mean of x² + y²
  Complex stretch = 0;  // the mean of (x + iy)²
};

/// Of the pixels within `reach` of `near` whose neighbourhood stands clear of the noise.
Moments momentsOf(const Stack& stack, const Survey& found, int slice, PixelPosition near,
                  double reach) {
  const double* plane = &stack.values[std::size_t{1} * slice * stack.width * stack.height];
  const auto first = [&](double middle) { return static_cast<int>(std::max(middle - reach, 1.0)); };
  const auto last = [&](double middle, int size) {
    return static_cast<int>(std::min(middle + reach, size - 2.0));
  };
  Moments sums;
  Complex mean;
  for (int row = first(near.row); row <= last(near.row, stack.height); ++row) {
    for (int column = first(near.column); column <= last(near.column, stack.width); ++column) {
      const double* middle = plane + std::ptrdiff_t{1} * row * stack.width + column;
      double level = -found.background;
      for (const double* p : {middle - stack.width, middle, middle + stack.width})
        level += (p[-1] + p[0] + p[1]) / 9;
      if (level < threshold::spikeSigmas * found.noise / 3) continue;
      const Complex at(column - near.column, row - near.row);
      sums.light += level;
      mean += level * at;
      sums.square += level * std::norm(at);
      sums.stretch += level * at * at;
    }
  }
  if (!(sums.light > 0)) return {};
  mean /= sums.light;
  return {sums.light,
          {near.column + mean.real(), near.row + mean.imag()},
          std::max(sums.square / sums.light - std::norm(mean), 1.0),
          sums.stretch / sums.light - mean * mean};
}

/// A star's disk grows in proportion to its distance from focus.
Spread ofPair(const Moments& a, const Moments& b) {
  const double focus = 1 / (1 + std::sqrt(b.square / a.square));
  const PixelPosition step{b.centre.column - a.centre.column, b.centre.row - a.centre.row};
  return {{a.centre.column + focus * step.column, a.centre.row + focus * step.row}, step, focus};
}

/// The square is a parabola in z, and the stretch a line.
Spread ofSlices(const std::vector<Moments>& slices) {
  const double middle = (slices.size() - 1) / 2.0;
  Matrix gram(3, 3);
  Vector squares(3), reals(3), imaginaries(3);
  Spread spread;
  double light = 0;
  for (std::size_t k = 0; k < slices.size(); ++k) {
    const Moments& slice = slices[k];
    const double z = (k - middle) / middle, weight = slice.light * slice.light;
    light += weight;
    spread.centre.column += weight * slice.centre.column;
    spread.centre.row += weight * slice.centre.row;
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j <= i; ++j) gram(i, j) += weight * std::pow(z, i + j);
      squares[i] += weight * std::pow(z, i) * slice.square;
      reals[i] += weight * std::pow(z, i) * slice.stretch.real();
      imaginaries[i] += weight * std::pow(z, i) * slice.stretch.imag();
    }
  }
  spread.centre = {spread.centre.column / light, spread.centre.row / light};
  const Matrix inverse = dampedInverse(gram, 1e-9);
  const Vector parabola = inverse * squares;
  const double vertex = parabola[2] > 0 ? -parabola[1] / (2 * parabola[2]) : 0;
  spread.focus = middle * (1 + std::clamp(vertex, -1.0, 1.0));
  spread.angle = -std::atan2((inverse * imaginaries)[1], (inverse * reals)[1]) / 2;
  return spread;
}

}  // namespace

bool isSpread(const Stack& stack, const Survey& found, PixelPosition at, int slice, double pitch) {
  const auto lightWithin = [&](double radius) {
    return momentsOf(stack, found, slice, at, radius / pitch).light;
  };
  return lightWithin(2) < threshold::coreFraction * lightWithin(threshold::mostRadius);
}

std::optional<Spread> spreadOf(const Stack& stack, const Survey& found, PixelPosition near,
                               double reach, double pitch) {
  std::vector<Moments> slices(stack.depth);
  Spread spread{near};
  for (int pass = 0; pass < 2; ++pass) {
    for (int k = 0; k < stack.depth; ++k)
      slices[k] = momentsOf(stack, found, k, spread.centre, reach / pitch);
    const auto lit = std::count_if(slices.begin(), slices.end(),
                                   [](const Moments& slice) { return slice.light > 0; });
    if (lit < std::min(stack.depth, 3)) return std::nullopt;
    spread = stack.depth == 2 ? ofPair(slices[0], slices[1]) : ofSlices(slices);
  }
  for (const Moments& slice : slices) {
    const double shift = stack.depth == 2 ? distance(slice.centre, spread.centre) : 0;
    spread.radius = std::max(spread.radius, (std::sqrt(2 * slice.square) + shift) * pitch);
  }
  spread.radius = std::min(spread.radius, reach);
  return spread;
}

}  // namespace zernike::retrieval
