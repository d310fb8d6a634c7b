#include "zernike/fit/map_editing.hpp"

#include <algorithm>
#include <cmath>

namespace zernike {
namespace {

double middleOf(Vector& values) {
  const auto middle = values.begin() + values.size() / 2;
  std::nth_element(values.begin(), middle, values.end());
  return values.size() % 2 == 1 ? *middle
                                : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

}  // namespace

SurfaceMap subtractReference(SurfaceMap map, const SurfaceMap& reference) {
  requireMap(map);
  requireMap(reference);
  if (map.width != reference.width || map.height != reference.height) {
    reject({"reference must have the map's ", map.width, " × ", map.height, " samples; got ",
            reference.width, " × ", reference.height});
  }
  double factor = 1;
  if (map.unit != Unit::unknown && reference.unit != Unit::unknown) {
    factor = unitFactor(reference.unit, map.unit,
                        reference.wavelength ? reference.wavelength : map.wavelength);
  } else if (map.unit != reference.unit) {
    warn(map,
         {"Only one of the map and the reference states a unit; both are taken to have the same."});
  }
  if (map.quantity == Quantity::wavefront && reference.quantity == Quantity::surface) factor *= 2;
  if (map.quantity == Quantity::surface && reference.quantity == Quantity::wavefront) factor /= 2;
  if (map.pitch && reference.pitch && std::abs(*map.pitch / *reference.pitch - 1) > 0.01) {
    warn(map, {"The map and the reference state different pixel sizes."});
  }
  for (std::size_t i = 0; i < map.values.size(); ++i) map.values[i] -= factor * reference.values[i];
  return map;
}

bool Mask::covers(double atX, double atY) const {
  const double u = 2 * (atX - x) / width, v = 2 * (atY - y) / height;
  return round ? u * u + v * v <= 1 : std::abs(u) <= 1 && std::abs(v) <= 1;
}

std::size_t applyMasks(SurfaceMap& map, std::span<const Mask> masks) {
  requireMap(map);
  std::size_t count = 0;
  for (const Mask& mask : masks) {
    requirePositive("the width of a mask", mask.width);
    requirePositive("the height of a mask", mask.height);
    for (int row = 0; row < map.height; ++row) {
      for (int column = 0; column < map.width && mask.covers(mask.x, row); ++column) {
        double& value = map.values[static_cast<std::size_t>(row) * map.width + column];
        if (std::isnan(value) || !mask.covers(column, row)) continue;
        value = NAN;
        ++count;
      }
    }
  }
  return count;
}

std::size_t rejectSpikes(SurfaceMap& map, FitOptions options, double sigmas) {
  requirePositive("sigmas", sigmas);
  options.keepSurface = true;
  Vector residual = fitMap(map, options).surface;
  for (std::size_t i = 0; i < residual.size(); ++i) residual[i] = map.values[i] - residual[i];
  Vector excess(residual.size(), NAN);
  Vector sizes, around;
  for (int row = 0; row < map.height; ++row) {
    for (int column = 0; column < map.width; ++column) {
      const std::size_t at = static_cast<std::size_t>(row) * map.width + column;
      if (std::isnan(residual[at])) continue;
      around.clear();
      for (int y = std::max(row - 1, 0); y < std::min(row + 2, map.height); ++y) {
        for (int x = std::max(column - 1, 0); x < std::min(column + 2, map.width); ++x) {
          const double other = residual[static_cast<std::size_t>(y) * map.width + x];
          if ((x != column || y != row) && !std::isnan(other)) around.push_back(other);
        }
      }
      excess[at] = std::abs(residual[at] - (around.size() < 3 ? 0 : middleOf(around)));
      sizes.push_back(excess[at]);
    }
  }
  const double deviation = std::max(1.4826 * middleOf(sizes), 1e-9 * peakOf(map.values));
  std::size_t count = 0;
  for (std::size_t i = 0; i < excess.size(); ++i) {
    if (!(excess[i] > sigmas * deviation)) continue;
    map.values[i] = NAN;
    ++count;
  }
  return count;
}

}  // namespace zernike
