// Maps of a surface or a wavefront, from the files of instruments and design programs.
#pragma once

#include <string>

#include "zernike/io/file_content.hpp"
#include "zernike/io/units.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike {

/// The centre is a column and a row, from 0; the radius counts columns.
struct Circle {
  double x = 0;
  double y = 0;
  double radius = 0;
};

struct SurfaceMap {
  int width = 0;
  int height = 0;
  Vector values;                       // row by row from the top; NaN marks a gap
  Unit unit = Unit::unknown;           // from a file: nm wherever it allows, else waves or unknown
  std::optional<double> wavelength{};  // µm
  double aspect = 1;                   // the distance between rows over that between columns
  Quantity quantity = Quantity::unknown;
  std::string format{};                 // such as "Zygo .dat"
  std::vector<std::string> notes{};     // what was assumed in reading
  std::vector<std::string> warnings{};  // those of the notes that put the values in doubt
  std::optional<Circle> circle{};       // the pupil, where the file states it
  std::optional<double> pitch{};        // mm between columns
  double scale = 1;                     // what the numbers in the file were multiplied by
};

/// One wave of the wavefront in the map's unit, if that is known: half a wavelength on a surface.
std::optional<double> waveOf(const SurfaceMap& map);

void requireCircle(std::string_view name, const Circle& circle);
/// The size agrees with the values, and these are NaN or finite.
void requireMap(const SurfaceMap& map);

struct MapChoices {
  int image = 0;          // among those of the file
  bool keepFill = false;  // takes a constant around the pupil for data, not for a gap
};

/// The bytes tell the format; docs/files.md lists them.
SurfaceMap readMap(Bytes bytes, int image = 0);
SurfaceMap readMap(const FileContent& file, const MapChoices& choices = {});

}  // namespace zernike
