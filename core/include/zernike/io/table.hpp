// The one reader of numeric tables, as people save them.
#pragma once

#include <string>

#include "zernike/numerics/arrays.hpp"

namespace zernike {

struct DataTable {
  std::vector<std::string> header;  // one lower-case name a column, or empty
  std::vector<Vector> columns;      // of equal length; NaN where a cell is empty or "No Data"
  std::vector<int> lines;           // the line of the file, from 1, that each row stands on

  std::size_t rows() const { return lines.size(); }
};

/// Titles, comments, empty rows and columns of text are left out.
/// Fails with ErrorCode::unreadableFile, naming the line, where the table is broken or ambiguous.
DataTable readTable(Bytes bytes);

/// The same, with exactly `count` columns and without the rows that have a gap. Named columns
/// may stand in any order: they come back as coordinates first, then values.
/// `expected` names the columns in the message, as in "rho, value".
DataTable readColumns(Bytes bytes, std::size_t count, std::string_view expected);

/// Whether a column's lower-case name is that of a time: "t_us" or "elapsed time (s)", not "h(t)".
bool namesTime(std::string_view name);

}  // namespace zernike
