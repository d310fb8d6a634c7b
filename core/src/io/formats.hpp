// The readers of single formats, among which readMap and readCoefficients choose.
#pragma once

#include "sheet.hpp"
#include "zernike/io/map.hpp"

namespace zernike::io {

/// A map without values yet. `where` names the place of the sides in the file.
SurfaceMap emptyMap(double width, double height, std::string_view where);
/// Turns values in `unit` into nm, or into waves where there is no wavelength.
void settleUnit(SurfaceMap& map, FileUnit unit);

bool isZygoBinary(Bytes bytes);
SurfaceMap zygoBinaryMap(Bytes bytes);
/// An ASCII or .xyz file, from its first line.
SurfaceMap zygoTextMap(Lines lines);

/// The line of keywords in a CODE V .int file.
struct CodeVHeader {
  std::size_t position = 0;
  Words fields;
  double wavelength = 0;  // µm
  double nmPerCount = 0;
  Quantity quantity = Quantity::unknown;

  /// The number `skip` places past the keyword `key`, or NaN.
  double after(std::string_view key, std::size_t skip = 1) const;
};

std::optional<CodeVHeader> codeVHeader(Lines lines);
/// The `count` numbers that follow the keywords.
Vector codeVNumbers(Lines lines, const CodeVHeader& header, double count);
SurfaceMap codeVMap(Lines lines, const CodeVHeader& header);

/// `centre` is the position of the line "Center point is".
SurfaceMap opticStudioMap(Lines lines, std::size_t centre);

/// The lines under the heading "*** name ***" of a Thorlabs file; none without that heading.
Lines thorlabsSection(Lines lines, std::string_view name);

/// A grid, with or without axes, or a list of x, y, value. `preamble` may state the unit.
SurfaceMap tableMap(Sheet sheet, Lines preamble, FileUnit otherwise = {});

/// Places the points on their grid, or on a fine one if they are scattered. y points up.
SurfaceMap pointMap(const Sheet& sheet, std::size_t x, std::size_t y, std::size_t value,
                    bool rowsDown);

}  // namespace zernike::io
