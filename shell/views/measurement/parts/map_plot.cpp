#include "views/measurement/parts/map_plot.hpp"

#include <algorithm>
#include <cmath>

namespace zernike::shell {
namespace {

constexpr int largestImage = 512;

/// Half the shorter side of the map, in columns.
double halfSide(const SurfaceMap& map) {
  return std::min<double>(map.width, map.height * map.aspect) / 2;
}

}  // namespace

Ring ringOf(const SurfaceMap& map, const Circle& circle) {
  const double half = halfSide(map);
  return {(circle.x - (map.width - 1) / 2.0) / half,
          ((map.height - 1) / 2.0 - circle.y) * map.aspect / half, circle.radius / half};
}

Circle circleOf(const SurfaceMap& map, const Ring& ring) {
  const double half = halfSide(map);
  return {(map.width - 1) / 2.0 + ring.x * half,
          (map.height - 1) / 2.0 - ring.y * half / map.aspect, ring.radius * half};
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
  return image;
}

Plot mapPlot(std::string_view id, std::string_view title, Image image, double factor,
             std::string_view barLabel) {
  Vector sizes;
  for (double& value : image.values) {
    value *= factor;
    if (!std::isnan(value)) sizes.push_back(std::abs(value));
  }
  image.bar.label = barLabel;
  if (!sizes.empty()) {
    const auto typical = sizes.end() - 1 - sizes.size() / 100;
    std::nth_element(sizes.begin(), typical, sizes.end());
    if (*typical > 0 && peakOf(sizes) > 2 * *typical) {
      image.bar.most = 1.5 * *typical;
      image.bar.least = -1.5 * *typical;
    }
  }
  return imagePlot(id, title, {"x (half map sides)"}, {"y (half map sides)"}, std::move(image));
}

}  // namespace zernike::shell
