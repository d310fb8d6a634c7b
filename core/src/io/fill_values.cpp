// Programs without NaN mark a gap by a value of their choice.
#include <algorithm>
#include <cmath>

#include "formats.hpp"

namespace zernike::io {
namespace {

/// No measurement reaches this; Surfer writes 1.70141e38 and netCDF 9.97e36.
constexpr double hugeFill = 1e30;

/// Whether `fill` lies around the data. The corners of a symmetric map are equal too, but are few;
/// and a flat around a bump runs into it without a step.
bool surrounds(const SurfaceMap& map, double fill) {
  const Vector& values = map.values;
  const std::array corners{values.front(), values[map.width - 1], values[values.size() - map.width],
                           values.back()};
  if (std::count(corners.begin(), corners.end(), fill) < 3) return false;
  const double count = std::count(values.begin(), values.end(), fill);
  if (count < std::max(12.0, 0.03 * values.size())) return false;
  std::array<double, 2> steps{}, pairs{};  // within the data, and from them to the fill
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (const std::size_t next :
         {(i + 1) % map.width == 0 ? values.size() : i + 1, i + map.width}) {
      if (next >= values.size() || std::isnan(values[i] + values[next])) continue;
      const int fills = (values[i] == fill) + (values[next] == fill);
      if (fills == 2) continue;
      steps.at(fills) += std::abs(values[next] - values[i]);
      ++pairs.at(fills);
    }
  }
  return pairs[0] > pairs[1] && steps[1] / pairs[1] > 0.3 * steps[0] / pairs[0];
}

/// Whether `extreme` is a customary mark, farther from the other values than they are wide.
bool isSentinel(const SurfaceMap& map, double extreme, double factor) {
  if (!isOneOf(roundedText(std::abs(extreme / factor), 7),
               "999|9999|99999|999999|32767|32768|65535"))
    return false;
  double least = HUGE_VAL, most = -HUGE_VAL;
  for (const double value : map.values) {
    if (value == extreme || std::isnan(value)) continue;
    least = std::min(least, value);
    most = std::max(most, value);
  }
  return least < most && std::max(least - extreme, extreme - most) > most - least;
}

}  // namespace

void markFillValues(SurfaceMap& map) {
  const double factor = map.scale;
  const auto mark = [&](double fill, const char* where) {
    const auto count = std::count(map.values.begin(), map.values.end(), fill);
    std::replace(map.values.begin(), map.values.end(), fill, gap);
    map.notes.push_back(concat({"The value ", roundedText(fill / factor, 7), where,
                                " is taken as a gap, in ", count, " samples."}));
  };
  for (const double sign : {-1, 1}) {
    double extreme = -HUGE_VAL;
    for (const double value : map.values) extreme = sign * value > extreme ? sign * value : extreme;
    if (extreme > hugeFill || isSentinel(map, sign * extreme, factor)) mark(sign * extreme, "");
  }
  // Exact zeros are left to the fit, where the user can overrule it: see hasZeroBackground.
  for (const double corner : {map.values.front(), map.values.back()}) {
    if (corner != 0 && surrounds(map, corner)) mark(corner, " around the pupil");
  }
}

}  // namespace zernike::io
