#include "zernike/io/table.hpp"

#include <cmath>

#include "sheet.hpp"

namespace zernike {

DataTable readTable(Bytes bytes) {
  const std::string text = io::decodeText(bytes);
  io::Sheet sheet = io::readSheet(io::linesOf(text));
  DataTable table;
  for (std::size_t i = 0; i < sheet.width; ++i) table.columns.push_back(sheet.column(i));
  table.header = std::move(sheet.header);
  table.lines = std::move(sheet.lines);
  return table;
}

DataTable readColumns(Bytes bytes, std::size_t count, std::string_view expected) {
  DataTable table = readTable(bytes);
  if (table.columns.size() != count) {
    io::unreadableAt(table.lines[0], {"expected ", count, " columns of numbers (", expected,
                                      "), found ", table.columns.size()});
  }
  // Coordinates come first and values last; a header that says otherwise must not be misread.
  const auto isCalled = [](const std::string& name, std::string_view words) {
    const std::string word = name.substr(0, name.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    return !word.empty() && words.find(" " + word + " ") != std::string_view::npos;
  };
  if (!table.header.empty() &&
      (isCalled(table.header.front(), " re real im imag imaginary level phase value amplitude ") ||
       (count > 2 && isCalled(table.header.back(), " x y z re real level ")))) {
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
