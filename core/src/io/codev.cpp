// CODE V's .int files.
#include <algorithm>
#include <cmath>

#include "formats.hpp"

namespace zernike::io {
namespace {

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

SurfaceMap codeVMap(Lines lines, const CodeVHeader& header) {
  const int line = lines[header.position].number;
  if (std::isnan(header.after("grd"))) {
    unreadableAt(line, {"this CODE V file has no GRD; it holds coefficients, not a map"});
  }
  SurfaceMap map =
      emptyMap(header.after("grd"), header.after("grd", 2), concat({"GRD in line ", line}));
  map.values = codeVNumbers(lines, header, 1.0 * map.width * map.height);
  double invalid = header.after("nda");
  for (const double extreme : {32767, -32768}) {
    if (!std::isnan(invalid) || std::count(map.values.begin(), map.values.end(), extreme) == 0)
      continue;
    invalid = extreme;
    warn(map, {"The file has no NDA; its values of ", extreme, " are taken as gaps."});
  }
  for (double& value : map.values) value = value == invalid ? gap : value * header.nmPerCount;
  map.unit = Unit::nm;
  map.wavelength = header.wavelength;
  map.quantity = header.quantity;
  map.format = "CODE V grid";
  if (const double stretch = header.after("xsc"); !std::isnan(stretch) && stretch != 1) {
    if (stretch <= 0) unreadableAt(line, {"XSC must be above 0; got ", stretch});
    map.aspect = aspectOf(1.0 / map.height, stretch / map.width);
    map.notes.push_back(concat({"By XSC, the grid is ", stretch, " times as wide as it is high."}));
  }
  return map;
}

Listing codeVListing(Lines lines, const CodeVHeader& header) {
  const int line = lines[header.position].number;
  if (std::isnan(header.after("zfr"))) {
    unreadableAt(line, {std::isnan(header.after("grd"))
                            ? "of CODE V's coefficient files only ZFR can be read"
                            : "this CODE V file holds a map, not coefficients"});
  }
  Listing listing;
  for (const double value : codeVNumbers(lines, header, header.after("zfr"))) {
    listing.entries.push_back({line, value, listing.entries.size() + 1.0});
  }
  listing.scheme = Scheme::fringe;
  listing.normalisation = Normalisation::peak;
  listing.classicFringe = true;
  listing.unit = {Unit::nm, header.nmPerCount};
  listing.file.format = "CODE V Fringe coefficients";
  listing.file.coefficients.wavelength = header.wavelength;
  listing.file.coefficients.quantity = header.quantity;
  return listing;
}

}  // namespace zernike::io
