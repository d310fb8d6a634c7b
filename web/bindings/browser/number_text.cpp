// In place of core/src/number_text.cpp. JavaScript converts numbers exactly too, and sooner, and
// the C library's conversions would add 10 kB to each module's download.
#include <emscripten.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "zernike/text.hpp"

// clang-format off
// The text of roundedText; with 0 digits, the fewest that are exact.
EM_JS(int, writeNumber, (double value, int digits, char* out), {
  var parts = value.toExponential(digits ? digits - 1 : undefined).split("e");
  var exponent = Number(parts[1]);
  var mantissa = parts[0].includes(".") ? parts[0].replace(/[.]?0*$/, "") : parts[0];
  var precision = digits || Math.max(15, mantissa.replace(/[-.]/g, "").length);
  var text = mantissa + "e" + exponent;
  if (exponent >= -4 && exponent < Math.max(precision, 6)) text = String(Number(text));
  for (var i = 0; i < text.length; i++) HEAPU8[out + i] = text.charCodeAt(i);
  return text.length;
});

EM_JS(double, readNumber, (const char* text, int length), {
  var typed = "";
  for (var i = 0; i < length; i++) typed += String.fromCharCode(HEAPU8[text + i]);
  return Number(typed);
});
// clang-format on

namespace zernike {
namespace {

std::string textOf(double value, int digits) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  std::array<char, 40> buffer{};
  return {buffer.data(), static_cast<std::size_t>(writeNumber(value, digits, buffer.data()))};
}

}  // namespace

std::string roundedText(double value, int digits) {
  return textOf(value, std::clamp(digits, 1, 17));
}

std::string exactText(double value) { return textOf(value, 0); }

std::optional<double> parseNumber(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789+-.eE") != std::string_view::npos)
    return {};
  const double value = readNumber(text.data(), static_cast<int>(text.size()));
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace zernike
