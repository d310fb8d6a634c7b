// What all readers of text share: decoding, lines, words, numbers, units and messages.
#pragma once

#include <limits>
#include <optional>
#include <string>

#include "zernike/error.hpp"
#include "zernike/io/units.hpp"
#include "zernike/numerics/arrays.hpp"

namespace zernike::io {

inline constexpr std::size_t none = std::string_view::npos;
inline constexpr double gap = std::numeric_limits<double>::quiet_NaN();

/// Fails with ErrorCode::unreadableFile.
[[noreturn]] void unreadable(Pieces message);
[[noreturn]] void unreadableAt(int line, Pieces message);
/// The start of `text` in quotation marks, for a message.
std::string quoted(std::string_view text);

/// Which of the things with these `labels` to read. Of several, one must be `given`.
int chosen(std::string_view option, std::optional<int> given, std::vector<std::string> labels);

/// Lower-case UTF-8 with "\n" for every line end, and plain spaces and minus signs. Takes UTF-8,
/// UTF-16, UTF-32 and 8-bit code pages; fails on a binary file, naming its kind where it is known.
std::string decodeText(Bytes bytes);

struct Line {
  int number;  // from 1
  std::string_view text;
};
using Lines = std::span<const Line>;

/// Whether a line holds only separators, as a spreadsheet writes an empty row.
bool isBlank(std::string_view text);
/// The lines that are not empty. Blank ones are left out too, unless `keepBlank`.
std::vector<Line> linesOf(std::string_view text, bool keepBlank = false);
/// The position of the first line that holds `part` near its start, or lines.size(). A space in
/// `part` stands for any separator.
std::size_t findLine(Lines lines, std::string_view part);

inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool contains(std::string_view text, std::string_view part);
std::string_view trimmed(std::string_view text, std::string_view padding = " \t\"");
/// Whether `word` is one of `choices`, which have "|" between them.
bool isOneOf(std::string_view word, std::string_view choices);

using Words = std::vector<std::string_view>;
/// The fields of a line of an instrument's file. A comma separates them too, unless `decimals`
/// may occur and the line shows that it is the decimal mark.
Words fieldsOf(std::string_view text, bool decimals = true);
/// The runs of letters.
Words wordsOf(std::string_view text);
bool hasWord(std::string_view text, std::string_view choices);

/// As parseNumber, at the speed that a large file needs.
std::optional<double> plainNumber(std::string_view text);
/// A number with the decimal mark `mark`, '.' or ','. The other may group thousands.
std::optional<double> numberWithMark(std::string_view text, char mark);
/// A number whose comma, if it has one, is the decimal mark.
std::optional<double> looseNumber(std::string_view text);
/// The fields that are numbers.
Vector numbersIn(std::string_view text);
/// "nan", "no data" and their kin.
bool isGapWord(std::string_view text);
/// `value` as the side of a grid; `what` says where it stands.
int gridSide(double value, std::string_view what);

/// One of a file's units is `factor` of `unit`.
struct FileUnit {
  Unit unit = Unit::unknown;
  double factor = 1;
  bool known() const { return unit != Unit::unknown; }
};

/// The unit in a name such as "height [nm]" or "opd_waves".
FileUnit unitIn(std::string_view name);
/// The unit of the values, if a line above a table states it.
FileUnit statedUnit(Lines preamble);
/// A positive length in µm, rounded to `digits` so that 632.8 nm is 0.6328; none for anything else.
std::optional<double> wavelengthOf(double value, FileUnit unit, int digits = 15);
/// The length in µm that a line states, with its unit, after `key`.
std::optional<double> statedLength(Lines preamble, std::string_view key);
inline std::optional<double> statedWavelength(Lines lines) {
  return statedLength(lines, "wavelength");
}

}  // namespace zernike::io
