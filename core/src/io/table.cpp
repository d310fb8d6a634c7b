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
  std::size_t kept = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    bool whole = true;
    for (Vector& column : table.columns) {
      whole = whole && !std::isnan(column[row]);
      column[kept] = column[row];
    }
    if (whole) table.lines[kept++] = table.lines[row];
  }
  if (kept == 0) io::unreadableAt(table.lines[0], {"no row has all of ", expected});
  for (Vector& column : table.columns) column.resize(kept);
  table.lines.resize(kept);
  return table;
}

}  // namespace zernike
