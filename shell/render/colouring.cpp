#include "render/colouring.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "render/resampling.hpp"

namespace zernike::shell {
namespace {

using Anchors = std::array<Colour, 9>;

constexpr std::array<Anchors, 4> anchors{{
    {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725},
    {0x0B3D78, 0x2B72B3, 0x6BAAD0, 0xC0DBEA, 0xF4F2F0, 0xF9CBB2, 0xE3806A, 0xB92F35, 0x730421},
    {0x31173A, 0x58349B, 0x6276BA, 0x9DB8C9, 0xE2D9E2, 0xCEA68F, 0xB25652, 0x7B2050, 0x31173A},
    {0x000000, 0x202020, 0x404040, 0x606060, 0x808080, 0xA0A0A0, 0xC0C0C0, 0xE0E0E0, 0xFFFFFF},
}};

/// To 0.002, which is far below one level of colour, and several times faster than std::log10.
double roughLog10(double value) {
  if (!(value > 0)) return -HUGE_VAL;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const double fraction = static_cast<int>(bits >> 32U & 0xFFFFFU) / 1048576.0;
  return 0.30103 * (static_cast<int>(bits >> 52U) - 1023 + fraction * (1.3466 - 0.3466 * fraction));
}

/// The fraction of a pixel of this size, at this point, that lies between the rim's circles.
double coverage(const Rim& rim, double x, double y, double pixel) {
  const double square = x * x + y * y, within = rim.outer - pixel;
  if (rim.inner == 0 && within > 0 && square < within * within) return 1;
  const double radius = std::sqrt(square);
  const double depth = std::min(rim.outer - radius, rim.inner > 0 ? radius - rim.inner : HUGE_VAL);
  return std::clamp(0.5 + depth / pixel, 0.0, 1.0);
}

/// Applies the shade and the rim to the opaque pixels.
void fade(const Image& image, Raster& raster) {
  const Vector filled = pastRim(image, image.shade);
  const Vector& shade = filled.empty() ? image.shade : filled;
  const auto [left, right, bottom, top] = image.extent;
  const double across = (right - left) / image.width;
  const double down = (top - bottom) / image.height;
  for (int row = 0, i = 0; row < image.height; ++row) {
    for (int column = 0; column < image.width; ++column, ++i) {
      double opacity = shade.empty() ? 1 : shade[i] > 0 ? std::min(shade[i], 1.0) : 0;
      if (image.rim) {
        opacity *= coverage(*image.rim, left + (column + 0.5) * across, top - (row + 0.5) * down,
                            std::max(across, down));
      }
      raster.pixels[4 * i + 3] &= static_cast<unsigned>(static_cast<int>(255.5 * opacity));
    }
  }
}

}  // namespace

Colour colourAt(Colours colours, double fraction) {
  const Anchors& stops = anchors.at(static_cast<std::size_t>(colours));
  const double place = std::clamp(fraction, 0.0, 1.0) * (stops.size() - 1);
  const std::size_t below = std::min<std::size_t>(place, stops.size() - 2);
  Colour colour = 0;
  for (const unsigned shift : {0U, 8U, 16U}) {
    const double a = stops[below] >> shift & 255U;
    const double b = stops[below + 1] >> shift & 255U;
    colour |= static_cast<Colour>(std::rint(a + (b - a) * (place - below))) << shift;
  }
  return colour;
}

Mapping barOf(const Image& image) {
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
  return mappingFor(bar, shown, 0);
}

Raster rasterOf(const Image& image, const Mapping& bar) {
  constexpr int levels = 256;
  // Red, green and blue, in the order of their bytes.
  std::array<std::array<std::uint8_t, 4>, levels> table{};
  for (int i = 0; i < levels; ++i) {
    const Colour colour = colourAt(image.colours, i / (levels - 1.0));
    for (unsigned k = 0; k < 3; ++k) table[i][k] = colour >> (16 - 8 * k);
    table[i][3] = 255;
  }

  const bool logarithmic = bar.scale == Scale::log;
  Vector changed = pastRim(image, image.drawn());
  if (logarithmic && image.smooth)
    changed = softened(changed.empty() ? image.drawn() : changed, image.width);
  const Vector& values = changed.empty() ? image.drawn() : changed;
  const double perUnit = levels / (bar.high - bar.low), low = bar.low;
  Raster raster{image.width, image.height, std::vector<std::uint8_t>(4 * values.size()),
                image.smooth};
  std::uint8_t* pixel = raster.pixels.data();
  for (const double value : values) {
    const double level = ((logarithmic ? roughLog10(value) : value) - low) * perUnit;
    const int index = level >= levels ? levels - 1 : level > 0 ? static_cast<int>(level) : 0;
    if (!std::isnan(value)) std::memcpy(pixel, table[index].data(), 4);
    pixel += 4;
  }
  if (image.rim || !image.shade.empty()) fade(image, raster);
  return raster;
}

}  // namespace zernike::shell
