// OpticStudio's wavefront maps, Zernike listings and grid sag files.
#include <algorithm>
#include <array>
#include <cmath>

#include "formats.hpp"

namespace zernike::io {
namespace {

/// OpticStudio writes 0 outside the pupil, but also at the chief ray and on nodal lines.
void markOutside(SurfaceMap& map, double centreColumn, double centreRow) {
  const Vector given = map.values;
  const bool flat = peakOf(given) == 0;
  const auto at = [&](int row, int column) {
    const bool inside = row >= 0 && row < map.height && column >= 0 && column < map.width;
    return inside ? given[row * map.width + column] : 0;
  };
  for (int row = 0; row < map.height; ++row) {
    for (int column = 0; column < map.width; ++column) {
      if (at(row, column) != 0) continue;
      const double left = at(row, column - 1);
      const double right = at(row, column + 1);
      const double above = at(row - 1, column);
      const double below = at(row + 1, column);
      const double distance = std::hypot(column - centreColumn, row - centreRow);
      const bool chief = distance == 0 && (at(row - 1, column - 1) != 0 || left != 0 || above != 0);
      const bool valid =
          flat ? distance <= map.width / 2.0 - 1 : chief || left * right < 0 || above * below < 0;
      if (!valid) map.values[row * map.width + column] = gap;
    }
  }
}

/// A listing has no closing line, but a Standard one states the RMS of its terms past the first.
/// `closed` tells whether the last line has its line end.
void checkComplete(Lines lines, bool closed, Listing& listing) {
  const Lines summary = lines.subspan(findLine(lines, "fitted coefficients"));
  const std::size_t at = findLine(summary, "rms (to chief)");
  const Vector stated = at < summary.size() ? numbersIn(summary[at].text) : Vector();
  double squares = 0;
  for (const Listing::Entry& entry : listing.entries) {
    squares += entry.index > 1 ? entry.value * entry.value : 0;
  }
  const bool lacking = listing.scheme == Scheme::noll && stated.size() == 1 &&
                       stated[0] > std::sqrt(squares) * 1.0001 + 1e-6;
  const std::string_view last = trimmed(lines.back().text);
  const bool open =
      std::count(last.begin(), last.end(), '(') > std::count(last.begin(), last.end(), ')') ||
      last.ends_with(':') || last.ends_with('*');
  if (!closed && (lacking || open)) {
    unreadableAt(lines.back().number, {"the file is cut short within ", quoted(last)});
  }
  if (lacking) {
    warn(listing.file, {"The terms fall short of the RMS stated: some may be missing."});
  }
}

/// A listing states the RMS twice: over the rays that pass, and of its terms over the full pupil.
void compareWithRays(Lines lines, Listing& listing) {
  const auto statedAfter = [lines](std::string_view heading) {
    const Lines part = lines.subspan(findLine(lines, heading));
    const std::size_t at = findLine(part, "rms (to centroid)");
    const Vector numbers = at < part.size() ? numbersIn(part[at].text) : Vector();
    return numbers.size() == 1 ? numbers[0] : gap;
  };
  const double rays = statedAfter("integration of the rays");
  const double terms = statedAfter("fitted coefficients");
  if (!(std::abs(terms - rays) > 0.1 * rays + 0.002)) return;
  warn(listing.file,
       {"The listing gives an RMS of ", roundedText(rays), " waves from its rays, but ",
        roundedText(terms), " from its terms. ",
        terms > rays
            ? "The pupil is vignetted or obscured, and the terms do not hold where no rays pass."
            : "The terms leave out part of the wavefront.",
        " Their RMS, Strehl ratio and PSF are not those of the system: use its wavefront map."});
}

}  // namespace

void refuseOtherListing(Lines opening, std::string_view wanted, std::string_view name) {
  for (const Line& line : opening.first(std::min<std::size_t>(opening.size(), 3))) {
    const std::string_view text = trimmed(line.text, " \t\",;");
    if (!text.starts_with("listing of ") || !text.ends_with(" data") || contains(text, wanted))
      continue;
    unreadableAt(line.number, {"this is OpticStudio's ", quoted(text), ", not ", name});
  }
}

SurfaceMap opticStudioMap(Lines lines, std::size_t centre) {
  const Lines header = lines.first(centre);
  const std::size_t sizeAt = findLine(header, "grid size");
  const Vector size = sizeAt < centre ? numbersIn(header[sizeAt].text) : Vector();
  Vector middle;
  for (const std::string_view field : fieldsOf(lines[centre].text, false)) {
    if (const auto number = looseNumber(field)) middle.push_back(*number);
  }
  if (size.size() != 2 || middle.size() != 2 || centre + 1 == lines.size()) {
    unreadableAt(lines[centre].number, {"expected the grid size, the centre point and the values"});
  }
  SurfaceMap map = emptyMap(size[0], size[1], concat({"the grid in line ", header[sizeAt].number}));
  std::vector<Line> body;
  for (const Line& line : lines.subspan(centre + 1)) {
    if (!isBlank(line.text)) body.push_back(line);
  }
  Sheet sheet = readSheet(body);
  if (sheet.width != map.width || sheet.rows() != map.height) {
    unreadableAt(sheet.lines.back(),
                 {sheet.rows() < map.height ? "the file is cut short: " : "", "the grid has ",
                  sheet.width, " × ", sheet.rows(), " values, not ", map.width, " × ", map.height});
  }
  map.values = std::move(sheet.values);
  // The first column and the last row of an even grid are padding.
  const Circle pupil{middle[0] - 1, middle[1] - 1, std::ceil(map.width / 2.0) - 1};
  markOutside(map, pupil.x, pupil.y);
  if (pupil.radius > 0) map.circle = pupil;
  // "0.8010 µm at 0.0000, 0.0000 (deg)": the unit is µm however its sign was encoded.
  for (const Line& line : header) {
    const Words fields = fieldsOf(line.text.substr(0, line.text.find(" at ")));
    if (!contains(line.text, "m at ") || fields.empty() || fields.size() > 2) continue;
    map.wavelength = wavelengthOf(looseNumber(fields[0]).value_or(0), {Unit::um});
  }
  if (const std::size_t at = findLine(header, "exit pupil diameter"); at < header.size()) {
    const Vector size = numbersIn(header[at].text);
    if (size.size() == 1 && size[0] > 0 && map.circle && contains(header[at].text, "millimeters"))
      map.pitch = size[0] / (2 * pupil.radius);
  }
  map.quantity = Quantity::wavefront;
  map.format = "OpticStudio wavefront map";
  settleUnit(map, {Unit::waves});
  return map;
}

/// Terms are lines of "Z 4 0.152 : 3^(1/2) (2p^2 - 1)", in waves.
Listing opticStudioListing(Lines lines, bool closed) {
  Listing listing;
  const bool fringe = hasWord(lines[0].text, "fringe");
  const bool annular = hasWord(lines[0].text, "annular");
  if (!fringe && !annular && !hasWord(lines[0].text, "standard")) {
    unreadableAt(lines[0].number, {"only Standard, Fringe and Annular listings can be read"});
  }
  listing.file.format = concat({"OpticStudio ",
                                fringe    ? "Fringe"
                                : annular ? "Annular"
                                          : "Standard",
                                " listing"});
  listing.scheme = fringe ? Scheme::fringe : Scheme::noll;
  listing.normalisation = fringe ? Normalisation::peak : Normalisation::rms;
  listing.classicFringe = fringe;
  listing.unit = {Unit::waves};
  Coefficients& coefficients = listing.file.coefficients;
  coefficients.quantity = Quantity::wavefront;
  bool hasFormula = false;
  for (const Line& line : lines) {
    const std::string_view text = trimmed(line.text);
    const std::size_t colon = text.find(':');
    if (!text.starts_with('z') ||
        !isDigit(trimmed(concat({text.substr(1, 9), "z"}), " \t,;\"")[0])) {
      const Vector numbers = numbersIn(text);
      if (numbers.empty()) continue;
      if (text.starts_with("wavelength")) coefficients.wavelength = numbers[0];
      if (annular && text.starts_with("obscuration")) coefficients.obscuration = numbers[0];
      continue;
    }
    const Words fields = fieldsOf(text.substr(1, colon - 1));
    const auto index = fields.size() == 2 ? looseNumber(fields[0]) : std::nullopt;
    const auto value = index ? looseNumber(fields[1]) : std::nullopt;
    // A last line that has lost its formula may have lost digits too.
    if (!value || (hasFormula && colon == std::string_view::npos && &line == &lines.back())) {
      unreadableAt(line.number, {"expected \"Z index value : formula\", found ", quoted(text),
                                 &line == &lines.back() ? "; the file is cut short" : ""});
    }
    hasFormula = colon != std::string_view::npos;
    listing.entries.push_back({line.number, *value, *index});
  }
  if (listing.entries.empty()) {
    unreadableAt(lines.back().number, {"the file is cut short: it ends before the first term"});
  }
  if (annular && findLine(lines, "obscuration") == lines.size()) {
    unreadableAt(lines[0].number, {"the annular listing does not give its obscuration"});
  }
  checkComplete(lines, closed, listing);
  compareWithRays(lines, listing);
  return listing;
}

std::optional<SurfaceMap> gridSagMap(Lines lines) {
  const auto isData = [](const Line& line) { return !isRemark(line) && !isBlank(line.text); };
  const auto head = std::find_if(lines.begin(), lines.end(), isData);
  const auto next = head == lines.end() ? head : std::find_if(head + 1, lines.end(), isData);
  if (next == lines.end()) return {};
  // Columns, rows, dx, dy, the unit and the decentre; then a point has at most five numbers.
  const Vector size = numbersIn(head->text);
  const std::size_t cells = numbersIn(next->text).size();
  const auto isSide = [](double side) { return side >= 2 && side == std::floor(side); };
  if (size.size() != 7 || fieldsOf(head->text).size() != 7 || cells == 0 || cells > 5 ||
      fieldsOf(next->text).size() != cells || !isSide(size[0]) || !isSide(size[1]) ||
      size[2] <= 0 || size[3] <= 0 || !isOneOf(exactText(size[4]), "0|1|2|3")) {
    return {};
  }
  const double millimetres = std::array{1.0, 10.0, 25.4, 1000.0}.at(static_cast<int>(size[4]));
  SurfaceMap map = emptyMap(size[0], size[1], concat({"the grid in line ", head->number}));
  for (const Line& line : lines.subspan(next - lines.begin())) {
    if (!isData(line)) continue;
    const Vector point = numbersIn(line.text);
    if (point.empty() || point.size() > 5 || point.size() != fieldsOf(line.text).size()) {
      unreadableAt(line.number,
                   {"expected the sag, three derivatives and a flag, found ", quoted(line.text)});
    }
    map.values.push_back(point.size() == 5 && point[4] != 0 ? gap : 1e6 * millimetres * point[0]);
  }
  requireCount(map, lines.back());
  map.unit = Unit::nm;
  map.quantity = Quantity::surface;
  map.aspect = aspectOf(size[3], size[2]);
  map.pitch = size[2] * millimetres;
  map.format = "OpticStudio grid sag";
  if (size[5] != 0 || size[6] != 0) map.notes.emplace_back("The grid's decentre is not applied.");
  return map;
}

}  // namespace zernike::io
