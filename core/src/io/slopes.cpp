#include "zernike/io/slopes.hpp"

#include <cmath>

#include "formats.hpp"

namespace zernike {
namespace {

std::string_view withoutUnit(std::string_view name) {
  return name.substr(0, name.find_first_of("[(", 1));
}

/// What converts a slope under this name to nm/mm, which is µrad; none if it names no unit.
std::optional<double> slopeFactor(std::string_view name) {
  const std::string_view unit = io::trimmed(name.substr(withoutUnit(name).size()), " [(])");
  if (io::isOneOf(unit, "rad|radians|1|mm/mm|m/m")) return 1e6;
  if (io::isOneOf(unit, "mrad|µm/mm|um/mm")) return 1e3;
  if (io::isOneOf(unit, "µrad|urad|nm/mm")) return 1;
  if (unit == "arcsec") return 1e6 * pi / (180 * 3600);
  if (unit == "arcmin") return 1e6 * pi / (180 * 60);
  return {};
}

}  // namespace

std::optional<std::array<std::size_t, 4>> io::slopeColumns(const Sheet& sheet) {
  std::array<std::size_t, 4> columns{none, none, none, none};
  for (std::size_t i = sheet.header.size(); i-- > 0;) {
    const std::string_view name = withoutUnit(sheet.header[i]);
    const bool sloped = hasWord(name, "slope|slopes|gradient|grad|tilt|angle");
    if (hasWord(name, "dx|∂x|sx|wx|gx|dwdx|dwx|slopex|xslope") || (sloped && hasWord(name, "x"))) {
      columns[2] = i;
    } else if (hasWord(name, "dy|∂y|sy|wy|gy|dwdy|dwy|slopey|yslope") ||
               (sloped && hasWord(name, "y"))) {
      columns[3] = i;
    } else if (hasWord(name, "x|xpos")) {
      columns[0] = i;
    } else if (hasWord(name, "y|ypos")) {
      columns[1] = i;
    } else if (hasWord(name, "z|value|height|opd|wavefront|wfe|phase|sag|surface|w")) {
      return {};  // a map, with its derivatives beside it
    }
  }
  for (const std::size_t column : columns) {
    if (column == none) return {};
  }
  return columns;
}

Slopes readSlopes(Bytes bytes) {
  const std::string text = io::decodeText(bytes);
  const io::Sheet sheet = io::readSheet(io::linesOf(text));
  const auto columns = io::slopeColumns(sheet);
  if (!columns)
    io::unreadableAt(sheet.lines[0], {"expected a header that names x, y, dW/dx and dW/dy"});

  std::array<std::optional<double>, 4> factors;
  for (std::size_t i = 0; i < 4; ++i) {
    const std::string& name = sheet.header[columns->at(i)];
    const auto micrometres = io::wavelengthOf(1, io::unitIn(name));
    factors.at(i) = i >= 2        ? slopeFactor(name)
                    : micrometres ? std::optional(*micrometres / 1000)
                                  : std::nullopt;
  }
  if (factors[0].has_value() != factors[1].has_value() ||
      factors[2].has_value() != factors[3].has_value()) {
    io::unreadableAt(sheet.lines[0],
                     {"a unit is stated for x but not for y, or the other way round"});
  }
  Slopes slopes;
  slopes.inMillimetres = factors[0] && factors[2];
  slopes.unit = slopes.inMillimetres ? Unit::nm : Unit::unknown;
  slopes.wavelength = io::statedWavelength(sheet.preamble);
  if (!slopes.inMillimetres)
    slopes.notes.emplace_back("The wavefront has the unit of a slope times that of x.");
  const std::array parts{&slopes.x, &slopes.y, &slopes.alongX, &slopes.alongY};
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    double sum = 0;
    for (const std::size_t column : *columns) sum += sheet.at(row, column);
    for (std::size_t i = 0; i < 4 && !std::isnan(sum); ++i) {
      parts.at(i)->push_back(sheet.at(row, columns->at(i)) *
                             (slopes.inMillimetres ? factors.at(i).value_or(1) : 1));
    }
  }
  if (slopes.x.empty()) io::unreadableAt(sheet.lines[0], {"no row has a position and both slopes"});
  if (const std::size_t gaps = sheet.rows() - slopes.x.size(); gaps > 0) {
    slopes.notes.push_back(concat({"Rows with a gap are left out: ", gaps, "."}));
  }
  return slopes;
}

}  // namespace zernike
