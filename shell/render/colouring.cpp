#include "render/colouring.hpp"

#include <algorithm>
#include <array>

namespace zernike::shell {
namespace {

using Anchors = std::array<Colour, 9>;

constexpr std::array<Anchors, 3> anchors{{
    {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725},
    {0x0B3D78, 0x2B72B3, 0x6BAAD0, 0xC0DBEA, 0xF4F2F0, 0xF9CBB2, 0xE3806A, 0xB92F35, 0x730421},
    {0x31173A, 0x58349B, 0x6276BA, 0x9DB8C9, 0xE2D9E2, 0xCEA68F, 0xB25652, 0x7B2050, 0x31173A},
}};

}  // namespace

Colour colourAt(Colours colours, double fraction) {
  const Anchors& stops = anchors.at(static_cast<std::size_t>(colours));
  const double place = std::clamp(fraction, 0.0, 1.0) * (stops.size() - 1);
  const std::size_t below = std::min<std::size_t>(place, stops.size() - 2);
  Colour colour = 0;
  for (const unsigned shift : {0U, 8U, 16U}) {
    const double a = stops[below] >> shift & 255U;
    const double b = stops[below + 1] >> shift & 255U;
    colour |= static_cast<Colour>(std::lround(a + (b - a) * (place - below))) << shift;
  }
  return colour;
}

Colouring colouringOf(const Image& image) {
  Bounds data;
  Bounds shown{image.bar.scale};
  for (const double value : image.values) {
    data.include(value);
    shown.include(value);
  }
  Axis bar = image.bar;
  if (image.colours == Colours::phase) {
    bar.least = bar.least.value_or(-pi);
    bar.most = bar.most.value_or(pi);
  } else if (image.colours == Colours::sign) {
    const double peak = std::max({data.most, -data.least, 0.0});
    bar.most = bar.most.value_or(peak > 0 ? peak : 1);
    bar.least = bar.least.value_or(-*bar.most);
  } else if (!bar.least && bar.scale == Scale::linear && data.least >= 0 &&
             data.most - data.least <= 1e-9 * data.most) {
    bar.least = 0;  // a uniform magnitude is at the top of its bar, not in the middle
  }
  Colouring colouring{mappingFor(bar, shown, 0)};
  constexpr double slack = 1e-6;
  colouring.clippedLow = !data.empty() && !(colouring.mapping.pixelOf(data.least) > -slack);
  colouring.clippedHigh = !data.empty() && colouring.mapping.pixelOf(data.most) > 1 + slack;
  return colouring;
}

Raster rasterOf(const Image& image, const Colouring& colouring) {
  constexpr int levels = 256;
  std::array<Colour, levels> table{};
  for (int i = 0; i < levels; ++i) table[i] = colourAt(image.colours, i / (levels - 1.0));

  Raster raster{image.width, image.height, std::vector<std::uint8_t>(4 * image.values.size()),
                image.smooth};
  std::uint8_t* pixel = raster.pixels.data();
  for (const double value : image.values) {
    if (!std::isnan(value)) {
      const double level = colouring.mapping.pixelOf(value) * levels;
      const Colour colour = table[level >= levels ? levels - 1
                                  : level > 0     ? static_cast<int>(level)
                                                  : 0];
      pixel[0] = colour >> 16U;
      pixel[1] = colour >> 8U;
      pixel[2] = colour;
      pixel[3] = 255;
    }
    pixel += 4;
  }
  return raster;
}

}  // namespace zernike::shell
