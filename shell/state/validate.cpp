#include "state/validate.hpp"

#include <algorithm>
#include <cmath>

#include "state/value_text.hpp"
#include "zernike/error.hpp"

namespace zernike::shell {
namespace {

constexpr std::size_t longestToken = 400;

std::string spanText(Range range, bool leastExcluded) {
  return concat({leastExcluded ? "above " : "from ", range.least,
                 leastExcluded ? ", up to " : " to ", range.most});
}

bool holds(Range range, bool leastExcluded, bool integer, double value) {
  return (leastExcluded ? value > range.least : value >= range.least) && value <= range.most &&
         (!integer || value == std::floor(value));
}

[[noreturn]] void refuse(const Parameter& parameter, std::string_view got) {
  reject({parameter.key, " must be ", allowedValues(parameter), "; got ", got});
}

void requireRow(const Parameter& table, std::size_t index, const Vector& row) {
  if (row.size() != table.columns.size()) {
    refuse(table, concat({row.size(), " numbers in row ", index + 1}));
  }
  for (std::size_t j = 0; j < row.size(); ++j) {
    const Column& column = table.columns[j];
    if (holds(column.range, false, column.integer, row[j])) continue;
    reject({table.key, ", row ", index + 1, ": ", column.key, " must be ",
            column.integer ? "an integer " : "", spanText(column.range, false), "; got ", row[j]});
  }
  if (table.holdsModes && nearestAzimuth(row[0], row[1]) != row[1]) {
    reject({table.key, ", row ", index + 1,
            ": n - |m| must be even and not negative; got n = ", row[0], " and m = ", row[1]});
  }
}

void requireCount(const Parameter& parameter, std::size_t count) {
  if (count <= parameter.mostItems) return;
  fail(ErrorCode::limit, {parameter.key, " holds at most ", parameter.mostItems,
                          parameter.kind == Kind::table ? " rows" : " numbers", "; got ", count});
}

}  // namespace

std::string allowedValues(const Parameter& parameter) {
  const std::string span = spanText(parameter.valid, parameter.leastExcluded);
  std::string names;
  for (const Choice& choice : parameter.choices) names += concat({", ", choice.value});
  for (const Column& column : parameter.columns) names += concat({", ", column.key});
  switch (parameter.kind) {
    case Kind::real:
      return "a number " + span;
    case Kind::integer:
      return "an integer " + span;
    case Kind::toggle:
      return "true or false";
    case Kind::choice:
      return "one of " + names.substr(2);
    case Kind::list:
      return concat({"up to ", parameter.mostItems, " numbers ", span});
    case Kind::table:
      return concat({"up to ", parameter.mostItems, " rows of ", names.substr(2)});
    case Kind::file:
      return "a loaded file";
    case Kind::text:
      break;
  }
  return concat({"text of up to ", parameter.mostItems, " bytes"});
}

void requireValid(const Parameter& parameter, const Value& value) {
  if (value.index() != parameter.initial.index()) {
    const std::string shown = quoted(valueText(value));
    refuse(parameter, std::holds_alternative<std::string>(value) ? "the text " + shown : shown);
  }
  const auto requireNumber = [&](double number) {
    if (!holds(parameter.valid, parameter.leastExcluded, parameter.kind == Kind::integer, number)) {
      refuse(parameter, exactText(number));
    }
  };
  if (const auto* number = std::get_if<double>(&value)) requireNumber(*number);
  if (const auto* numbers = std::get_if<Vector>(&value)) {
    requireCount(parameter, numbers->size());
    std::for_each(numbers->begin(), numbers->end(), requireNumber);
  }
  if (const auto* rows = std::get_if<Rows>(&value)) {
    requireCount(parameter, rows->size());
    for (std::size_t i = 0; i < rows->size(); ++i) requireRow(parameter, i, (*rows)[i]);
  }
  if (const auto* word = std::get_if<std::string>(&value)) {
    const bool offered = std::any_of(parameter.choices.begin(), parameter.choices.end(),
                                     [&](const Choice& choice) { return *word == choice.value; });
    const std::size_t longest = parameter.kind == Kind::text ? parameter.mostItems : longestToken;
    if (parameter.kind == Kind::choice ? !offered : word->size() > longest) {
      refuse(parameter, quoted(*word));
    }
  }
}

int nearestAzimuth(int n, int m) {
  m = std::clamp(m, -n, n);
  if ((n - m) % 2 == 0) return m;
  return m > 0 ? m - 1 : m + 1;
}

int nearestOrder(int n, int m, int most) {
  n = std::max(n, std::abs(m));
  if ((n - m) % 2 == 0) return n;
  return n < most ? n + 1 : n - 1;
}

}  // namespace zernike::shell
