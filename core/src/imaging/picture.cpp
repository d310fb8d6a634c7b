#include "zernike/imaging/picture.hpp"

#include <algorithm>

#include "imaging/grid.hpp"
#include "numerics/phasor.hpp"
#include "zernike/error.hpp"
#include "zernike/limits.hpp"
#include "zernike/numerics/matrix.hpp"

namespace zernike {
namespace {

/// exp(2πi·a·at/period) for the orders from `first` on: [position][order].
ComplexArray wavesAt(Numbers at, const Orders& orders, int first) {
  Vector turns;
  for (const double position : at) {
    for (int a = first; a <= orders.reach; ++a) turns.push_back(a * position / orders.period);
  }
  return phasors(turns);
}

/// Where a pixel of the frame takes its value from: two pixels of the picture, or none.
struct Blend {
  int first = -1;
  int second = -1;
  double weight = 0;  // of the second
};

/// The mirror images of the two borders fade into each other half way between them.
std::vector<Blend> blendsOf(int side, double margin, bool mirrors) {
  const double wanted = side + std::ceil(mirrors ? std::min(2 * margin, 1.0 * side) : margin);
  requireWithin(limits::grid, "the picture with room for its blur", wanted);
  int period = static_cast<int>(fastLength(static_cast<std::size_t>(wanted)));
  if (mirrors) period = std::min(period, 2 * side);
  const int gap = period - side, start = period / 2 - side / 2;
  std::vector<Blend> blends(period);
  for (int i = 0; i < side; ++i) blends[start + i] = {i, i};
  for (int t = 0; mirrors && t < gap; ++t) {
    const double across = std::clamp(3 * (t + 0.5) / gap - 1, 0.0, 1.0);
    blends[(start + side + t) % period] = {side - 1 - t, gap - 1 - t,
                                           across * across * (3 - 2 * across)};
  }
  return blends;
}

}  // namespace

void requirePicture(const Picture& object) {
  requireAtLeast("object.width", object.width, 1);
  requireAtLeast("object.height", object.height, 1);
  requireWithin(limits::picture, "object.width", object.width);
  requireWithin(limits::picture, "object.height", object.height);
  if (object.values.size() != static_cast<std::size_t>(object.width) * object.height) {
    reject({"object.values must hold width × height = ", object.width * object.height,
            " numbers; got ", object.values.size()});
  }
  requireFinite("object.values", object.values);
  requireBetween("the largest of object.values", peakOf(object.values), 0, 1e100);
}

Orders Orders::below(double cutOff, double period) {
  requireWithin(limits::grid, "the number of frequencies across the picture", 2 * cutOff * period);
  return {period, static_cast<int>(cutOff * period)};
}

FourierSeries::FourierSeries(Orders alongX, Orders alongY) : x(alongX), y(alongY) {
  requireWithin(limits::memory, "the picture's size against λ/NA", 48.0 * x.count() * y.count());
  terms.resize(static_cast<std::size_t>(x.count()) * y.count());
}

FourierSeries seriesOf(const Picture& picture, double pixel, double cutOff) {
  const int width = picture.width, height = picture.height;
  requireWithin(limits::memory, "the picture", 40.0 * width * height);
  const auto ordersOf = [&](int side) {
    return Orders{side * pixel, static_cast<int>(std::min(cutOff * pixel, 0.5) * side)};
  };
  Vector upright(picture.values.size());
  for (int row = 0; row < height; ++row) {
    const auto from = picture.values.begin() + row * width;
    std::rotate_copy(from, from + width / 2, from + width,
                     &upright[(height + height / 2 - row) % height * width]);
  }
  FourierSeries series =
      imaging::Grid(width, height).seriesThrough(upright, ordersOf(width), ordersOf(height));
  series.fill([&](int a, int b) {
    return series(a, b) * (2 * std::abs(a) == width ? 0.5 : 1) *
           (2 * std::abs(b) == height ? 0.5 : 1);
  });
  return series;
}

Picture pictureOf(const FourierSeries& series, double pixel, int width, int height) {
  imaging::Grid grid(static_cast<int>(std::lround(series.x.period / pixel)),
                     static_cast<int>(std::lround(series.y.period / pixel)));
  // The terms with a < 0 are the conjugates of the others. Rows run against y.
  for (int b = -series.y.reach; b <= series.y.reach; ++b) {
    for (int a = 0; a <= series.x.reach; ++a) {
      const std::size_t i = grid.index(a, -b);
      grid.values.set(i, grid.values[i] + series(a, b) * (a == 0 ? 1.0 : 2.0));
    }
  }
  grid.transformColumns(series.x.reach + 1);
  grid.transformRows(-(height / 2), height);
  Picture picture{width, height};
  picture.values.reserve(static_cast<std::size_t>(width) * height);
  for (int row = 0; row < height; ++row) {
    const double* const start = &grid.values.re[grid.index(0, row - height / 2)];
    const double* const end = start + grid.width();
    picture.values.insert(picture.values.end(), end - width / 2, end);
    picture.values.insert(picture.values.end(), start, start + (width - width / 2));
  }
  return picture;
}

Vector valuesOf(const FourierSeries& series, Numbers x, Numbers y) {
  const std::size_t columns = series.x.reach + 1, rows = series.y.count();
  const ComplexArray across = wavesAt(x, series.x, 0), up = wavesAt(y, series.y, -series.y.reach);
  // Complex numbers are pairs of columns, and Re(c·w) = Re c · Re w - Im c · Im w.
  Matrix left(y.size(), 2 * rows), terms(2 * rows, 2 * columns), right(2 * columns, x.size());
  for (std::size_t i = 0; i < up.size(); ++i) {
    left.data()[2 * i] = up.re[i];
    left.data()[2 * i + 1] = up.im[i];
  }
  for (std::size_t a = 0; a < columns; ++a) {
    for (std::size_t b = 0; b < rows; ++b) {
      const Complex term = series(a, static_cast<int>(b) - series.y.reach) * (a == 0 ? 1.0 : 2.0);
      terms(2 * b, 2 * a) = terms(2 * b + 1, 2 * a + 1) = term.real();
      terms(2 * b, 2 * a + 1) = term.imag();
      terms(2 * b + 1, 2 * a) = -term.imag();
    }
    for (std::size_t i = 0; i < x.size(); ++i) {
      right(2 * a, i) = across.re[i * columns + a];
      right(2 * a + 1, i) = -across.im[i * columns + a];
    }
  }
  const Matrix values = left * terms * right;
  return {values.data(), values.data() + x.size() * y.size()};
}

FourierSeries filtered(const FourierSeries& object, const FourierSeries& transfer) {
  FourierSeries product({object.x.period, std::min(object.x.reach, transfer.x.reach)},
                        {object.y.period, std::min(object.y.reach, transfer.y.reach)});
  product.fill([&](int a, int b) { return times(object(a, b), transfer(a, b)); });
  return product;
}

Picture framed(const Picture& picture, double margin, std::optional<double> background) {
  const std::vector<Blend> columns = blendsOf(picture.width, margin, !background);
  const std::vector<Blend> rows = blendsOf(picture.height, margin, !background);
  requireWithin(limits::memory, "the picture and its blur", 48.0 * columns.size() * rows.size());
  Picture frame{static_cast<int>(columns.size()), static_cast<int>(rows.size())};
  frame.values.reserve(columns.size() * rows.size());
  for (const Blend& row : rows) {
    for (const Blend& column : columns) {
      const auto along = [&](int source) {
        const double* const line = &picture.values[source * picture.width];
        return line[column.first] + column.weight * (line[column.second] - line[column.first]);
      };
      frame.values.push_back(row.first < 0 || column.first < 0
                                 ? *background
                                 : std::lerp(along(row.first), along(row.second), row.weight));
    }
  }
  return frame;
}

Picture reduced(const Picture& picture, int side) {
  const int block = (std::max(picture.width, picture.height) + side - 1) / side;
  Picture small{(picture.width + block - 1) / block, (picture.height + block - 1) / block};
  small.values.resize(static_cast<std::size_t>(small.width) * small.height);
  for (int row = 0; row < picture.height; ++row) {
    const int tall = std::min(block, picture.height - row / block * block);
    for (int column = 0; column < picture.width; ++column) {
      const int wide = std::min(block, picture.width - column / block * block);
      small.values[row / block * small.width + column / block] +=
          picture.values[row * picture.width + column] / (tall * wide);
    }
  }
  return small;
}

}  // namespace zernike
