// Finds the one block of numbers in lines of text, with its separator, decimal mark and header.
#pragma once

#include "text_file.hpp"

namespace zernike::io {

struct Sheet {
  std::vector<Line> preamble;       // titles and comments above the numbers
  std::vector<std::string> header;  // one name a column, or empty
  Vector axis;                      // for a header of evenly spaced numbers: all but its corner
  std::size_t width = 0;
  Vector values;  // row by row
  std::vector<int> lines;
  bool hadLabels = false;  // columns of text were left out

  std::size_t rows() const { return lines.size(); }
  double at(std::size_t row, std::size_t column) const { return values[row * width + column]; }
  Vector column(std::size_t index) const;
  /// The first column whose name has one of the words `choices`.
  std::optional<std::size_t> find(std::string_view choices) const;
};

/// Empty rows and columns are left out. With `grid`, they stay where empty cells mark the gaps
/// elsewhere too, since they are then the margin of a map.
Sheet readSheet(Lines lines, bool grid = false);

/// Whether `values` rise or fall in equal steps, but for the rounding of print.
bool evenlySpaced(Numbers values);

}  // namespace zernike::io
