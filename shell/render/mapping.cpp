#include "render/mapping.hpp"

#include <algorithm>

#include "render/typeset.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

constexpr double mostDecades = 18;  // of a log axis that follows its data

bool shows(const Mapping& mapping, double value) {
  const double slack = 1e-9 * (mapping.high - mapping.low);
  const double flat = mapping.flattened(value);
  return flat >= mapping.low - slack && flat <= mapping.high + slack;
}

std::vector<Tick> linearTicks(const Mapping& mapping, double count, bool integers) {
  const double low = mapping.restored(mapping.low);
  const double high = mapping.restored(mapping.high);
  double step = std::max(roundStep((high - low) / count), integers ? 1.0 : 0.0);
  // One tick alone gives no scale.
  if (std::floor(high / step) - std::ceil(low / step) < 1 && !integers)
    step = roundStep(step / 2.6);
  std::vector<Tick> ticks;
  const double first = std::floor(low / step);
  for (int i = 0; i < 100 && (first + i - 1) * step < high; ++i) {
    const double value = (first + i) * step;
    if (!shows(mapping, value)) continue;
    const int digits = static_cast<int>(std::log10(std::max(std::abs(value) / step, 1.0))) + 2;
    const bool large = std::abs(value) >= 1e6;
    ticks.push_back(
        {mapping.pixelOf(value), shownNumber(value, large ? digits : std::max(digits, 6))});
  }
  return ticks;
}

std::vector<Tick> logTicks(const Mapping& mapping, double count) {
  const double decades = mapping.high - mapping.low;
  const int stride = static_cast<int>(std::max(1.0, roundStep(decades / count)));
  const bool plain = mapping.low >= -3.5 && mapping.high <= 4.5;
  std::vector<Tick> ticks;
  for (int power = std::floor(mapping.low); power <= mapping.high + 1e-9; ++power) {
    for (int digit = 1; digit <= (decades * 1.5 < count ? 9 : 1); ++digit) {
      const double value = digit * std::pow(10.0, power);
      if (!shows(mapping, value) || power % stride != 0) continue;
      std::string label;
      if (digit == 1 || (decades < 2 && decades * 3 < count && (digit == 2 || digit == 5))) {
        label = plain || digit > 1 ? shownNumber(value) : "10^{" + shownNumber(power) + "}";
      }
      ticks.push_back({mapping.pixelOf(value), label});
    }
  }
  return ticks;
}

}  // namespace

void Bounds::include(double value) {
  // Past 1e300 a span could overflow.
  if (!(std::abs(value) < 1e300) || (scale == Scale::log && value < 1e-300)) return;
  least = std::min(least, value);
  most = std::max(most, value);
}

Mapping mappingFor(const Axis& axis, Bounds data, double margin) {
  Mapping mapping{axis.scale};
  const auto usable = [&](const std::optional<double>& end) {
    Bounds test{axis.scale};
    test.include(end.value_or(NAN));
    return !test.empty();
  };
  const bool lowSet = usable(axis.least);
  const bool highSet = usable(axis.most);
  if (data.empty()) data.least = data.most = axis.scale == Scale::log ? 1 : 0;
  double low = mapping.flattened(lowSet ? *axis.least : data.least);
  double high = mapping.flattened(highSet ? *axis.most : data.most);
  if (axis.scale == Scale::log && !lowSet) low = std::max(low, high - mostDecades);

  const double size = std::max(std::abs(low), std::abs(high));
  if (!(high - low > std::max(1e-11 * size, 1e-290))) {
    const double room = axis.scale == Scale::log || axis.integers || size < 1e-290 ? 1 : size / 10;
    const double middle = lowSet || !highSet ? low : high;
    low = lowSet ? middle : middle - room;
    high = highSet && !lowSet ? middle : middle + room;
  }
  mapping.low = low - (lowSet ? 0 : margin * (high - low));
  mapping.high = high + (highSet ? 0 : margin * (high - low));
  return mapping;
}

double roundStep(double rough) {
  const double power = std::pow(10.0, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= rough * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

double roundedTo(double value, double step) {
  return parseNumber(roundedText(std::round(value / step) * step + 0.0, 14)).value_or(value);
}

std::vector<Tick> ticksOf(const Mapping& mapping, double spacing, bool integers) {
  const double count = std::max(2.0, std::abs(mapping.to - mapping.from) / spacing);
  if (mapping.scale == Scale::log && mapping.high - mapping.low >= 1) {
    return logTicks(mapping, count);
  }
  return linearTicks(mapping, count, integers);
}

}  // namespace zernike::shell
