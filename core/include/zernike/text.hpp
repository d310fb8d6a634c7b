// Numbers as text, without iostreams or locales: both are large in WebAssembly.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace zernike {

/// The shortest decimal text that reads back as the same double.
std::string exactText(double value);

/// `value` to `digits` significant digits, as "0.0123", "12300" or "1.23e-7". Below a million
/// it is written out.
std::string roundedText(double value, int digits = 4);

/// The finite decimal number that fills `text`, if it is one.
std::optional<double> parseNumber(std::string_view text);

/// A word or a number in a message. It refers to the word, so it lives for one call only.
class Piece {
 public:
  Piece(const char* word) : word_(word) {}
  Piece(std::string_view word) : word_(word) {}
  Piece(const std::string& word) : word_(word) {}
  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  Piece(Number number) : number_(static_cast<double>(number)), isNumber_(true) {}

  void appendTo(std::string& text) const;

 private:
  std::string_view word_;
  double number_ = 0;
  bool isNumber_ = false;
};

using Pieces = std::initializer_list<Piece>;

/// concat({"n = ", 4}) is "n = 4". Numbers are written exactly.
std::string concat(Pieces pieces);

}  // namespace zernike
