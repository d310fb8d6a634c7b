// Wyko's .opd: two bytes, a directory of named blocks that starts with itself, and the blocks.
#include <cmath>
#include <map>

#include "binary.hpp"
#include "formats.hpp"

namespace zernike::io {

std::optional<SurfaceMap> wykoMap(Bytes bytes) {
  const std::string_view file = charactersOf(bytes);
  if (!file.starts_with(std::string_view("\1\0Directory", 11))) return {};
  constexpr std::size_t entrySize = 24;
  const auto at = [bytes](double offset, char kind, std::size_t size, std::string_view what) {
    requireBytes(bytes, offset + size, what);
    return sampleAt(bytes, static_cast<std::size_t>(offset), {kind, size, false});
  };
  std::map<std::string_view, double> offsets;
  const double end = 2 + at(20, 'u', 4, "the directory");
  requireBytes(bytes, end, "the directory");
  double offset = 2;
  for (std::size_t entry = 2; entry + entrySize <= end; entry += entrySize) {
    const std::string_view name = file.substr(entry, 16);
    const double length = at(entry + 18, 'u', 4, "the directory");
    if (length > 0) offsets.emplace(name.substr(0, name.find('\0')), offset);
    offset += length;
  }
  const auto setting = [&](const char* name, char kind, std::size_t size, double otherwise) {
    return offsets.contains(name) ? at(offsets[name], kind, size, name) : otherwise;
  };

  double start = 0;
  for (const char* name : {"OPD", "RAW DATA", "RAW_DATA", "Raw"}) {
    if (offsets.contains(name)) start = offsets[name];
  }
  if (start == 0) unreadable({"the directory at offset 2 of this Wyko file lists no heights"});
  const std::string where = concat({"the heights at offset ", start});
  SurfaceMap map = emptyMap(at(start, 'u', 2, where), at(start + 2, 'u', 2, where), where);
  const auto size = static_cast<std::size_t>(at(start + 4, 'u', 2, where));
  if (size != 2 && size != 4) unreadable({where, " have ", size, " bytes each, not 2 or 4"});
  const double wavelength = setting("Wavelength", 'f', 4, 0);  // nm
  const double nmPerCount = wavelength / setting("Mult", 'u', 2, 1);
  if (!std::isnormal(nmPerCount) || wavelength < 0) {
    unreadable({"the directory at offset 2 of this Wyko file gives no valid wavelength"});
  }

  ImageArray array{{map.width, map.height, 1, {size == 2 ? 'i' : 'f', size, false}}};
  array.offset = static_cast<std::size_t>(start) + 6;
  array.sliceFastest = array.bottomFirst = true;  // column by column, from the bottom
  requireSamples(bytes, array);
  array.appendSlice(bytes, 0, map.values);
  const double firstGap = size == 2 ? 32766 : 0.999e38;
  for (double& value : map.values) value = value < firstGap ? value * nmPerCount : gap;
  map.unit = Unit::nm;
  map.wavelength = wavelengthOf(wavelength, {Unit::nm}, 7);
  map.quantity = Quantity::surface;
  map.aspect = aspectOf(setting("Aspect", 'f', 4, 1), 1);
  if (const double pitch = setting("Pixel_size", 'f', 4, 0); pitch > 0) map.pitch = pitch;
  map.format = "Wyko .opd";
  return map;
}

}  // namespace zernike::io
