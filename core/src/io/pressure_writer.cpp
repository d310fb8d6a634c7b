#include <algorithm>
#include <cmath>

#include "zernike/acoustics/measurement.hpp"
#include "zernike/error.hpp"

namespace zernike {
namespace {

// Silence is written as -980 dB, which readPressure takes.
Complex levelAndPhase(Complex p, double reference) {
  return {20 * std::log10(std::max(std::abs(p) / reference, 1e-49)), std::arg(p) * 180 / pi};
}

}  // namespace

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
    if (level) p = levelAndPhase(p, layout.reference);
    text += concat({p.real(), ",", p.imag(), "\n"});
  }
  return text;
}

std::string writeResponse(Numbers frequency, const ComplexArray& pressure, double reference,
                          std::string_view comment) {
  requirePositive("reference", reference);
  if (pressure.re.size() != frequency.size() || pressure.im.size() != frequency.size()) {
    reject({"pressure must have one value for each of the ", frequency.size(), " frequencies; got ",
            pressure.size()});
  }
  std::string text;
  while (!comment.empty()) {
    const std::size_t end = std::min(comment.find_first_of("\r\n"), comment.size());
    if (end > 0) text += concat({"* ", comment.substr(0, end), "\r\n"});
    comment.remove_prefix(std::min(end + 1, comment.size()));
  }
  for (std::size_t i = 0; i < frequency.size(); ++i) {
    if (!(frequency[i] > (i > 0 ? frequency[i - 1] : 0))) {
      reject({"frequency must be positive and ascend; got ", frequency[i], " at index ", i});
    }
    const Complex row = levelAndPhase(pressure[i], reference);
    // Four decimals keep out the exponents, which some readers do not take.
    const auto rounded = [](double value) { return std::round(value * 1e4) / 1e4 + 0.0; };
    text += concat({roundedText(frequency[i], 10), " ", rounded(row.real()), " ",
                    rounded(row.imag()), "\r\n"});
  }
  return text;
}

}  // namespace zernike
