#include "zernike/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace zernike {
namespace {

constexpr std::array exactPowersOfTen{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// Steps over a sign; true for a minus.
bool takeSign(std::string_view text, std::size_t& at) {
  if (at >= text.size() || (text[at] != '+' && text[at] != '-')) return false;
  return text[at++] == '-';
}

/// a·b - product exactly, where `product` is a·b rounded (Dekker).
double productError(double a, double b, double product) {
#ifdef FP_FAST_FMA
  return std::fma(a, b, -product);
#else
  const auto upper = [](double x) { return 134217729 * x - (134217729 * x - x); };
  const double aHigh = upper(a);
  const double bHigh = upper(b);
  const double bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + (a - aHigh) * bHigh + (a - aHigh) * bLow;
#endif
}

/// mantissa / 10^places for up to 19 digits, as NumPy writes them, in twice the precision.
/// Empty where the quotient is too near the middle between two doubles to tell the nearer.
std::optional<double> longQuotient(std::uint64_t mantissa, int places) {
  auto high = static_cast<double>(mantissa);
  auto low =
      static_cast<double>(static_cast<std::int64_t>(mantissa - static_cast<std::uint64_t>(high)));
  for (; places > 0; places -= 22) {
    const double power = exactPowersOfTen[std::min(places, 22)];
    const double quotient = high / power;
    const double product = quotient * power;
    low = (high - product - productError(quotient, power, product) + low) / power;
    high = quotient;
  }
  const double value = high + low;
  if (value + (high - value + low) * (1 + 1e-9) != value) return {};
  return value;
}

}  // namespace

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
  std::size_t at = 0;
  const bool negative = takeSign(text, at);
  const std::size_t first = at;
  constexpr std::uint64_t exactBelow = 1ULL << 53U;
  std::uint64_t mantissa = 0;
  int exponent = 0;
  bool point = false;
  bool fits = true;
  for (; at < text.size() && (isDigit(text[at]) || (text[at] == '.' && !point)); ++at) {
    if (text[at] == '.') {
      point = true;
      continue;
    }
    fits = fits && mantissa < 1000000000000000000U;
    if (fits) mantissa = 10 * mantissa + (text[at] - '0');
    exponent -= point ? 1 : 0;
  }
  const std::string_view digits = text.substr(first, at - first);
  if (digits.size() == (point ? 1 : 0)) return {};
  if (at < text.size() && (text[at] == 'e' || text[at] == 'E')) {
    const bool down = takeSign(text, ++at);
    if (at == text.size()) return {};
    int power = 0;
    for (; at < text.size() && isDigit(text[at]); ++at) {
      power = std::min(10 * power + (text[at] - '0'), 100000000);
    }
    exponent += down ? -power : power;
  }
  if (at != text.size()) return {};

  double value = 0;
  if (mantissa < exactBelow && std::abs(exponent) < static_cast<int>(exactPowersOfTen.size())) {
    // Both factors are exact, so one rounding gives the nearest double (Clinger's fast path).
    const double scale = exactPowersOfTen[std::abs(exponent)];
    value = exponent < 0 ? mantissa / scale : mantissa * scale;
  } else if (const auto quotient = fits && exponent <= 0 && exponent >= -200
                                       ? longQuotient(mantissa, -exponent)
                                       : std::nullopt) {
    value = *quotient;
  } else {
    std::string plain(digits);
    std::erase(plain, '.');  // without a point, the locale does not matter
    value = std::strtod((plain + "e" + std::to_string(exponent)).c_str(), nullptr);
  }
  if (!std::isfinite(value)) return {};
  return negative ? -value : value;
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
