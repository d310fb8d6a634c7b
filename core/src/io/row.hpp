// Splits a line of a table into cells and tells numbers, gaps and text apart.
#pragma once

#include <algorithm>
#include <utility>

#include "text_file.hpp"
#include "zernike/limits.hpp"

namespace zernike::io {

/// In place of a decimal mark that is not known yet.
inline constexpr char eitherMark = 0;

enum class Kind : char { empty, gapWord, number, text };

struct Cell {
  std::string_view text;
  Kind kind = Kind::empty;
  double value = gap;

  bool isDatum() const { return kind == Kind::number || kind == Kind::gapWord; }
};

/// The cells of one line at a time.
class Row {
 public:
  explicit Row(char separator) : separator_(separator) {}

  char separator() const { return separator_; }
  std::size_t size() const { return cells_.size(); }
  const Cell& operator[](std::size_t i) const { return cells_[i]; }
  auto begin() const { return cells_.begin(); }
  auto end() const { return cells_.end(); }

  std::size_t count(Kind kind) const {
    return std::count_if(begin(), end(), [kind](const Cell& cell) { return cell.kind == kind; });
  }
  std::size_t data() const { return count(Kind::number) + count(Kind::gapWord); }
  std::size_t filled() const { return size() - count(Kind::empty); }

  void read(std::string_view text, char mark = eitherMark) {
    cells_.clear();
    const std::size_t remark = text.find(" # ");
    if (remark != none && isDigit(trimmed(text, " \t-+.")[0])) text = text.substr(0, remark);
    separator_ == ' ' ? splitAtSpaces(text) : splitAtSeparator(text);
    for (Cell& cell : cells_) classify(cell, mark);
    if (separator_ == ' ' && count(Kind::text) > 1 && data() > 0) joinLabels();
  }

 private:
  void add(std::string_view text) {
    if (size() > limits::grid.most + 1) {
      requireWithin(limits::grid, "the number of cells in a line", size());
    }
    const bool bare = !text.empty() && text.front() > '"' && text.back() > '"';
    cells_.push_back({bare ? text : trimmed(text)});
  }

  void extendLast(std::string_view text) {
    std::string_view& last = cells_.back().text;
    last = {last.data(), static_cast<std::size_t>(text.data() + text.size() - last.data())};
  }

  /// Where the cell at `start` may end: past its closing quotation mark, if it has one.
  static std::size_t pastQuotes(std::string_view text, std::size_t start) {
    std::size_t at = start;
    while (at < text.size() && text[at] == ' ') ++at;
    while (at < text.size() && text[at] == '"') {
      at = text.find('"', at + 1);
      if (at++ == none) return start;
    }
    return at;
  }

  void splitAtSeparator(std::string_view text) {
    for (std::size_t start = 0; start <= text.size();) {
      std::size_t end = pastQuotes(text, start);
      while (end < text.size() && text[end] != separator_) ++end;
      add(text.substr(start, end - start));
      start = end + 1;
    }
  }

  void splitAtSpaces(std::string_view text) {
    for (std::size_t start = 0; start < text.size(); ++start) {
      if (text[start] == ' ' || text[start] == '\t') continue;
      std::size_t end = pastQuotes(text, start);
      while (end < text.size() && text[end] != ' ' && text[end] != '\t') ++end;
      const std::string_view word = text.substr(start, end - start);
      const bool unit = word.size() > 1 && (word[0] == '(' || word[0] == '[') && !isDigit(word[1]);
      if (!cells_.empty() && (cells_.back().text == "no" ? word == "data" : unit) &&
          !looseNumber(cells_.back().text)) {
        extendLast(word);
      } else {
        add(word);
      }
      start = end;
    }
  }

  void classify(Cell& cell, char mark) const {
    if (cell.text == "nan") cell.kind = Kind::gapWord;  // the commonest cell of a map
    if (cell.text.empty() || cell.kind == Kind::gapWord) return;
    auto number = numberWithMark(cell.text, mark == eitherMark ? '.' : mark);
    if (!number && mark == eitherMark && (separator_ != ',' || contains(cell.text, ","))) {
      number = numberWithMark(cell.text, ',');
    }
    cell.value = number.value_or(gap);
    cell.kind = number ? Kind::number : isGapWord(cell.text) ? Kind::gapWord : Kind::text;
  }

  /// Among numbers, a label of several words is one cell.
  void joinLabels() {
    for (const Cell& cell : std::exchange(cells_, {})) {
      if (cell.kind == Kind::text && !cells_.empty() && cells_.back().kind == Kind::text) {
        extendLast(cell.text);
      } else {
        cells_.push_back(cell);
      }
    }
  }

  char separator_;
  std::vector<Cell> cells_;
};

}  // namespace zernike::io
