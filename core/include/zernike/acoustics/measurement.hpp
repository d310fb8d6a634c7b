// Complex pressure as it is measured: tables, levels and noise.
#pragma once

#include <optional>
#include <string>

#include "zernike/numerics/arrays.hpp"

namespace zernike {

/// The last two columns: real and imaginary part, or level in dB and phase in degrees.
enum class PressureFormat { parts, level };

/// exp(+iωt), which the library uses, or exp(-iωt).
enum class TimeFactor { plus, minus };

struct PressureLayout {
  int coordinates = 1;  // columns before the pressure: 1, 2 or 3
  PressureFormat format = PressureFormat::parts;
  TimeFactor time = TimeFactor::plus;
  double reference = 1;  // the amplitude that is 0 dB
};

struct PressureTable {
  std::vector<Vector> coordinates;
  ComplexArray pressure;                   // for exp(+iωt)
  std::optional<PressureFormat> headed{};  // the format that the header points to, if any
};

/// Rows with a gap are left out.
PressureTable readPressure(Bytes bytes, const PressureLayout& layout);

/// CSV text that readPressure reads back with the same layout. `names` head the coordinates.
std::string writePressure(const PressureTable& table, const PressureLayout& layout,
                          std::span<const std::string> names);

/// A frequency response as FRD text: lines of the frequency in Hz, the level in dB re the amplitude
/// `reference`, and the phase in degrees. Each line of `comment` goes first, behind an asterisk.
std::string writeResponse(Numbers frequency, const ComplexArray& pressure, double reference,
                          std::string_view comment);

/// Adds white Gaussian noise whose RMS is `snr` dB below that of `pressure`.
ComplexArray withNoise(ComplexArray pressure, double snr, std::uint64_t seed);

}  // namespace zernike
