#include "imaging/grid.hpp"

#include <algorithm>

namespace zernike::imaging {
namespace {

int wrapped(int i, int count) { return i >= 0 && i < count ? i : (i % count + count) % count; }

}  // namespace

Grid::Grid(int width, int height)
    : values(static_cast<std::size_t>(width) * height), alongX_(width), alongY_(height) {}

std::size_t Grid::index(int a, int b) const {
  return wrapped(b, height()) * alongX_.length() + wrapped(a, width());
}

void Grid::clear() {
  std::fill(values.re.begin(), values.re.end(), 0);
  std::fill(values.im.begin(), values.im.end(), 0);
}

void Grid::transformColumns(int count) {
  alongY_.transform(values.re.data(), values.im.data(),
                    {static_cast<std::size_t>(std::min(count, width())), 1, alongX_.length()});
}

void Grid::transformRows(int first, int count) {
  for (first = wrapped(first, height()); count > 0; first = 0) {
    const int run = std::min(count, height() - first);
    alongX_.transform(&values.re[index(0, first)], &values.im[index(0, first)],
                      {static_cast<std::size_t>(run), alongX_.length(), 1});
    count -= run;
  }
}

void Grid::addPower(int columns, double weight, Vector& sums) {
  transformColumns(columns);
  constexpr int rowsAtOnce = 8;  // they are used while they are in the cache
  for (int first = 0; first < height(); first += rowsAtOnce) {
    const int count = std::min(rowsAtOnce, height() - first);
    transformRows(first, count);
    const std::size_t start = index(0, first), length = count * alongX_.length();
    double* re = &values.re[start];
    double* im = &values.im[start];
    double* sum = &sums[start];
    for (std::size_t i = 0; i < length; ++i) {
      sum[i] += weight * (re[i] * re[i] + im[i] * im[i]);
      re[i] = im[i] = 0;
    }
  }
}

FourierSeries Grid::seriesThrough(Numbers real, Orders x, Orders y) {
  // Two real rows go through one transform, and are told apart by their symmetry.
  const int pairs = (height() + 1) / 2, columns = std::min(x.reach + 1, width());
  for (int j = 0; j < 2 * pairs; ++j) {
    double* const to = &(j % 2 == 0 ? values.re : values.im)[index(0, j - j % 2)];
    if (j < height()) std::copy_n(&real[index(0, j)], width(), to);
    if (j == height()) std::fill_n(to, width(), 0);
  }
  alongX_.transform(values.re.data(), values.im.data(),
                    {static_cast<std::size_t>(pairs), 2 * alongX_.length(), 1});
  std::vector<Complex> even(columns);
  for (int j = 0; j < height(); j += 2) {
    for (int a = 0; a < columns; ++a) {
      const Complex ahead = values[index(a, j)], behind = conj(values[index(-a, j)]);
      const Complex odd = (ahead - behind) / 2.0;
      even[a] = (ahead + behind) / 2.0;
      if (j + 1 < height()) values.set(index(a, j + 1), {odd.imag(), -odd.real()});
    }
    for (int a = 0; a < columns; ++a) values.set(index(a, j), even[a]);
  }
  transformColumns(columns);
  const double scale = 1.0 / size();
  FourierSeries series(x, y);
  series.fill([&](int a, int b) {
    return scale * (a < 0 ? values[index(-a, -b)] : conj(values[index(a, b)]));
  });
  return series;
}

}  // namespace zernike::imaging
