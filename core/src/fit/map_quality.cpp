#include "zernike/fit/map_quality.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "zernike/basis/indices.hpp"
#include "zernike/fit/figure_error.hpp"

namespace zernike {
namespace {

double strehlOfSamples(Numbers levelled, double toWaves) {
  Complex sum = 0;
  double count = 0;
  for (const double value : levelled) {
    if (std::isnan(value)) continue;
    sum += std::polar(1.0, 2 * pi * toWaves * value);
    ++count;
  }
  return std::norm(sum / count);
}

std::optional<double> robustPv(const SurfaceMap& levelled, const Circle& circle, double pv) {
  try {
    const MapFit fit = fitMap(
        levelled,
        {.maxOrder = 10, .circle = circle, .keepSurface = true, .includes = [](const Mode& mode) {
           return isFringeTerm(mode, 36);
         }});
    const double robust = spreadOf(fit.surface).peakToValley + 3 * fit.residualRms;
    return std::min(std::max(robust, 6 * fit.residualRms), pv);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::invalidArgument) throw;
    return {};
  }
}

std::optional<double> slopeRmsOf(const SurfaceMap& levelled) {
  std::array<double, 2> squares{}, counts{};
  const auto add = [&](int axis, double slope) {
    if (std::isnan(slope)) return;
    squares.at(axis) += slope * slope;
    ++counts.at(axis);
  };
  for (int row = 0; row < levelled.height; ++row) {
    const double* const at = &levelled.values[static_cast<std::size_t>(row) * levelled.width];
    for (int column = 0; column < levelled.width; ++column) {
      if (column > 0) add(0, at[column] - at[column - 1]);
      if (row > 0) add(1, (at[column] - at[column - levelled.width]) / levelled.aspect);
    }
  }
  // Sparse samples meet by chance only, where the difference is mostly noise.
  const auto valid = std::count_if(levelled.values.begin(), levelled.values.end(),
                                   [](double value) { return !std::isnan(value); });
  if (4 * std::min(counts[0], counts[1]) <= valid) return {};
  return std::sqrt(squares[0] / counts[0] + squares[1] / counts[1]);
}

}  // namespace

MapQuality qualityOfSamples(const SurfaceMap& levelled, const Circle& circle) {
  requireMap(levelled);
  const auto [pv, rms] = spreadOf(levelled.values);
  MapQuality quality{pv, rms, {}, robustPv(levelled, circle, pv), slopeRmsOf(levelled)};
  if (const auto wave = waveOf(levelled))
    quality.strehl = strehlOfSamples(levelled.values, 1 / *wave);
  return quality;
}

MapQuality mapQuality(SurfaceMap map, std::optional<Circle> circle,
                      std::optional<double> wavelength) {
  if (wavelength) requirePositive("wavelength", *wavelength);
  if (wavelength) map.wavelength = wavelength;
  if (!waveOf(map)) {
    reject({map.unit == Unit::unknown ? "map.unit" : "wavelength",
            " must be known for a Strehl ratio"});
  }
  const MapFit plane = fitMap(map, {.maxOrder = 1, .circle = circle, .keepSurface = true});
  for (std::size_t i = 0; i < map.values.size(); ++i) map.values[i] -= plane.surface[i];
  return qualityOfSamples(map, plane.circle);
}

}  // namespace zernike
