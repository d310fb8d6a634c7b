#include "text_file.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "zernike/limits.hpp"

namespace zernike::io {
namespace {

/// "?m" is a micro sign that an encoding lost, and must not pass for metres.
bool isLetter(std::string_view text, std::size_t at) {
  const char c = text[at];
  return (c >= 'a' && c <= 'z') || (c & 0x80) != 0 || text.substr(at).starts_with("?m");
}

bool betweenDigits(std::string_view text, std::size_t at) {
  return at > 0 && at + 1 < text.size() && isDigit(text[at - 1]) && isDigit(text[at + 1]);
}

bool hasOpenQuote(std::string_view text) {
  return text.find('"') != none && std::count(text.begin(), text.end(), '"') % 2 == 1;
}

/// Whether exactly three digits follow `at`, and a leading group or another separator precedes it.
bool groupsThousands(std::string_view text, std::size_t at) {
  std::size_t end = at + 1;
  while (end < text.size() && isDigit(text[end])) ++end;
  std::size_t start = at;
  while (start > 0 && isDigit(text[start - 1])) --start;
  if (end != at + 4 || start == at || at - start > 3) return false;
  return (start > 0 && text[start - 1] == text[at]) || (start <= 1 && text[start] != '0');
}

/// `sure` admits the spellings that are also ordinary words or symbols.
FileUnit unitOfWord(std::string_view word, bool sure) {
  if (word.ends_with('s')) word.remove_suffix(word.size() > 3 ? 1 : 0);
  if (isOneOf(word, "nm|nanometer|nanometre")) return {Unit::nm};
  if (word.ends_with("µm") || isOneOf(word, "um|micron|micrometer|micrometre")) return {Unit::um};
  if (isOneOf(word, "mm|millimeter|millimetre")) return {Unit::nm, 1e6};
  if (isOneOf(word, "meter|metre") || (sure && word == "m")) return {Unit::nm, 1e9};
  if (word == "angstrom") return {Unit::nm, 0.1};
  if (word == "picometer" || (sure && word == "pm")) return {Unit::nm, 1e-3};
  if (isOneOf(word, "rad|radian")) return {Unit::rad};
  if (sure && isOneOf(word, "wave|wv|wvs|λ|lambda")) return {Unit::waves};
  return {};
}

}  // namespace

void unreadable(Pieces message) { fail(ErrorCode::unreadableFile, message); }

void unreadableAt(int line, Pieces message) { unreadable({"line ", line, ": ", concat(message)}); }

std::string quoted(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
  return concat({"\"", text.substr(0, length), length < text.size() ? "...\"" : "\""});
}

bool isBlank(std::string_view text) { return text.find_first_not_of(" \t,;\"") == none; }

std::vector<Line> linesOf(std::string_view text, bool keepBlank) {
  const std::size_t count = std::count(text.begin(), text.end(), '\n') + 1;
  requireWithin(limits::memory, "the memory for the lines of the file", 64.0 * count);
  std::vector<Line> lines;
  lines.reserve(count);
  for (int number = 1; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    // A quoted cell may hold a line break.
    const bool goesOn = hasOpenQuote(line) && line.size() < text.size() &&
                        !hasOpenQuote(text.substr(0, text.find('\n', line.size() + 1)));
    if (goesOn) line = text.substr(0, text.find('\n', line.size() + 1));
    if (keepBlank ? line.find_first_not_of(' ') != none : !isBlank(line)) {
      lines.push_back({number, line});
    }
    number += goesOn ? 1 : 0;
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return lines;
}

std::size_t findLine(Lines lines, std::string_view part) {
  const auto same = [](char c, char wanted) {
    return c == wanted || (wanted == ' ' && (c == '\t' || c == ',' || c == ';'));
  };
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const std::string_view text = lines[at].text.substr(0, 200);
    if (std::search(text.begin(), text.end(), part.begin(), part.end(), same) != text.end())
      return at;
  }
  return lines.size();
}

bool contains(std::string_view text, std::string_view part) { return text.find(part) != none; }

std::string_view trimmed(std::string_view text, std::string_view padding) {
  const auto pads = [padding](char c) {
    return !isDigit(c) && std::find(padding.begin(), padding.end(), c) != padding.end();
  };
  while (!text.empty() && pads(text.front())) text.remove_prefix(1);
  while (!text.empty() && pads(text.back())) text.remove_suffix(1);
  return text;
}

bool isOneOf(std::string_view word, std::string_view choices) {
  while (true) {
    const std::size_t end = choices.find('|');
    if (choices.substr(0, end) == word) return true;
    if (end == none) return false;
    choices.remove_prefix(end + 1);
  }
}

Words fieldsOf(std::string_view text, bool decimals) {
  bool commaIsMark = decimals && text.find_first_of(" \t;") != none;
  for (std::size_t i = 0; commaIsMark && i < text.size(); ++i) {
    commaIsMark = text[i] != '.' || !betweenDigits(text, i);
  }
  Words fields;
  for (std::size_t start = 0, i = 0; i <= text.size(); ++i) {
    const char c = i < text.size() ? text[i] : ' ';
    const bool separates = c == ' ' || c == '\t' || c == ';' || c == '"' || c == ':' || c == '=' ||
                           (c == ',' && !(commaIsMark && betweenDigits(text, i)));
    if (!separates) continue;
    if (i > start) fields.push_back(text.substr(start, i - start));
    start = i + 1;
  }
  return fields;
}

Words wordsOf(std::string_view text) {
  Words words;
  text = text.substr(0, 1000);  // no name or title is longer
  for (std::size_t start = 0, i = 0; i <= text.size(); ++i) {
    if (i < text.size() && isLetter(text, i)) continue;
    if (i > start) words.push_back(text.substr(start, i - start));
    start = i + 1;
  }
  return words;
}

bool hasWord(std::string_view text, std::string_view choices) {
  const Words words = wordsOf(text);
  return std::any_of(words.begin(), words.end(),
                     [choices](std::string_view word) { return isOneOf(word, choices); });
}

std::optional<double> plainNumber(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  double value = 0;
  // Newer versions of fast_float also report a range error; all give 0 or infinity then.
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
  if (error == std::errc::invalid_argument || stop != end || !std::isfinite(value)) return {};
  return value;
}

std::optional<double> numberWithMark(std::string_view text, char mark) {
  if (mark == '.') {
    if (const auto number = plainNumber(text)) return number;
  }
  std::array<char, 400> plain;  // a double in full, without an exponent, fits
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  if (text.empty() || text.size() > plain.size()) return {};
  std::size_t length = 0;
  bool fraction = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (isDigit(c) || c == '-' || c == '+') {
      plain[length++] = c;
    } else if (c == mark || c == 'e' || c == 'd') {  // Fortran writes 1.5d-3
      plain[length++] = c == mark ? '.' : 'e';
      fraction = true;
    } else {
      const bool separator = c == '.' || c == ',' || c == '\'' || (c == ' ' && mark == ',');
      if (!separator || fraction || !groupsThousands(text, i)) return {};
    }
  }
  return plainNumber({plain.data(), length});
}

std::optional<double> looseNumber(std::string_view text) {
  return numberWithMark(text, text.find(',') == none ? '.' : ',');
}

Vector numbersIn(std::string_view text) {
  Vector numbers;
  for (const std::string_view field : fieldsOf(text.substr(0, 1000))) {
    if (const auto number = looseNumber(field)) numbers.push_back(*number);
  }
  return numbers;
}

bool isGapWord(std::string_view text) {
  return isOneOf(
      text,
      "nan|bad|no data|nodata|-nan|+nan|nan(ind)|-nan(ind)|1.#qnan|-1.#ind|n/a|na|#n/a|#nv|"
      "#num!|#div/0!|#value!|#ref!|#name?|#null!|null|none|missing|-|--|inf|-inf|+inf");
}

int gridSide(double value, std::string_view what) {
  if (!(value >= 1) || value != std::floor(value)) {
    unreadable({what, " must be an integer above 0; got ", value});
  }
  requireWithin(limits::grid, what, value);
  return static_cast<int>(value);
}

FileUnit unitIn(std::string_view name) {
  const Words words = wordsOf(name);
  for (std::size_t i = words.size(); i-- > 0;) {
    const std::size_t at = words[i].data() - name.data();
    // In "OPD at 633 nm" or "1e-6 m" the unit belongs to the number.
    const std::string_view before = trimmed(name.substr(0, at));
    if (!before.empty() && isDigit(before.back()) && before.size() > 2) continue;
    const bool bracketed = at > 0 && (name[at - 1] == '[' || name[at - 1] == '(');
    const bool sure = bracketed || i + 1 == words.size() || words[i] == "waves";
    if (const FileUnit unit = unitOfWord(words[i], sure); unit.known()) return unit;
  }
  return {};
}

FileUnit statedUnit(Lines preamble) {
  for (const Line& line : preamble) {
    const Words words = wordsOf(line.text);
    // These speak of another length, and "m" may be the azimuthal order.
    const bool inMetres = words.size() > 1 && words.back() == "m" &&
                          isOneOf(words[words.size() - 2], "unit|units|in");
    if (hasWord(line.text,
                "wavelength|x|y|xy|pixel|pixels|pitch|spacing|step|lateral|size|"
                "diameter|radius|width|length")
            ? words.size() != 2 || !words[0].starts_with("unit")
            : hasWord(line.text, "m") && !inMetres &&
                  (hasWord(line.text, "n") ||
                   !(contains(line.text, "[m]") || contains(line.text, "(m)")))) {
      continue;
    }
    // A unit that follows a number belongs to that number.
    const bool states = hasWord(line.text, "unit|units") ||
                        (numbersIn(line.text).empty() &&
                         (hasWord(line.text, "in") || line.text.find_first_of("[(") != none));
    for (std::size_t i = 0; states && i < words.size(); ++i) {
      const char before = words[i].data() > line.text.data() ? words[i].data()[-1] : ' ';
      const bool follows = i > 0 && isOneOf(words[i - 1], "in|unit|units|is|are");
      if (isDigit(before) || !(follows || before == '[' || before == '(')) continue;
      if (const FileUnit unit = unitOfWord(words[i], true); unit.known()) return unit;
    }
  }
  return {};
}

std::optional<double> wavelengthOf(double value, FileUnit unit, int digits) {
  const double length = value * unit.factor / (unit.unit == Unit::nm ? 1000 : 1);
  if (unit.unit != Unit::nm && unit.unit != Unit::um) return {};
  return length > 1e-9 && length < 1e9 ? parseNumber(roundedText(length, digits)) : std::nullopt;
}

std::optional<double> statedLength(Lines preamble, std::string_view key) {
  for (const Line& line : preamble) {
    const std::size_t at = line.text.find(key);
    if (at == none) continue;
    const std::string_view rest = line.text.substr(at, 60);
    const std::size_t start = rest.find_first_of("0123456789");
    if (start == none || rest[start - 1] == '.') continue;
    const std::size_t end = std::min(rest.find_first_not_of("0123456789.,e+-", start), rest.size());
    const auto value = looseNumber(trimmed(rest.substr(start, end - start), ".,"));
    const Words after = wordsOf(rest.substr(end));
    FileUnit unit = unitIn(rest.substr(0, start));
    if (!unit.known() && !after.empty()) unit = unitOfWord(after[0], true);
    if (const auto length = wavelengthOf(value.value_or(0), unit)) return length;
  }
  return {};
}

}  // namespace zernike::io
