// Numbers to and from text, by the C library. The calculator's modules link their own in its place;
// see web/bindings/browser/.
#include "zernike/text.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace zernike {

std::string roundedText(double value, int digits) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  if (value == 0) return "0";
  std::array<char, 40> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "%.*g", std::clamp(digits, 1, 17), value);
  std::string text = buffer.data();
  std::replace(text.begin(), text.end(), ',', '.');  // a host program may have set a locale
  const std::size_t e = text.find('e');
  if (e == std::string::npos) return text;
  const int exponent = std::atoi(text.c_str() + e + 1);
  if (exponent > 0 && exponent < 6) return exactText(parseNumber(text).value_or(value));
  return text.substr(0, e + 1) + std::to_string(exponent);
}

std::string exactText(double value) {
  if (std::abs(value) < 1e9 && value == std::floor(value)) {
    return std::to_string(static_cast<int>(value));
  }
  for (const int digits : {15, 16}) {
    std::string text = roundedText(value, digits);
    if (parseNumber(text) == value) return text;
  }
  return roundedText(value, 17);
}

// Links and messages hold few numbers, so the C library serves. Files go through fast_float
// (io/text_file.hpp).
std::optional<double> parseNumber(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789+-.eE") != std::string_view::npos)
    return {};
  std::string local(text);
  if (const std::size_t point = local.find('.'); point != std::string::npos) {
    local.replace(point, 1, std::localeconv()->decimal_point);
  }
  char* stop = nullptr;
  const double value = std::strtod(local.c_str(), &stop);
  if (*stop != 0 || !std::isfinite(value)) return {};
  return value;
}

}  // namespace zernike
