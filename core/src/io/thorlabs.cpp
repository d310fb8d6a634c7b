// The .csv files of Thorlabs' Shack-Hartmann sensors, in sections headed "*** NAME ***".
#include <algorithm>
#include <cmath>

#include "formats.hpp"

namespace zernike::io {
namespace {

Lines thorlabsOpening(Lines lines) {
  return lines.first(std::min<std::size_t>(lines.size(), 5000));
}

/// The lines under a heading; none without it.
Lines thorlabsSection(Lines lines, std::string_view name) {
  const Lines opening = thorlabsOpening(lines);
  const std::size_t heading = findLine(opening, concat({"*** ", name, " ***"}));
  if (heading == opening.size()) return {};
  const Lines rest = lines.subspan(heading + 1);
  const Lines section = rest.first(findLine(rest, "***"));
  if (section.empty()) unreadableAt(lines[heading].number, {"the section is empty"});
  return section;
}

/// The number on the line of `key`, or NaN.
double thorlabsSetting(Lines section, std::string_view key) {
  const std::size_t at = findLine(section, key);
  const Vector numbers = at < section.size() ? numbersIn(section[at].text) : Vector();
  return numbers.empty() ? gap : numbers.back();
}

}  // namespace

std::optional<SurfaceMap> thorlabsMap(Lines lines) {
  const Lines section = thorlabsSection(lines, "wavefront");
  if (section.empty()) return {};
  const std::size_t found = findLine(section, "y / x");
  const std::size_t start = found < section.size() ? found : 0;
  Sheet sheet = readSheet(section.subspan(start));
  const Vector x = sheet.axis;
  const Vector y = sheet.column(0);
  const FileUnit unit = statedUnit(section.first(start));
  SurfaceMap map =
      tableMap(std::move(sheet), thorlabsOpening(lines), unit.known() ? unit : FileUnit{Unit::um});
  if (found < section.size() && map.format != "grid with axes") {
    unreadableAt(section[start].number, {"expected x coordinates in equal steps above the rows"});
  }
  map.format = "Thorlabs WFS";
  map.quantity = Quantity::wavefront;
  if (x.empty()) return map;

  const bool falling = y.front() > y.back();
  if (falling) {
    for (std::size_t row = 0; row < map.height / 2; ++row) {
      double* const upper = &map.values[row * map.width];
      std::swap_ranges(upper, upper + map.width, &map.values[(map.height - 1 - row) * map.width]);
    }
    map.notes.emplace_back(
        "The first row is taken as the bottom, against its label y, because the sensor's own "
        "Zernike terms describe the grid that way up.");
  }
  // The pupil is given that way up too.
  const Lines pupil = thorlabsSection(lines, "pupil");
  const double diameter = thorlabsSetting(pupil, "pupil diameter x");
  const double step = std::abs(x.back() - x.front()) / (map.width - 1);
  const Circle circle{
      (thorlabsSetting(pupil, "pupil center x") - std::min(x.front(), x.back())) / step,
      (std::max(y.front(), y.back()) - thorlabsSetting(pupil, "pupil center y")) /
          (step * map.aspect),
      diameter / 2 / step};
  if (std::isfinite(circle.x + circle.y) && circle.radius > 0) map.circle = circle;
  if (std::abs(thorlabsSetting(pupil, "pupil diameter y") - diameter) > 0.01 * diameter) {
    warn(map, {"The sensor's pupil is an ellipse; the circle has its width."});
  }
  return map;
}

std::optional<Listing> thorlabsListing(Lines lines) {
  const Lines section = thorlabsSection(lines, "zernike fit");
  if (section.empty()) return {};
  Listing listing;
  readTableInto(section, listing);
  if (!listing.unit.known()) listing.unit = {Unit::um};
  listing.normalisation = Normalisation::rms;
  listing.file.format = "Thorlabs WFS";
  listing.file.coefficients.wavelength = statedWavelength(thorlabsOpening(lines));
  listing.file.coefficients.quantity = Quantity::wavefront;
  const double diameter = thorlabsSetting(thorlabsSection(lines, "pupil"), "pupil diameter x");
  if (diameter > 0) listing.file.diameter = diameter;
  return listing;
}

}  // namespace zernike::io
