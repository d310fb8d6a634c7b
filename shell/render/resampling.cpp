#include "render/resampling.hpp"

#include <algorithm>

namespace zernike::shell {
namespace {

double cubic(double distance) {
  const double t = std::abs(distance);
  return t < 1 ? 1 + t * t * (1.5 * t - 2.5) : t < 2 ? 2 + t * (t * (2.5 - 0.5 * t) - 4) : 0;
}

Vector transposed(const Vector& values, int rows) {
  const std::size_t width = values.size() / rows;
  Vector result(values.size());
  for (std::size_t j = 0; j < width; ++j) {
    for (int i = 0; i < rows; ++i) result[j * rows + i] = values[i * width + j];
  }
  return result;
}

/// Takes the rows to `count` rows between the positions `first` and `last`, counted in rows.
/// A phase goes the short way round.
Vector resampledRows(const Vector& values, int rows, double first, double last, int count,
                     bool cyclic) {
  const int width = static_cast<int>(values.size()) / rows;
  const double step = (last - first) / count;
  const double spread = std::max(step, 1.0);
  const auto rowAt = [&](int index) { return &values[std::clamp(index, 0, rows - 1) * width]; };
  const auto wrapped = [](double phase) { return phase - 2 * pi * std::rint(phase / (2 * pi)); };
  Vector result(static_cast<std::size_t>(width) * count);
  for (int k = 0; k < count; ++k) {
    const double at = first + (k + 0.5) * step - 0.5;
    const double* nearest = rowAt(static_cast<int>(std::rint(at)));
    const int lowest = std::ceil(at - 2 * spread);
    double* __restrict sum = &result[k * width];
    double total = 0;
    for (int index = lowest; index < at + 2 * spread; ++index)
      total += cubic((index - at) / spread);
    for (int index = lowest; index < at + 2 * spread; ++index) {
      const double weight = cubic((index - at) / spread) / total;
      const double* row = rowAt(index);
      if (cyclic) {
        for (int j = 0; j < width; ++j) sum[j] += weight * wrapped(row[j] - nearest[j]);
      } else {
        for (int j = 0; j < width; ++j) sum[j] += weight * row[j];
      }
    }
    for (int j = 0; cyclic && j < width; ++j) sum[j] = wrapped(nearest[j] + sum[j]);
  }
  return result;
}

}  // namespace

Vector pastRim(const Image& image, const Vector& given) {
  const auto isBlank = [](double value) { return std::isnan(value); };
  if (!image.rim || std::none_of(given.begin(), given.end(), isBlank)) return {};
  Vector values = given;
  const int size = static_cast<int>(values.size());
  // The kernel reaches two pixels, which copy a neighbour. Any value will do for the rest.
  for (int pass = 0; pass < 3; ++pass) {
    const Vector known = values;
    for (int i = 0; i < size; ++i) {
      if (!isBlank(known[i])) continue;
      const int column = i % image.width;
      for (const int near : {column > 0 ? i - 1 : i, column + 1 < image.width ? i + 1 : i,
                             i - image.width, i + image.width}) {
        if (near >= 0 && near < size && !isBlank(known[near])) values[i] = known[near];
      }
    }
  }
  const auto valid = std::find_if_not(values.begin(), values.end(), isBlank);
  double last = valid == values.end() ? NAN : *valid;
  for (double& value : values) last = value = isBlank(value) ? last : value;
  return values;
}

Vector softened(const Vector& values, int width) {
  Vector result = values;
  for (std::size_t row = width; row + width < values.size(); row += width) {
    for (std::size_t i = row + 1; i + 1 < row + width; ++i) {
      const double around = values[i - 1] + values[i + 1] + values[i - width] + values[i + width];
      result[i] = std::isnan(around) ? values[i] : (2 * values[i] + around) * (1.0 / 6);
    }
  }
  return result;
}

Image resampled(const Image& image, const Extent& window, int width, int height) {
  const Extent& whole = image.extent;
  const double perX = image.width / (whole.right - whole.left);
  const double perY = image.height / (whole.top - whole.bottom);
  const auto both = [&](const Vector& values, bool cyclic) {
    const Vector filled = pastRim(image, values);
    const auto down = [&](const Vector& given) {
      return resampledRows(given, image.height, (whole.top - window.top) * perY,
                           (whole.top - window.bottom) * perY, height, cyclic);
    };
    const auto across = [&](const Vector& given, int rows) {
      return transposed(
          resampledRows(transposed(given, rows), image.width, (window.left - whole.left) * perX,
                        (window.right - whole.left) * perX, width, cyclic),
          width);
    };
    // Transposing is the dear part, so it is done where the rows are fewest.
    const Vector& given = filled.empty() ? values : filled;
    return height > image.height ? down(across(given, image.height)) : across(down(given), height);
  };
  Image result{width, height, both(image.drawn(), image.colours == Colours::phase), window,
               image.colours};
  result.rim = image.rim;
  if (!image.shade.empty()) result.shade = both(image.shade, false);
  return result;
}

}  // namespace zernike::shell
