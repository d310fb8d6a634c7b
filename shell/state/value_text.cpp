#include "state/value_text.hpp"

#include <algorithm>

#include "state/units.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

double parsePlain(std::string_view name, std::string_view text) {
  std::string plain(trimmed(text));
  if (plain.starts_with("−")) plain.replace(0, std::string_view("−").size(), "-");
  const std::optional<double> number = parseNumber(plain);
  if (!number) reject({name, " must be a number; got ", quoted(text)});
  return *number;
}

Vector parseList(std::string_view name, std::string_view text, std::string_view separators) {
  Vector numbers;
  for (const std::string_view item : split(text, separators)) {
    numbers.push_back(parsePlain(name, item));
  }
  return numbers;
}

std::string listText(const Vector& numbers) {
  std::string text;
  for (const double number : numbers) text += (text.empty() ? "" : ",") + exactText(number);
  return text;
}

}  // namespace

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t first = 0; first < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, first), text.size());
    const std::string_view piece = trimmed(text.substr(first, end - first));
    if (!piece.empty()) pieces.push_back(piece);
    first = end + 1;
  }
  return pieces;
}

std::string quoted(std::string_view text) {
  std::size_t end = std::min<std::size_t>(text.size(), 40);
  while (end > 0 && end < text.size() && (text[end] & 0xC0) == 0x80) --end;  // whole characters
  return concat({"\"", text.substr(0, end), end < text.size() ? "…" : "", "\""});
}

double parseTyped(std::string_view name, std::string_view text) {
  const std::string_view typed = trimmed(text);
  const std::vector<std::string_view> sides = split(typed, "/");
  if (sides.size() == 2) return parseTyped(name, sides[0]) / parseTyped(name, sides[1]);
  const std::size_t comma = typed.find(',');
  if (comma == std::string_view::npos) return parsePlain(name, text);
  const std::string_view integer = typed.substr(0, comma);
  const std::string_view fraction = typed.substr(comma + 1);
  const std::string pointed = concat({integer, ".", fraction});
  if (fraction.size() == 3 && parseNumber(integer).value_or(0) != 0) {
    reject({name, ": ", quoted(text), " could be ", pointed, " or ", integer, fraction,
            "; type one of those"});
  }
  return parsePlain(name, pointed);
}

bool mayHaveDecimalComma(std::string_view list) {
  if (list.find('.') != std::string_view::npos) return false;
  const std::vector<std::string_view> items = split(list, "; \t");
  return std::any_of(items.begin(), items.end(),
                     [](std::string_view item) { return split(item, ",").size() == 2; });
}

Value parseValue(const Parameter& parameter, std::string_view text) {
  const std::string& key = parameter.key;
  switch (parameter.kind) {
    case Kind::real:
    case Kind::integer: {
      if (*parameter.unitName == 0) return parsePlain(key, text);
      const auto [number, unit] = splitUnit(text);
      return inUnit(key, parsePlain(key, number), unit, parameter.unitName);
    }
    case Kind::toggle:
      // A bare key is true, as an HTML attribute without a value is.
      if (text.empty() || text == "true" || text == "1" || text == key) return true;
      if (text == "false" || text == "0") return false;
      reject({key, " must be true or false; got ", quoted(text)});
    case Kind::list:
      return parseList(key, text, ",; \t\r\n");
    case Kind::table: {
      Rows rows;
      for (const std::string_view row : split(text, ";\n")) {
        rows.push_back(parseList(key, row, ", \t"));
      }
      return rows;
    }
    default:
      return std::string(text);
  }
}

std::string valueText(const Value& value) {
  if (const auto* number = std::get_if<double>(&value)) return exactText(*number);
  if (const auto* on = std::get_if<bool>(&value)) return *on ? "true" : "false";
  if (const auto* numbers = std::get_if<Vector>(&value)) return listText(*numbers);
  if (const auto* word = std::get_if<std::string>(&value)) return *word;
  std::string text;
  for (const Vector& row : std::get<Rows>(value)) text += (text.empty() ? "" : ";") + listText(row);
  return text;
}

}  // namespace zernike::shell
