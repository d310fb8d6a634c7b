// The text files of the design programs CODE V and OpticStudio.
#include <algorithm>
#include <cmath>

#include "formats.hpp"

namespace zernike::io {
namespace {

bool isRemark(const Line& line) { return trimmed(line.text).starts_with('!'); }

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

}  // namespace

double CodeVHeader::after(std::string_view key, std::size_t skip) const {
  const std::size_t at = std::find(fields.begin(), fields.end(), key) - fields.begin() + skip;
  return at < fields.size() ? looseNumber(fields[at]).value_or(gap) : gap;
}

std::optional<CodeVHeader> codeVHeader(Lines lines) {
  for (std::size_t at = 0, tried = 0; at < lines.size() && tried < 8; ++at) {
    if (isRemark(lines[at])) continue;
    ++tried;
    const std::string_view text = lines[at].text.substr(0, 200);
    if (!hasWord(text, "grd|zfr|zrn") || !hasWord(text, "ssz|wvl")) continue;
    CodeVHeader header{at, fieldsOf(text)};
    if (hasWord(text, "fil")) {
      unreadableAt(lines[at].number, {"FIL marks an intensity filter, not a surface or wavefront"});
    }
    header.wavelength = header.after("wvl");
    header.nmPerCount = 1000 * header.wavelength / header.after("ssz");
    if (!std::isnormal(header.nmPerCount) || header.wavelength < 0) {
      unreadableAt(lines[at].number, {"WVL must be followed by a wavelength and SSZ by a scale"});
    }
    if (hasWord(text, "sur")) header.quantity = Quantity::surface;
    if (hasWord(text, "wfr")) header.quantity = Quantity::wavefront;
    return header;
  }
  return {};
}

Vector codeVNumbers(Lines lines, const CodeVHeader& header, double count) {
  const bool decimals = std::isnan(header.after("grd"));
  Vector numbers;
  for (const Line& line : lines.subspan(header.position + 1)) {
    for (const std::string_view field :
         fieldsOf(line.text.substr(0, line.text.find('!')), decimals)) {
      const auto value = looseNumber(field);
      if (!value) unreadableAt(line.number, {quoted(field), " is not a number"});
      if (numbers.size() >= count) {
        unreadableAt(line.number, {"there are more than the ", count, " values declared"});
      }
      numbers.push_back(*value);
    }
  }
  if (numbers.size() != count) {
    unreadableAt(lines.back().number,
                 {"the file is cut short: it has ", numbers.size(), " of ", count, " values"});
  }
  return numbers;
}

SurfaceMap codeVMap(Lines lines, const CodeVHeader& header) {
  const int line = lines[header.position].number;
  if (std::isnan(header.after("grd"))) {
    unreadableAt(line, {"this CODE V file has no GRD; it holds coefficients, not a map"});
  }
  SurfaceMap map =
      emptyMap(header.after("grd"), header.after("grd", 2), concat({"GRD in line ", line}));
  map.values = codeVNumbers(lines, header, 1.0 * map.width * map.height);
  const double invalid = header.after("nda");
  for (double& value : map.values) value = value == invalid ? gap : value * header.nmPerCount;
  map.unit = Unit::nm;
  map.wavelength = header.wavelength;
  map.quantity = header.quantity;
  map.format = "CODE V grid";
  if (const double stretch = header.after("xsc"); !std::isnan(stretch) && stretch != 1) {
    map.notes.emplace_back("XSC is not applied: the pixels are taken as square.");
  }
  return map;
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
  markOutside(map, middle[0] - 1, middle[1] - 1);
  // "0.8010 µm at 0.0000, 0.0000 (deg)": the unit is µm however its sign was encoded.
  for (const Line& line : header) {
    const Words fields = fieldsOf(line.text.substr(0, line.text.find(" at ")));
    if (!contains(line.text, "m at ") || fields.empty() || fields.size() > 2) continue;
    map.wavelength = wavelengthOf(looseNumber(fields[0]).value_or(0), {Unit::um});
  }
  map.quantity = Quantity::wavefront;
  map.format = "OpticStudio wavefront map";
  settleUnit(map, {Unit::waves});
  return map;
}

}  // namespace zernike::io
