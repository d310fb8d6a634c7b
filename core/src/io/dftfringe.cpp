// DFTFringe's .wft: columns, rows, one value in waves a line from the last row up, and settings.
#include <algorithm>
#include <cmath>

#include "formats.hpp"

namespace zernike::io {

std::optional<SurfaceMap> dftFringeMap(Lines lines) {
  const Lines closing = lines.last(std::min<std::size_t>(lines.size(), 30));
  const Lines settings = closing.subspan(findLine(closing, "outside ellipse"));
  if (settings.empty()) return {};
  const auto setting = [settings](std::string_view key, std::size_t count) {
    const std::size_t at = findLine(settings, key);
    Vector numbers = at < settings.size() ? numbersIn(settings[at].text) : Vector(count);
    if (numbers.size() < count)
      unreadableAt(settings[at].number, {key, " needs ", count, " numbers"});
    return numbers;
  };
  Vector numbers;
  for (const Line& line : lines.first(lines.size() - settings.size())) {
    for (const std::string_view field : fieldsOf(line.text, false)) {
      const auto value = isGapWord(field) ? gap : plainNumber(field);
      if (!value) unreadableAt(line.number, {quoted(field), " is not a number"});
      numbers.push_back(*value);
    }
  }
  numbers.resize(std::max<std::size_t>(numbers.size(), 2));
  SurfaceMap map = emptyMap(numbers[0], numbers[1], concat({"the grid in line ", lines[0].number}));
  map.values.assign(numbers.rbegin(), numbers.rend() - 2);
  requireCount(map, settings[0]);

  const Vector outside = setting("outside ellipse", 4);
  const Vector obstruction = setting("obstruction ellipse", 4);
  for (int row = 0; row < map.height; ++row) {
    double* const values = &map.values[static_cast<std::size_t>(row) * map.width];
    std::reverse(values, values + map.width);
    for (int column = 0; column < map.width; ++column) {
      if (std::hypot(column - outside[0], row - outside[1]) > outside[2] ||
          std::hypot(column - obstruction[0], row - obstruction[1]) < obstruction[2]) {
        values[column] = gap;
      }
    }
  }
  map.circle = {outside[0], outside[1], outside[2]};
  if (const double diameter = setting("diam", 1)[0]; diameter > 0 && outside[2] > 0)
    map.pitch = diameter / (2 * outside[2]);
  map.wavelength = wavelengthOf(setting("lambda", 1)[0], {Unit::nm});
  map.quantity = Quantity::wavefront;
  map.format = "DFTFringe .wft";
  map.notes.emplace_back("No null for the mirror's conic is applied.");
  settleUnit(map, {Unit::waves});
  return map;
}

}  // namespace zernike::io
