// The readers of single formats, among which readMap and readCoefficients choose.
#pragma once

#include <array>

#include "listing.hpp"
#include "zernike/io/map.hpp"

namespace zernike::io {

/// Both design programs start a comment so.
inline bool isRemark(const Line& line) { return trimmed(line.text).starts_with('!'); }

/// What readMap throws at a file of coefficients.
struct ListingInsteadOfMap : Error {
  ListingInsteadOfMap(int line, std::string_view what)
      : Error(ErrorCode::unreadableFile,
              concat({"line ", line, ": this is ", what, ", not a map"})) {}
};

/// Steps that agree as well as printed coordinates can are equal.
double aspectOf(double rowStep, double columnStep);

/// A map without values yet. `where` names the place of the sides in the file.
SurfaceMap emptyMap(double width, double height, std::string_view where);
/// Fails, naming the `last` line, unless there are width × height values.
void requireCount(const SurfaceMap& map, const Line& last);
/// Turns values in `unit` into nm, or into waves where there is no wavelength.
void settleUnit(SurfaceMap& map, FileUnit unit);

/// Makes gaps of the values that stand for none, with a note.
void markFillValues(SurfaceMap& map);

/// None if the file is no Wyko .opd.
std::optional<SurfaceMap> wykoMap(Bytes bytes);
/// None if the file is no DFTFringe .wft.
std::optional<SurfaceMap> dftFringeMap(Lines lines);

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
SurfaceMap codeVMap(Lines lines, const CodeVHeader& header);
Listing codeVListing(Lines lines, const CodeVHeader& header);

/// Fails, saying what it is, if the file is an OpticStudio listing of something but `wanted`.
void refuseOtherListing(Lines opening, std::string_view wanted, std::string_view name);
/// `centre` is the position of the line "Center point is".
SurfaceMap opticStudioMap(Lines lines, std::size_t centre);
/// From the line "Listing of Zernike". `closed` tells whether the last line has its line end.
Listing opticStudioListing(Lines lines, bool closed);
/// None if the file is no grid sag of OpticStudio.
std::optional<SurfaceMap> gridSagMap(Lines lines);

/// None if the file is no Thorlabs file with that section.
std::optional<SurfaceMap> thorlabsMap(Lines lines);
std::optional<Listing> thorlabsListing(Lines lines);

/// The columns of x, y and the slopes along them, if the header names all four.
std::optional<std::array<std::size_t, 4>> slopeColumns(const Sheet& sheet);

/// A grid, with or without axes, or a list of x, y, value. `preamble` may state the unit.
SurfaceMap tableMap(Sheet sheet, Lines preamble, FileUnit otherwise = {});

/// Places the points on their grid, or on a fine one if they are scattered. y points up.
SurfaceMap pointMap(const Sheet& sheet, std::size_t x, std::size_t y, std::size_t value,
                    bool rowsDown);

}  // namespace zernike::io
