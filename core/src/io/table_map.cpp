// Maps from tables: grids, grids with axes, and lists of x, y, value.
#include <algorithm>
#include <cmath>

#include "formats.hpp"
#include "zernike/limits.hpp"

namespace zernike::io {
namespace {

/// Scattered points go to the nearest of this many steps across their extent.
constexpr double scatterSteps = 2000;

struct Lattice {
  double first = 0;
  double span = 0;
  double steps = 0;
  bool regular = false;

  double step() const { return span / steps; }
  double indexOf(double value) const { return std::round((value - first) / span * steps); }
};

/// The evenly spaced values, not all of them taken, that `values` are but for the rounding of
/// print.
Lattice latticeOf(const Vector& values) {
  Vector sorted;
  for (const double value : values) {
    if (!std::isnan(value) && (sorted.empty() || value != sorted.back())) sorted.push_back(value);
  }
  if (sorted.empty()) return {};
  std::sort(sorted.begin(), sorted.end());
  Lattice lattice{sorted.front(), sorted.back() - sorted.front()};
  if (!std::isnormal(lattice.span)) return {};
  Vector gaps;
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    const double distance = sorted[i] - sorted[i - 1];
    if (distance > 1e-5 * lattice.span) gaps.push_back(distance);
  }
  if (gaps.empty()) return lattice;
  // Rounded coordinates spoil any single gap, so the step is the mean of the shortest ones.
  const double shortest = *std::min_element(gaps.begin(), gaps.end());
  double sum = 0;
  double count = 0;
  for (const double distance : gaps) {
    sum += distance < 1.6 * shortest ? distance : 0;
    count += distance < 1.6 * shortest;
  }
  lattice.steps = std::round(lattice.span * count / sum);
  lattice.regular =
      lattice.steps < limits::grid.most && lattice.steps < 4.0 * gaps.size() &&
      std::all_of(sorted.begin(), sorted.end(), [&lattice](double value) {
        return std::abs((value - lattice.first) / lattice.step() - lattice.indexOf(value)) < 0.15;
      });
  return lattice;
}

/// Whether the values count 0, 1, 2, ... or 1, 2, 3, ...
bool isCount(Numbers values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] != values[0] + i) return false;
  }
  return !values.empty() && (values[0] == 0 || values[0] == 1);
}

/// Three columns without names are a list if they are long or if both coordinates repeat.
bool looksLikeList(const Sheet& sheet) {
  if (sheet.width != 3) return false;
  if (sheet.rows() > 16) return true;
  const Lattice x = latticeOf(sheet.column(0));
  const Lattice y = latticeOf(sheet.column(1));
  return x.regular && y.regular && std::max(x.steps, y.steps) + 1 <= sheet.rows() / 2.0;
}

/// A step in mm, if its unit is a length.
std::optional<double> pitchOf(double step, FileUnit unit) {
  const auto length = wavelengthOf(std::abs(step), unit, 12);
  return length ? std::optional(*length / 1000) : std::nullopt;
}

/// "Pixel size: 3 µm", or the "Width" and "Height" that Gwyddion writes.
void readScale(Lines preamble, SurfaceMap& map) {
  for (const char* key : {"pixel size", "pitch", "spacing"}) {
    if (const auto step = statedLength(preamble, key); step && !map.pitch) map.pitch = *step / 1000;
  }
  const auto width = statedLength(preamble, "width:");
  const auto height = statedLength(preamble, "height:");
  if (map.pitch || !width || !height) return;
  map.pitch = *width / 1000 / map.width;
  map.aspect = aspectOf(*height / map.height, *width / map.width);
}

/// A line such as "height conversion factor (-> m)=2.1e-7" gives phases a length. Any other factor
/// may or may not have been applied already.
FileUnit withStatedFactor(Lines preamble, FileUnit unit, SurfaceMap& map) {
  for (const Line& line : preamble) {
    const Vector numbers = numbersIn(line.text);
    if (!hasWord(line.text, "factor|multiplier") || numbers.empty() || numbers.back() == 1)
      continue;
    const std::string_view name = line.text.substr(0, line.text.find_first_of("=:"));
    const FileUnit target = unitIn(name);
    if (!hasWord(name, "height|conversion") || !pitchOf(1, target)) {
      warn(map, {"The factor in line ", line.number, " is not applied."});
    } else if (!pitchOf(1, unit)) {
      map.notes.push_back(
          concat({"The values are multiplied by the factor in line ", line.number, "."}));
      return {target.unit, target.factor * numbers.back()};
    }
  }
  return unit;
}

SurfaceMap gridMap(Sheet& sheet) {
  const Numbers top(sheet.values.data(), sheet.width);
  Vector left = sheet.column(0);
  std::size_t firstRow = 0;
  bool plainCorner = false;
  // An empty corner, or the row "0,1,2,..." that pandas writes, may head the grid.
  if (sheet.axis.empty() && sheet.width > 3 && sheet.rows() > 3) {
    plainCorner = std::isnan(top[0]) && evenlySpaced(top.subspan(1)) &&
                  evenlySpaced(Numbers(left).subspan(1));
    if (plainCorner) sheet.axis.assign(top.begin() + 1, top.end());
    const bool numbered =
        sheet.width >= 8 && isCount(top) && !evenlySpaced({top.data() + sheet.width, sheet.width});
    firstRow = plainCorner || numbered ? 1 : 0;
  }
  left.erase(left.begin(), left.begin() + firstRow);
  const Vector& axis = sheet.axis;
  if (!axis.empty() && (axis.size() + 1 != sheet.width || !evenlySpaced(left))) {
    unreadableAt(sheet.lines[0], {"under a header of x coordinates, each row must start with its "
                                  "y coordinate, in equal steps"});
  }
  const std::size_t firstColumn = axis.empty() ? 0 : 1;
  SurfaceMap map = emptyMap(sheet.width - firstColumn, left.size(), "the grid");
  if (std::min(map.width, map.height) < 2 || (map.width == 2 && map.height > 16)) {
    unreadableAt(sheet.lines[0], {"a table of ", map.width, " × ", map.height,
                                  " numbers is no map; expected a grid, or x, y and value"});
  }
  bool mirrored = false;
  bool bottomFirst = false;
  if (!axis.empty() && !(plainCorner && isCount(axis) && isCount(left))) {
    mirrored = axis.front() > axis.back();
    bottomFirst = left.front() < left.back();
    map.aspect = aspectOf((left.back() - left.front()) / (map.height - 1),
                          (axis.back() - axis.front()) / (map.width - 1));
    // The corner cell may be "y / x [mm]".
    const std::string_view corner = sheet.preamble.empty() ? "" : sheet.preamble.back().text;
    const std::string_view name = corner.substr(0, corner.find_first_of("-0123456789"));
    if (!plainCorner && hasWord(name, "x|y"))
      map.pitch = pitchOf((axis.back() - axis.front()) / (map.width - 1), unitIn(name));
  }
  if (firstRow == 1) {
    map.notes.push_back(concat({"Line ", sheet.lines[0], " is taken as a header, not as data."}));
  }
  map.values.reserve(static_cast<std::size_t>(map.width) * map.height);
  for (int row = 0; row < map.height; ++row) {
    for (int column = 0; column < map.width; ++column) {
      map.values.push_back(sheet.at(firstRow + (bottomFirst ? map.height - 1 - row : row),
                                    firstColumn + (mirrored ? map.width - 1 - column : column)));
    }
  }
  map.format = axis.empty() ? "grid" : "grid with axes";
  return map;
}

}  // namespace

SurfaceMap pointMap(const Sheet& sheet, std::size_t x, std::size_t y, std::size_t value,
                    bool rowsDown) {
  Lattice across = latticeOf(sheet.column(x));
  Lattice along = latticeOf(sheet.column(y));
  if (across.span == 0 || along.span == 0) {
    unreadableAt(sheet.lines[0], {"the x and y of a list of points must both vary"});
  }
  const bool regular = across.regular && along.regular;
  if (!regular) {
    const double step = std::max(across.span, along.span) / scatterSteps;
    for (Lattice* lattice : {&across, &along}) {
      lattice->steps = std::max(1.0, std::ceil(lattice->span / step - 1e-9));
      lattice->span = lattice->steps * step;
    }
  }
  SurfaceMap map = emptyMap(across.steps + 1, along.steps + 1, "the grid of the points");
  map.aspect = aspectOf(along.step(), across.step());
  map.values.assign(static_cast<std::size_t>(map.width) * map.height, gap);
  // Scattered points may meet on a node and are then averaged; on a full grid that is a fault.
  const bool full = regular && 4.0 * sheet.rows() >= map.values.size();
  std::vector<int> counts(full ? 0 : map.values.size());
  for (std::size_t i = 0; i < sheet.rows(); ++i) {
    const double sample = sheet.at(i, value);
    const double column = across.indexOf(sheet.at(i, x));
    const double step = along.indexOf(sheet.at(i, y));
    if (std::isnan(sample)) continue;
    if (!std::isfinite(column + step)) unreadableAt(sheet.lines[i], {"the point lacks x or y"});
    const auto at =
        static_cast<std::size_t>((rowsDown ? step : along.steps - step) * map.width + column);
    double& cell = map.values[at];
    if (full && !std::isnan(cell) && cell != sample) {
      unreadableAt(sheet.lines[i], {"the point x = ", sheet.at(i, x), ", y = ", sheet.at(i, y),
                                    " has a second value"});
    }
    cell = full || counts[at]++ == 0 ? sample : cell + (sample - cell) / counts[at];
  }
  map.format = "list of points";
  if (!sheet.header.empty()) map.pitch = pitchOf(across.step(), unitIn(sheet.header[x]));
  if (!regular) {
    map.notes.push_back(
        concat({"The points lie on no grid, so each was moved to the nearest node of one with a "
                "step of ",
                roundedText(across.step()), ", 1/", scatterSteps, " of their extent."}));
  }
  return map;
}

SurfaceMap tableMap(Sheet sheet, Lines preamble, FileUnit otherwise) {
  auto x = sheet.find("x|xpos|col|column");
  auto y = sheet.find("y|ypos|row");
  if (sheet.find("n|order") && sheet.find("m|frequency") && !(x && y)) {
    throw ListingInsteadOfMap(sheet.lines[0], "a table of coefficients");
  }
  if (slopeColumns(sheet)) unreadableAt(sheet.lines[0], {"this is a table of slopes, not a map"});
  if (std::count_if(sheet.header.begin(), sheet.header.end(), indexInName) > 2 &&
      !sheet.find("c")) {
    throw ListingInsteadOfMap(sheet.lines[0], "a table of coefficient sets");
  }
  const bool named = x && y && x != y && sheet.width > 2;
  FileUnit unit;
  SurfaceMap map;
  if (named || (sheet.axis.empty() && looksLikeList(sheet))) {
    const std::size_t across = named ? *x : 0;
    const std::size_t along = named ? *y : 1;
    std::size_t value = 3 - across - along;
    if (sheet.width > 3) {
      const auto found = sheet.find("z|value|height|opd|wavefront|wfe|phase|sag|surface|w");
      if (!found || found == x || found == y) {
        unreadableAt(sheet.lines[0], {"several columns may hold the values; name one \"value\""});
      }
      value = *found;
    }
    map = pointMap(sheet, across, along, value, named && hasWord(sheet.header[along], "row"));
    if (!sheet.header.empty()) unit = unitIn(sheet.header[value]);
    if (named) {
      const FileUnit xUnit = unitIn(sheet.header[across]);
      const FileUnit yUnit = unitIn(sheet.header[along]);
      if (xUnit.known() && yUnit.known() &&
          (xUnit.unit != yUnit.unit || xUnit.factor != yUnit.factor)) {
        unreadableAt(sheet.lines[0], {"x and y must be in the same unit"});
      }
    }
  } else {
    map = gridMap(sheet);
  }
  if (!unit.known()) unit = statedUnit(sheet.preamble);
  map.wavelength = statedWavelength(preamble);
  readScale(sheet.preamble, map);
  settleUnit(map, withStatedFactor(sheet.preamble, unit.known() ? unit : otherwise, map));
  return map;
}

}  // namespace zernike::io
