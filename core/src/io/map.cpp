#include "zernike/io/map.hpp"

#include <algorithm>
#include <cmath>

#include "binary.hpp"
#include "formats.hpp"
#include "zernike/fit/unwrap.hpp"
#include "zernike/limits.hpp"

namespace zernike {
namespace io {

SurfaceMap emptyMap(double width, double height, std::string_view where) {
  SurfaceMap map;
  map.width = gridSide(width, concat({"the width of ", where}));
  map.height = gridSide(height, concat({"the height of ", where}));
  requireWithin(limits::values, concat({"the number of values in ", where}), width * height);
  return map;
}

void settleUnit(SurfaceMap& map, FileUnit unit) {
  if (!unit.known()) return;
  const bool isPhase = unit.unit == Unit::waves || unit.unit == Unit::rad;
  map.unit = isPhase && !map.wavelength ? Unit::waves : Unit::nm;
  const double factor = unit.factor * unitFactor(unit.unit, map.unit, map.wavelength);
  for (double& value : map.values) value *= factor;
  map.scale = factor;
}

void requireCount(const SurfaceMap& map, const Line& last) {
  const double count = 1.0 * map.width * map.height;
  if (map.values.size() == count) return;
  unreadableAt(last.number,
               {map.values.size() < count ? "the file is cut short: " : "", "it has ",
                map.values.size(), " values, and declares ", map.width, " × ", map.height});
}

double aspectOf(double rowStep, double columnStep) {
  const double aspect = std::abs(rowStep / columnStep);
  return std::abs(aspect - 1) < 1e-3 ? 1 : aspect;
}

}  // namespace io

namespace {

using namespace io;

/// Squares of larger values would overflow in a fit.
constexpr double largestValue = 1e100;

SurfaceMap arrayMap(Bytes bytes, const std::vector<ImageArray>& arrays, int image) {
  double total = 0;
  for (const ImageArray& array : arrays) total += array.depth;
  requireBetween("image", image, 0, total - 1);
  const ImageArray* array = arrays.data();
  int slice = image;
  while (slice >= array->depth) slice -= (array++)->depth;
  if (!array->bottomFirst && array->width == 3 && array->height > 16 && total == 1) {
    Sheet sheet;
    sheet.width = 3;
    array->appendSlice(bytes, 0, sheet.values);
    for (int row = 1; row <= array->height; ++row) sheet.lines.push_back(row);
    return pointMap(sheet, 0, 1, 2, false);
  }
  SurfaceMap map = emptyMap(array->width, array->height, "the image");
  map.values.reserve(static_cast<std::size_t>(map.width) * map.height);
  array->appendSlice(bytes, slice, map.values);
  const ImageFacts& facts = array->facts;
  map.format = facts.format;
  if (facts.wavelengths.size() == 1 && facts.wavelengths[0] > 0)
    map.wavelength = facts.wavelengths[0];
  if (facts.pixel) map.pitch = *facts.pixel / 1000;
  map.aspect = facts.aspect;
  map.quantity = facts.quantity;
  settleUnit(map, array->unit);
  if (total > 1) {
    map.notes.push_back(concat({"The file holds ", total, " images; this is image ", image, "."}));
  }
  return map;
}

SurfaceMap textMap(Bytes bytes) {
  const std::string text = decodeText(bytes);
  std::vector<Line> all = linesOf(text, true);
  const Lines opening = Lines(all).first(std::min<std::size_t>(all.size(), 60));
  for (const char* signature : {"zygo ascii data file", "zygo xyz data file"}) {
    if (findLine(opening, signature) == opening.size()) continue;
    all = linesOf(text);
    return zygoTextMap(Lines(all).subspan(findLine(all, signature)));
  }
  if (const auto header = codeVHeader(all)) return codeVMap(all, *header);
  for (const char* signature : {"listing of zernike", "zernike lab coefficients"}) {
    const std::size_t at = findLine(opening, signature);
    if (at < opening.size()) {
      throw ListingInsteadOfMap(all[at].number, "a list of coefficients");
    }
  }
  refuseOtherListing(opening, "wavefront map", "a wavefront map");
  const std::size_t centre = findLine(opening, "center point is");
  const std::size_t listing = findLine(opening, "listing of ");
  if (listing < opening.size() && contains(all[listing].text, "wavefront map")) {
    if (centre < opening.size()) return opticStudioMap(all, centre);
    unreadableAt(opening.back().number, {"the file is cut short: it has no \"Center point\""});
  }
  if (centre < opening.size()) {
    if (findLine(opening, "pupil grid size") < centre) return opticStudioMap(all, centre);
    unreadableAt(all[centre].number, {"this OpticStudio listing is not a wavefront map"});
  }
  for (const auto read : {thorlabsMap, dftFringeMap, gridSagMap}) {
    if (auto map = read(all)) return std::move(*map);
  }
  Sheet sheet = readSheet(all, true);
  const std::vector<Line> preamble = sheet.preamble;
  all = {};
  return tableMap(std::move(sheet), preamble);
}

SurfaceMap storedMap(Bytes bytes, const std::optional<SampleLayout>& layout, int image) {
  const std::vector<ImageArray> arrays = imageArrays(bytes, layout);
  if (!arrays.empty()) return arrayMap(bytes, arrays, image);
  requireBetween("image", image, 0, 0);
  if (auto map = wykoMap(bytes)) return std::move(*map);
  return isZygoBinary(bytes) ? zygoBinaryMap(bytes) : textMap(bytes);
}

SurfaceMap mapIn(Bytes bytes, const std::optional<SampleLayout>& layout,
                 const MapChoices& choices) {
  SurfaceMap map = storedMap(bytes, layout, choices.image);
  if (!choices.keepFill) markFillValues(map);
  try {
    requireMap(map);
  } catch (const Error& error) {
    unreadable({"the file gives no usable map: ", error.what()});
  }
  if (isWrapped(map)) warn(map, {wrappedWarning});
  return map;
}

}  // namespace

std::optional<double> waveOf(const SurfaceMap& map) {
  const bool isPhase = map.unit == Unit::waves || map.unit == Unit::rad;
  if (map.unit == Unit::unknown || (!isPhase && !map.wavelength)) return {};
  return unitFactor(Unit::waves, map.unit, map.wavelength) /
         (map.quantity == Quantity::surface ? 2 : 1);
}

void requireCircle(std::string_view name, const Circle& circle) {
  requireBetween(concat({name, ".x"}), circle.x, -1e9, 1e9);
  requireBetween(concat({name, ".y"}), circle.y, -1e9, 1e9);
  requireBetween(concat({name, ".radius"}), circle.radius, 1e-3, 1e9);
}

void requireMap(const SurfaceMap& map) {
  requireAtLeast("map.width", map.width, 1);
  requireAtLeast("map.height", map.height, 1);
  requireWithin(limits::grid, "map.width", map.width);
  requireWithin(limits::grid, "map.height", map.height);
  if (map.values.size() != 1.0 * map.width * map.height) {
    reject({"map.values must hold width × height = ", 1.0 * map.width * map.height,
            " numbers; got ", map.values.size()});
  }
  requireBetween("map.aspect", map.aspect, 1e-3, 1e3);
  if (map.wavelength) requirePositive("map.wavelength", *map.wavelength);
  if (map.pitch) requirePositive("map.pitch", *map.pitch);
  if (map.circle) requireCircle("map.circle", *map.circle);
  for (const double& value : map.values) {
    if (std::abs(value) > largestValue) {
      reject({"map.values[", &value - map.values.data(), "] must be NaN or within ±", largestValue,
              "; got ", value});
    }
  }
}

SurfaceMap readMap(Bytes bytes, int image) { return mapIn(bytes, {}, {image}); }

SurfaceMap readMap(const FileContent& file, const MapChoices& choices) {
  SurfaceMap map = mapIn(file.bytes, file.layout, choices);
  map.notes.insert(map.notes.begin(), file.notes.begin(), file.notes.end());
  return map;
}

}  // namespace zernike
