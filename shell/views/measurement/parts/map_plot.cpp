#include "views/measurement/parts/map_plot.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

namespace zernike::shell {
namespace {

constexpr int largestImage = 512;

/// Half the shorter side of the map, in columns.
double halfSide(const SurfaceMap& map) {
  return std::min<double>(map.width, map.height * map.aspect) / 2;
}

/// The nearest samples of a grid that covers `extent`. Single precision halves their memory.
GridFunction samplesOf(Numbers values, int width, Extent extent) {
  const auto kept = std::make_shared<std::vector<float>>(values.begin(), values.end());
  return [kept, width, extent](Numbers x, Numbers y) {
    const int height = static_cast<int>(kept->size()) / width;
    Vector nearest;
    for (const double down : y) {
      const int row = std::floor((extent.top - down) / (extent.top - extent.bottom) * height);
      for (const double across : x) {
        const int column =
            std::floor((across - extent.left) / (extent.right - extent.left) * width);
        nearest.push_back(row < height && column < width ? (*kept)[row * width + column] : NAN);
      }
    }
    return nearest;
  };
}

}  // namespace

Ring ringOf(const SurfaceMap& map, const Circle& circle) {
  const double column = map.pitch.value_or(1 / halfSide(map));
  return {.x = (circle.x - (map.width - 1) / 2.0) * column,
          .y = ((map.height - 1) / 2.0 - circle.y) * map.aspect * column,
          .radius = circle.radius * column,
          .unit = halfSide(map) * column};
}

Circle circleOf(const SurfaceMap& map, const Circle& given) {
  const double half = halfSide(map);
  return {(map.width - 1) / 2.0 + given.x * half,
          (map.height - 1) / 2.0 - given.y * half / map.aspect, given.radius * half};
}

Image mapImage(const SurfaceMap& map, Numbers values, double filled) {
  const int longest = std::max(map.width, map.height);
  int block = (longest + largestImage - 1) / largestImage;
  if (filled < 0.1) block = std::max(block, std::min<int>(1.5 / std::sqrt(filled), longest / 8));
  Image image{(map.width + block - 1) / block, (map.height + block - 1) / block, {}};
  image.values.resize(static_cast<std::size_t>(image.width) * image.height);
  Vector counts(image.values.size());
  for (int row = 0; row < map.height; ++row) {
    for (int column = 0; column < map.width; ++column) {
      const double value = values[row * map.width + column];
      if (std::isnan(value)) continue;
      const std::size_t at = row / block * image.width + column / block;
      image.values[at] += value;
      ++counts[at];
    }
  }
  for (std::size_t i = 0; i < counts.size(); ++i) image.values[i] /= counts[i];  // 0/0 is blank
  const Ring first = ringOf(map, {-0.5, -0.5});
  const Ring last = ringOf(map, {image.width * block - 0.5, image.height * block - 0.5});
  image.extent = {first.x, last.x, last.y, first.y};
  image.colours = Colours::sign;
  image.smooth = false;
  if (block > 1 && filled >= 0.1) {
    const Ring end = ringOf(map, {map.width - 0.5, map.height - 0.5});
    image.exact = samplesOf(values, map.width, {first.x, end.x, end.y, first.y});
  }
  return image;
}

Plot mapPlot(std::string_view id, std::string_view title, const SurfaceMap& map,
             const Circle& circle, Image image, double factor, std::string_view barLabel,
             double range) {
  const Ring ring = ringOf(map, circle);
  const auto [left, right, bottom, top] = image.extent;
  Vector sizes;
  double* value = image.values.data();
  for (int row = 0; row < image.height; ++row) {
    const double dy = top + (bottom - top) * (row + 0.5) / image.height - ring.y;
    for (int column = 0; column < image.width; ++column, ++value) {
      const double dx = left + (right - left) * (column + 0.5) / image.width - ring.x;
      *value *= factor;
      if (!std::isnan(*value) && dx * dx + dy * dy <= 1.001 * ring.radius * ring.radius)
        sizes.push_back(std::abs(*value));
    }
  }
  if (range == 0 && !sizes.empty()) {
    const auto typical = sizes.end() - 1 - sizes.size() / 100;
    std::nth_element(sizes.begin(), typical, sizes.end());
    range = *typical > 0 && peakOf(sizes) > 2 * *typical ? 1.5 * *typical : peakOf(sizes);
  }
  if (image.exact) {
    image.exact = [samples = image.exact, factor](Numbers x, Numbers y) {
      return scaledBy(samples(x, y), factor);
    };
  }
  image.bar.label = barLabel;
  if (range > 0) {
    image.bar.most = range;
    image.bar.least = -range;
  }
  const char* unit = map.pitch ? " (mm)" : " (half map sides)";
  return imagePlot(id, title, {concat({"x", unit})}, {concat({"y", unit})}, std::move(image));
}

}  // namespace zernike::shell
