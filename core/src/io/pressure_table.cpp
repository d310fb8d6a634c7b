#include "zernike/acoustics/measurement.hpp"

#include <cmath>

#include "zernike/error.hpp"
#include "zernike/io/table.hpp"

namespace zernike {
namespace {

std::optional<PressureFormat> formatNamedBy(std::string_view lastColumn) {
  if (lastColumn.find("phase") != std::string_view::npos) return PressureFormat::level;
  if (lastColumn.starts_with("im")) return PressureFormat::parts;
  return {};
}

}  // namespace

PressureTable readPressure(Bytes bytes, const PressureLayout& layout) {
  requireBetween("coordinates", layout.coordinates, 1, 3);
  requirePositive("reference", layout.reference);
  const bool level = layout.format == PressureFormat::level;
  DataTable table = readColumns(
      bytes, layout.coordinates + 2,
      concat({layout.coordinates, layout.coordinates == 1 ? " coordinate, " : " coordinates, ",
              level ? "level in dB, phase in degrees" : "real part, imaginary part"}));
  const Vector& first = table.columns[layout.coordinates];
  const Vector& second = table.columns[layout.coordinates + 1];

  PressureTable result{{}, ComplexArray(table.rows())};
  for (std::size_t i = 0; i < table.rows(); ++i) {
    if (level && std::abs(first[i]) > 1000) {
      fail(ErrorCode::unreadableFile,
           {"line ", table.lines[i], ": a level must be within ±1000 dB; got ", first[i]});
    }
    const Complex value =
        level ? std::polar(layout.reference * std::pow(10, first[i] / 20), second[i] * pi / 180)
              : Complex(first[i], second[i]);
    result.pressure.set(i, layout.time == TimeFactor::plus ? value : std::conj(value));
  }
  if (!table.header.empty()) result.headed = formatNamedBy(table.header.back());
  table.columns.resize(layout.coordinates);
  result.coordinates = std::move(table.columns);
  return result;
}

}  // namespace zernike
