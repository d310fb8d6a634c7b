#include "zernike/io/table.hpp"

#include <cmath>

#include "sheet.hpp"

namespace zernike {
namespace {

bool isCalled(std::string_view name, std::string_view words) {
  return io::isOneOf(name.substr(0, name.find_first_not_of("abcdefghijklmnopqrstuvwxyz")), words);
}

/// Coordinates come first, x before y before z, and values last, the real part or level first.
void sortByName(DataTable& table) {
  const auto rank = [&](std::size_t i) {
    const std::string& name = table.header[i];
    return isCalled(name, "im|imag|imaginary|phase")
               ? 2
               : isCalled(name, "re|real|level|spl|value|amplitude");
  };
  std::vector<std::size_t> order;
  for (const int wanted : {0, 1, 2}) {
    for (std::size_t i = 0; i < table.header.size(); ++i) {
      if (rank(i) == wanted) order.push_back(i);
    }
  }
  for (std::size_t i = 0; i < order.size() && order.size() > 2; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const std::string &later = table.header[order[i]], &earlier = table.header[order[j]];
      if (isCalled(later, "x|y|z") && isCalled(earlier, "x|y|z") && later[0] < earlier[0])
        std::swap(order[i], order[j]);
    }
  }
  DataTable given = table;
  for (std::size_t i = 0; i < order.size(); ++i) {
    table.header[i] = std::move(given.header[order[i]]);
    table.columns[i] = std::move(given.columns[order[i]]);
  }
}

}  // namespace

DataTable readTable(Bytes bytes) {
  const std::string text = io::decodeText(bytes);
  io::Sheet sheet = io::readSheet(io::linesOf(text));
  DataTable table;
  for (std::size_t i = 0; i < sheet.width; ++i) table.columns.push_back(sheet.column(i));
  table.header = std::move(sheet.header);
  table.lines = std::move(sheet.lines);
  return table;
}

bool namesTime(std::string_view name) {
  return name.starts_with("time") || name.substr(0, name.find_first_of(" _([/")) == "t" ||
         io::hasWord(name.substr(0, name.find_first_of("[(", 1)), "time");
}

DataTable readColumns(Bytes bytes, std::size_t count, std::string_view expected) {
  DataTable table = readTable(bytes);
  if (table.columns.size() != count) {
    io::unreadableAt(table.lines[0], {"expected ", count, " columns of numbers (", expected,
                                      "), found ", table.columns.size()});
  }
  sortByName(table);
  // Where only some columns have telling names, the order may still be wrong.
  if (!table.header.empty() &&
      (isCalled(table.header.front(), "re|real|im|imag|imaginary|level|phase|value|amplitude") ||
       (count > 2 && isCalled(table.header.back(), "x|y|z|re|real|level")))) {
    io::unreadableAt(table.lines[0], {"the columns run from \"", table.header.front(), "\" to \"",
                                      table.header.back(), "\"; put them in the order ", expected});
  }
  std::size_t kept = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    bool complete = true;
    for (Vector& column : table.columns) {
      complete = complete && !std::isnan(column[row]);
      column[kept] = column[row];
    }
    if (complete) table.lines[kept++] = table.lines[row];
  }
  if (kept == 0) io::unreadableAt(table.lines[0], {"no row has all of ", expected});
  for (Vector& column : table.columns) column.resize(kept);
  table.lines.resize(kept);
  return table;
}

}  // namespace zernike
