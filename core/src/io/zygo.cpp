// The files of Zygo's MetroPro. A phase count is scale · obliquity · wavelength / resolution.
#include <cmath>

#include "binary.hpp"
#include "formats.hpp"

namespace zernike::io {
namespace {

constexpr double firstInvalidCount = 2147483640;

struct Calibration {
  double scale;
  double wavelength;  // m
  double obliquity;
  double resolutionCode;
  double pitch;  // m
};

void describe(SurfaceMap& map, const Calibration& calibration, const char* format) {
  map.format = format;
  map.unit = Unit::nm;
  map.wavelength = wavelengthOf(calibration.wavelength, {Unit::nm, 1e9}, 7);  // stored as a float
  if (const auto pitch = wavelengthOf(calibration.pitch, {Unit::nm, 1e9}, 7))
    map.pitch = *pitch / 1000;
  if (calibration.scale == 0.5) map.quantity = Quantity::surface;
  if (calibration.scale == 1) map.quantity = Quantity::wavefront;
}

void countsToHeights(Vector& values, const Calibration& calibration, std::string_view where) {
  const auto [scale, wavelength, obliquity, code, pitch] = calibration;
  const double resolution = code == 0 ? 4096 : code == 1 ? 32768 : code == 2 ? 131072 : gap;
  const double nmPerCount = 1e9 * scale * obliquity * wavelength / resolution;
  if (!std::isnormal(nmPerCount) || wavelength < 0) {
    unreadable({where, " gives no valid calibration: scale factor ", scale, ", wavelength ",
                wavelength, " m, obliquity ", obliquity, ", resolution code ", code});
  }
  for (double& value : values) value = value < firstInvalidCount ? value * nmPerCount : gap;
}

bool isSeparator(const Line& line) { return trimmed(line.text, " \t,;\"") == "#"; }

std::size_t nextSeparator(Lines lines, std::size_t from) {
  while (from < lines.size() && !isSeparator(lines[from])) ++from;
  return from;
}

Vector headerNumbers(Lines header, std::size_t at, std::size_t count, const char* meaning) {
  Vector numbers = at < header.size() ? numbersIn(header[at].text) : Vector();
  if (numbers.size() >= count) return numbers;
  unreadableAt(header[std::min(at, header.size() - 1)].number, {"the Zygo header lacks ", meaning});
}

void readCounts(Lines body, SurfaceMap& map) {
  const std::size_t count = static_cast<std::size_t>(map.width) * map.height;
  for (const Line& line : body) {
    for (const std::string_view field : fieldsOf(line.text, false)) {
      const auto value = looseNumber(field);
      if (!value) unreadableAt(line.number, {quoted(field), " is not a number"});
      if (map.values.size() == count) {
        unreadableAt(line.number, {"there are more than the ", count, " phase values declared"});
      }
      map.values.push_back(*value);
    }
  }
}

/// Lines of "column row height", with the height in µm. Returns their number.
std::size_t readPoints(Lines body, const Vector& window, SurfaceMap& map) {
  Vector points;
  bool fromOrigin = true;  // the coordinates are those of the camera, not of the window
  for (const Line& line : body) {
    const Words fields = fieldsOf(line.text);
    const bool invalid = fields.size() > 2 && (fields[2] == "no" || isGapWord(fields[2]));
    for (std::size_t i = 0; i < 3; ++i) {
      auto value = i < fields.size() ? looseNumber(fields[i]) : std::nullopt;
      if (i == 2 && invalid) value = gap;
      if (!value || (fields.size() > 3 && !invalid)) {
        unreadableAt(line.number, {"expected column, row and height, found ", quoted(line.text)});
      }
      points.push_back(*value);
      if (i < 2 && *value < window[i]) fromOrigin = false;
    }
  }
  map.values.assign(static_cast<std::size_t>(map.width) * map.height, gap);
  for (std::size_t i = 0; i < body.size(); ++i) {
    const double column = points[3 * i] - (fromOrigin ? window[0] : 0);
    const double row = points[3 * i + 1] - (fromOrigin ? window[1] : 0);
    if (!(column >= 0 && column < map.width && row >= 0 && row < map.height) ||
        column != std::floor(column) || row != std::floor(row)) {
      unreadableAt(body[i].number, {"the point is no pixel of the declared window of ", map.width,
                                    " × ", map.height});
    }
    map.values[static_cast<std::size_t>(row * map.width + column)] = 1000 * points[3 * i + 2];
  }
  return body.size();
}

}  // namespace

bool isZygoBinary(Bytes bytes) {
  return bytes.size() >= 4 && charactersOf(bytes).starts_with("\x88\x1B\x03") && bytes[3] >= 0x6F &&
         bytes[3] <= 0x71;
}

SurfaceMap zygoBinaryMap(Bytes bytes) {
  constexpr double shortestHeader = 834;
  requireBytes(bytes, shortestHeader, "the Zygo header");
  const auto integer = [bytes](std::size_t offset, std::size_t size) {
    return sampleAt(bytes, offset, {'u', size});
  };
  const auto single = [bytes](std::size_t offset) { return sampleAt(bytes, offset, {'f', 4}); };
  if (integer(6, 4) < shortestHeader) {
    unreadable({"offset 6 gives a header of ", integer(6, 4), " bytes; Zygo's have 834 or more"});
  }
  SurfaceMap map = emptyMap(integer(68, 2), integer(70, 2), "the phase map at offset 68");
  const double start = integer(6, 4) + integer(60, 4);
  requireBytes(bytes, start + 4.0 * map.width * map.height, "the phase map");
  map.values.resize(static_cast<std::size_t>(map.width) * map.height);
  for (std::size_t i = 0; i < map.values.size(); ++i) {
    map.values[i] = sampleAt(bytes, static_cast<std::size_t>(start) + 4 * i, {'i', 4});
  }
  const Calibration calibration{single(164), single(168), single(176), integer(218, 2),
                                single(184)};
  countsToHeights(map.values, calibration, "the header, from offset 164,");
  describe(map, calibration, "Zygo .dat");
  if (integer(232, 2) != 0) {
    warn(map, {"The file's flag for inverted data is set. The values are read as stored: check "
               "their sign on a known bump or hollow."});
  }
  return map;
}

SurfaceMap zygoTextMap(Lines lines) {
  const bool isXyz = contains(lines[0].text, "xyz");
  const Lines header = lines.first(nextSeparator(lines, 0));
  const Vector window = headerNumbers(header, 3, 4, "the origin and size of the phase map");
  SurfaceMap map =
      emptyMap(window[2], window[3], concat({"the phase map in line ", header[3].number}));
  // Three lines of comments, which may be empty, come before the optical constants.
  std::size_t at = 4;
  const auto isComment = [](const Line& line) {
    return numbersIn(line.text).size() < 7 || fieldsOf(line.text).size() > 8;
  };
  while (at < 7 && at < header.size() && isComment(header[at])) ++at;
  const Vector constants = headerNumbers(header, at, 5, "the scale factor and the wavelength");
  Calibration calibration{constants[1], constants[2], constants[4], 0,
                          constants.size() > 6 ? constants[6] : 0};

  // "#" closes the header, the intensity if there is one, and the phase.
  std::size_t start = header.size();
  if (!isXyz && start + 1 < lines.size() && nextSeparator(lines, start + 1) + 1 < lines.size()) {
    const std::size_t next = nextSeparator(lines, start + 1);
    if (!numbersIn(lines[next + 1].text).empty()) start = next;
  }
  if (start + 1 >= lines.size()) {
    unreadableAt(lines.back().number, {"the file is cut short: it ends before the phase map"});
  }
  const std::size_t end = nextSeparator(lines, start + 1);
  const Lines body = lines.subspan(start + 1, end - start - 1);
  const std::size_t count = static_cast<std::size_t>(map.width) * map.height;
  std::size_t found = 0;
  if (isXyz) {
    found = readPoints(body, window, map);
    if (end < lines.size()) found = count;  // a closed list may leave out its gaps
  } else {
    readCounts(body, map);
    found = map.values.size();
    calibration.resolutionCode = headerNumbers(header, at + 3, 1, "the phase resolution")[0];
    countsToHeights(map.values, calibration, concat({"line ", header[at].number}));
  }
  if (found < count) {
    unreadableAt(lines[end - 1].number,
                 {"the file is cut short: it has ", found, " of ", count, " phase values"});
  }
  describe(map, calibration, isXyz ? "Zygo .xyz" : "Zygo ASCII");
  return map;
}

}  // namespace zernike::io
