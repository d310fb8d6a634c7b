#include "zernike/text.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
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
  return text.substr(0, e + 1) + std::to_string(std::atoi(text.c_str() + e + 1));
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

std::optional<double> parseNumber(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  double value = 0;
  // Newer versions of fast_float also report a range error; all give 0 or infinity then.
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
  if (error == std::errc::invalid_argument || stop != end || !std::isfinite(value)) return {};
  return value;
}

void Piece::appendTo(std::string& text) const {
  if (isNumber_) {
    text += exactText(number_);
  } else {
    text += word_;
  }
}

std::string concat(Pieces pieces) {
  std::string text;
  for (const Piece& piece : pieces) piece.appendTo(text);
  return text;
}

}  // namespace zernike
