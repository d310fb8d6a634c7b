#include "zernike/fit/unwrap.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "zernike/fit/figure_error.hpp"

namespace zernike {
namespace {

/// How many pairs of neighbours differ by about half a period, and by about a whole one.
struct Jumps {
  double halves = 0;
  double wholes = 0;
  double pairs = 0;
};

Jumps jumpsOf(const SurfaceMap& map, double period) {
  Jumps jumps;
  const auto count = [&](double difference) {
    const double size = std::abs(difference) / period;
    jumps.pairs += size >= 0;
    jumps.halves += size > 0.4 && size < 0.6;
    jumps.wholes += size >= 0.6 && size < 1.2;
  };
  for (int row = 0; row < map.height; ++row) {
    const double* const at = &map.values[static_cast<std::size_t>(row) * map.width];
    for (int column = 0; column < map.width; ++column) {
      if (column > 0) count(at[column] - at[column - 1]);
      if (row > 0) count(at[column] - at[column - map.width]);
    }
  }
  return jumps;
}

bool showsPeriod(const SurfaceMap& map, double period) {
  const auto [halves, wholes, pairs] = jumpsOf(map, period);
  return wholes >= std::max(8.0, 0.2 * std::sqrt(pairs)) && 5 * halves < wholes &&
         2 * wholes < pairs;
}

std::optional<double> shownPeriod(const SurfaceMap& map) {
  const std::optional<double> stated = waveOf(map);
  if (stated && showsPeriod(map, *stated)) return stated;
  // Otherwise the values must span one period.
  const double span = spreadOf(map.values).peakToValley;
  if (!(span > 0)) return {};
  double period = span;
  for (const double usual : {2 * pi, 1.0, stated.value_or(0) / 2, stated.value_or(0) * 2}) {
    if (span > 0.95 * usual && span < 1.001 * usual) period = usual;
  }
  if (stated && period == span) return {};
  // A step or a rim has its two levels; wrapped phase takes all values between.
  double middle = HUGE_VAL;
  for (const double value : map.values) middle = std::fmin(middle, value + span / 2);
  const auto near = std::count_if(map.values.begin(), map.values.end(), [&](double value) {
    return std::abs(value - middle) < span / 8;
  });
  const bool spread = 40.0 * near > jumpsOf(map, period).pairs;
  return spread && showsPeriod(map, period) ? std::optional(period) : std::nullopt;
}

/// Unwraps the samples that are connected to `seed`, and marks them `done`.
void unwrapFrom(std::size_t seed, double period, SurfaceMap& map, std::vector<bool>& done) {
  struct Step {
    float size;
    std::uint32_t from;
    std::uint32_t to;
    bool operator<(const Step& other) const { return size > other.size; }
  };
  Vector& values = map.values;
  std::priority_queue<Step> steps;
  std::vector<std::uint32_t> region;
  double turns = 0;
  steps.push({0, static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed)});
  while (!steps.empty()) {
    const auto [size, from, at] = steps.top();
    steps.pop();
    if (done[at]) continue;
    done[at] = true;
    region.push_back(at);
    const double added = std::round((values[from] - values[at]) / period);
    values[at] += added * period;
    turns += added;
    const std::uint32_t column = at % map.width;
    for (const std::uint32_t next : {column > 0 ? at - 1 : at, column + 1 < map.width ? at + 1 : at,
                                     at >= map.width ? at - map.width : at,
                                     at + map.width < values.size() ? at + map.width : at}) {
      if (done[next] || std::isnan(values[next])) continue;
      const double difference = (values[next] - values[at]) / period;
      steps.push({static_cast<float>(std::abs(difference - std::round(difference))), at, next});
    }
  }
  // The mean moves by less than half a wave.
  for (const std::uint32_t at : region) values[at] -= period * std::round(turns / region.size());
}

}  // namespace

bool isWrapped(const SurfaceMap& map) {
  requireMap(map);
  return shownPeriod(map).has_value();
}

SurfaceMap unwrapMap(SurfaceMap map) {
  requireMap(map);
  const std::optional<double> shown = shownPeriod(map);
  const std::optional<double> period = shown ? shown : waveOf(map);
  if (!period) {
    reject(
        {"map must be in waves, or in nm with a wavelength: its values show no period to unwrap"});
  }
  std::erase(map.notes, wrappedWarning);
  std::erase(map.warnings, wrappedWarning);
  std::vector<bool> done(map.values.size());
  int regions = 0;
  for (std::size_t seed = 0; seed < done.size(); ++seed) {
    if (done[seed] || std::isnan(map.values[seed])) continue;
    unwrapFrom(seed, *period, map, done);
    ++regions;
  }
  map.notes.push_back(concat(
      {"It is unwrapped with a period of ", roundedText(*period), " ", symbolOf(map.unit), "."}));
  if (regions > 1) {
    warn(map, {"The samples lie in ", regions,
               " separate regions, whose heights may differ by any number of waves."});
  }
  if (const Jumps left = jumpsOf(map, *period); left.wholes > 0) {
    warn(map, {"After unwrapping, ", left.wholes,
               " pairs of neighbours still differ by over half a wave: the fringes are too dense "
               "or too noisy there."});
  }
  return map;
}

}  // namespace zernike
