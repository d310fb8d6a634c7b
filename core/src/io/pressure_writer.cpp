#include <algorithm>
#include <cmath>

#include "zernike/acoustics/measurement.hpp"
#include "zernike/error.hpp"

namespace zernike {

std::string writePressure(const PressureTable& table, const PressureLayout& layout,
                          std::span<const std::string> names) {
  requireBetween("the number of coordinates", table.coordinates.size(), 1, 3);
  requirePositive("reference", layout.reference);
  if (names.size() != table.coordinates.size()) {
    reject({"names must hold one for each of the ", table.coordinates.size(), " coordinates; got ",
            names.size()});
  }
  const auto isShortOrLong = [&](const Vector& one) { return one.size() != table.pressure.size(); };
  if (isShortOrLong(table.pressure.im) ||
      std::any_of(table.coordinates.begin(), table.coordinates.end(), isShortOrLong)) {
    reject({"coordinates and pressure must all hold ", table.pressure.size(), " numbers"});
  }
  std::string text;
  for (const std::string& name : names) {
    if (name.empty() || name.find_first_of(",;\"\t\r\n") != std::string::npos)
      reject({"names must be words without separators; got \"", name, "\""});
    text += name + ",";
  }
  const bool level = layout.format == PressureFormat::level;
  text += level ? "level_db,phase_deg\n" : "re,im\n";
  for (std::size_t i = 0; i < table.pressure.size(); ++i) {
    for (const Vector& column : table.coordinates) text += concat({column[i], ","});
    Complex p = layout.time == TimeFactor::plus ? table.pressure[i] : std::conj(table.pressure[i]);
    if (level) {
      // Silence is written as -980 dB, which readPressure takes.
      p = {20 * std::log10(std::max(std::abs(p) / layout.reference, 1e-49)),
           std::arg(p) * 180 / pi};
    }
    text += concat({p.real(), ",", p.imag(), "\n"});
  }
  return text;
}

}  // namespace zernike
