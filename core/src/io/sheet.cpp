#include "sheet.hpp"

#include <algorithm>
#include <cmath>

#include "row.hpp"
#include "zernike/limits.hpp"

namespace zernike::io {
namespace {

bool isComment(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('#')) return !isGapWord(text.substr(0, text.find_first_of(" \t,;\"")));
  return text.starts_with('%') || text.starts_with('!') || text.starts_with("//");
}

/// Whether a cell is a number or several with another separator, a sign of the wrong separator.
bool isBadlySplit(const Cell& cell) {
  if (cell.kind != Kind::text) return false;
  const Words fields = fieldsOf(cell.text.substr(0, 200), false);
  const std::size_t whole = fields.size() - (cell.text.size() > 200 && !fields.empty());
  return std::all_of(fields.begin(), fields.begin() + whole,
                     [](std::string_view field) {
                       return looseNumber(field) || isGapWord(field) || isOneOf(field, "no|data");
                     }) &&
         cell.text.find_first_of(":=") == none;
}

/// The form that the rows of a table share.
struct Layout {
  char separator = ' ';
  std::size_t width = 0;
  std::uint64_t labels = 0;  // a bit for each of the first columns that holds text
  std::size_t reach = 0;     // past the last column with a number
  double weight = 0;         // how much of the file has this form

  bool isLabel(std::size_t column) const { return column < 64 && (labels >> column & 1U) != 0; }

  bool admits(const Row& row) const {
    for (std::size_t i = 0; i < std::min(row.size(), reach); ++i) {
      if (row[i].kind == Kind::text && !isLabel(i)) return false;
    }
    return row.size() >= reach && row.data() > 0;
  }
};

Layout layoutOf(const Row& row) {
  Layout layout{row.separator(), row.size()};
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (isBadlySplit(row[i])) return {};
    if (row[i].kind == Kind::text && i < 64) layout.labels |= std::uint64_t{1} << i;
    if (row[i].isDatum()) layout.reach = i + 1;
  }
  // Titles and settings hold numbers too, but fewer, and they begin with a word.
  if (row.data() > 0) layout.weight = row.size() - row.count(Kind::text) > 1 ? 1 : 0.1;
  if (layout.isLabel(0) && !isDigit(row[0].text[0])) layout.weight /= 16;
  return layout;
}

/// Tries each separator on a sample of the lines, and takes the form that most of them share.
Layout findLayout(Lines lines) {
  std::vector<Line> candidates;
  std::size_t bytes = 0;
  const std::size_t step = lines.size() / 1000 + 1;
  for (std::size_t i = 0; i < lines.size(); i += step) {
    if (isBlank(lines[i].text) || isComment(lines[i].text)) continue;
    candidates.push_back(lines[i]);
    bytes += lines[i].text.size();
  }
  const std::size_t stride = std::min(bytes / 100000, candidates.size() / 8) + 1;
  Layout best;
  for (const char separator : {'\t', ';', ',', ' '}) {
    Row row(separator);
    std::vector<Layout> seen;
    for (std::size_t i = stride / 2; i < candidates.size(); i += stride) {
      row.read(candidates[i].text);
      const Layout layout = layoutOf(row);
      const auto same = std::find_if(seen.begin(), seen.end(), [&layout](const Layout& other) {
        return other.width == layout.width && other.labels == layout.labels;
      });
      if (same == seen.end()) {
        seen.push_back(layout);
      } else {
        same->weight += layout.weight;
        same->reach = std::max(same->reach, layout.reach);
      }
    }
    for (const Layout& layout : seen) {
      if (layout.weight > best.weight) best = layout;
    }
  }
  if (best.weight > 0) return best;
  if (candidates.empty()) unreadable({"the file holds no rows of numbers"});
  unreadableAt(candidates[0].number,
               {"expected rows of numbers, found ", quoted(candidates[0].text)});
}

/// Whether a row without a decimal point reads like "0,05" or "-0,3" split at the decimal comma.
bool splitsDecimals(const Row& row) {
  for (std::size_t i = 1; i < row.size(); ++i) {
    const std::string_view text = row[i].text;
    if (row[i].kind != Kind::number || row[i - 1].kind != Kind::number) continue;
    if (row[i - 1].text == "-0" && isDigit(text[0]) && row[i].value != 0) return true;
    if (text.size() > 1 && text[0] == '0' && isDigit(text[1])) return true;
  }
  return false;
}

class SheetReader {
 public:
  SheetReader(Lines lines, bool grid)
      : lines_(lines), grid_(grid), layout_(findLayout(lines)), row_(layout_.separator) {}

  Sheet read() {
    findFirstRow();
    if (layout_.separator == ',') checkCommas();
    findMark();
    readHeader();
    readRows();
    keepColumns();
    return std::move(sheet_);
  }

 private:
  struct Column {
    bool hasData = false;
    bool hasEmpty = false;
    Line text{0, {}};  // its first cell that is no number
  };

  bool skipped(std::size_t at) const {
    return isBlank(lines_[at].text) || isComment(lines_[at].text);
  }

  const Row& rowAt(std::size_t at, char mark = eitherMark) {
    row_.read(lines_[at].text, mark);
    return row_;
  }

  /// Starts from a row that is surely data, and goes back while the rows may be.
  void findFirstRow() {
    std::size_t weak = none;
    for (std::size_t at = 0; at < lines_.size() && first_ == none; ++at) {
      if (skipped(at) || !layout_.admits(rowAt(at))) continue;
      weak = std::min(weak, at);
      if (row_.data() > 1 || layout_.reach == 1) first_ = at;
    }
    if (first_ == none) first_ = weak;
    if (first_ == none) unreadableAt(lines_[0].number, {"no two rows have the same form"});
    for (std::size_t at = first_; at-- > 0;) {
      if (skipped(at)) continue;
      if (!layout_.admits(rowAt(at))) break;
      first_ = at;
    }
  }

  /// Commas may be decimal marks in one column, or be both marks and separators.
  void checkCommas() {
    std::size_t suspect = none;
    for (std::size_t at = first_; at < lines_.size(); ++at) {
      if (skipped(at)) continue;
      if (lines_[at].text.find_first_of(".\"") != none) return;
      if (suspect == none && splitsDecimals(rowAt(at))) suspect = at;
    }
    if (suspect == none) return;
    if (layout_.width > 2) {
      unreadableAt(lines_[suspect].number,
                   {"the commas in ", quoted(lines_[suspect].text),
                    " may be separators or decimal marks; save the file with semicolons"});
    }
    layout_ = {';', 1, 0, 1};
    row_ = Row(';');
  }

  /// The first number that reads with only one of the marks settles it for the table.
  void findMark() {
    Line doubt{0, {}};
    for (std::size_t at = first_; at < lines_.size(); ++at) {
      const std::string_view text = lines_[at].text;
      if (skipped(at) || text.find_first_of(layout_.separator == ',' ? ".\"" : ".,") == none) {
        continue;
      }
      for (const Cell& cell : rowAt(at)) {
        if (cell.kind != Kind::number) continue;
        const bool point = numberWithMark(cell.text, '.').has_value();
        if (point != numberWithMark(cell.text, ',').has_value()) {
          mark_ = point ? '.' : ',';
          return;
        }
        if (doubt.number == 0 && contains(cell.text, ",")) doubt = {lines_[at].number, cell.text};
        if (contains(cell.text, ".")) mark_ = '.';
      }
    }
    if (doubt.number != 0 && (mark_ == '.' || layout_.separator != ';')) {
      unreadableAt(doubt.number, {"the comma in ", quoted(doubt.text),
                                  " may be a decimal mark or group thousands; save the file with "
                                  "decimal points and without grouping"});
    }
    mark_ = doubt.number != 0 ? ',' : '.';
  }

  /// A line with numbers just above the table is its x axis, a setting, or else a broken row.
  void checkNumbersAbove(std::size_t at) {
    const bool underHeader =
        at > 0 && layout_.separator != ' ' && !namesIn(lines_[at - 1].text).empty();
    const Row& row = rowAt(at, mark_);
    Vector numbers;
    for (const Cell& cell : row) {
      if (cell.kind == Kind::number) numbers.push_back(cell.value);
    }
    const bool fits = row.size() >= layout_.reach && row.filled() <= layout_.width;
    bool broken = row.filled() > 1 && (fits || row.count(Kind::text) == 0);
    if (!row[0].isDatum()) {
      const bool full = fits && !layout_.isLabel(0) && row.data() + 1 >= layout_.reach;
      if (full && numbers.size() == row.data() && numbers.size() > 2 && evenlySpaced(numbers)) {
        sheet_.axis = numbers;
        return;
      }
      const bool setting = !underHeader && row[0].text.find_first_of("0123456789") == none;
      broken = full && row.data() > 0 && !contains(row[0].text, "wavelength") &&
               (row.data() > 2 || (!setting && !numbers.empty()));
    }
    if (broken) first_ = at;  // readRows names the fault
  }

  /// The cells of `text` if they name each column.
  std::vector<std::string> namesIn(std::string_view text) {
    row_.read(isComment(text) ? trimmed(text, "#%!/ ") : text);
    std::vector<std::string> names(layout_.width);
    if (row_.size() < layout_.reach || row_.filled() > layout_.width) return {};
    for (std::size_t i = 0; i < std::min(row_.size(), layout_.width); ++i) {
      if (row_[i].kind == Kind::number) return {};
      names[i] = row_[i].text;
    }
    return names[layout_.reach - 1].empty() ? std::vector<std::string>() : names;
  }

  void readHeader() {
    std::size_t above = first_;
    while (above > 0 && skipped(above - 1)) --above;
    if (above > 0) checkNumbersAbove(above - 1);
    for (const Line& line : lines_.first(first_)) {
      if (!isBlank(line.text)) sheet_.preamble.push_back(line);
    }
    while (first_ > 0 && isBlank(lines_[first_ - 1].text)) --first_;
    const std::vector<Line>& preamble = sheet_.preamble;
    if (preamble.empty()) return;
    if (above > 0) sheet_.header = namesIn(lines_[above - 1].text);
    if (sheet_.header.empty()) sheet_.header = namesIn(preamble.back().text);
    // A row of units may stand under the names.
    const auto isUnit = [](const std::string& name) {
      return wordsOf(name).empty() || (wordsOf(name).size() == 1 && name != "m" &&
                                       (unitIn(name).known() || name[0] == '[' || name[0] == '('));
    };
    if (sheet_.header.empty() || preamble.size() < 2 ||
        !std::all_of(sheet_.header.begin(), sheet_.header.end(), isUnit)) {
      return;
    }
    const std::vector<std::string> names = namesIn(preamble[preamble.size() - 2].text);
    for (std::size_t i = 0; i < names.size(); ++i) {
      sheet_.header[i] = trimmed(concat({names[i], " ", sheet_.header[i]}));
    }
  }

  /// A closing remark or sum, as opposed to a broken row.
  bool startsFooter(std::size_t at) const {
    if (row_[0].kind != Kind::text) return false;
    if (isOneOf(trimmed(row_[0].text, ":"), "total|sum|mean|average|rms|pv")) return true;
    if (layout_.admits(row_) || sheet_.lines.empty()) return false;
    const bool apart = lines_[at].number > lines_[at - 1].number + 1 || skipped(at - 1);
    const bool remark = row_.data() == 0 && (row_.filled() == 1 || layout_.separator == ' ');
    return apart || (remark && layout_.reach > 1);
  }

  [[noreturn]] void wrongLength(int line, std::size_t cells, std::size_t wanted) const {
    unreadableAt(
        line,
        {"the row has ", cells, cells == 1 ? " cell" : " cells", " where the others have ", wanted,
         line == lines_.back().number && cells < wanted ? "; the file is cut short" : ""});
  }

  void addRow(int line) {
    if (row_.size() < shortest_) shortestLine_ = line;
    shortest_ = std::min(shortest_, row_.size());
    for (std::size_t i = 0; i < std::max(row_.size(), layout_.width); ++i) {
      const Cell cell = i < row_.size() ? row_[i] : Cell{};
      if (i >= layout_.width) {
        if (cell.isDatum()) wrongLength(line, row_.size(), layout_.width);
        continue;
      }
      Column& column = columns_[i];
      column.hasData |= cell.kind == Kind::number || (cell.isDatum() && !layout_.isLabel(i));
      column.hasEmpty |= cell.kind == Kind::empty;
      if (cell.kind == Kind::text && column.text.number == 0) column.text = {line, cell.text};
      sheet_.values.push_back(cell.value);
    }
  }

  void readRows() {
    const double cells = static_cast<double>(lines_.size() - first_) * layout_.width;
    // Each cell is held as text, as a number here, and as a number in the result.
    requireWithin(limits::memory, "the memory for the cells of the table", 24 * cells);
    sheet_.values.reserve(static_cast<std::size_t>(cells));
    columns_.resize(layout_.width);
    const Line* footer = nullptr;
    for (std::size_t at = first_; at < lines_.size(); ++at) {
      const Line& line = lines_[at];
      if (isComment(line.text)) continue;
      rowAt(at, mark_);
      // Outside a grid, a row that has only gaps counts as an empty one.
      const bool blank =
          isBlank(line.text) || (!grid_ && row_.size() > 1 && row_.data() == row_.filled() &&
                                 row_.count(Kind::number) == 0);
      if (footer != nullptr) {
        if (blank || !layout_.admits(row_) || startsFooter(at)) continue;
        unreadableAt(footer->number, {quoted(footer->text), " interrupts the rows of numbers"});
      }
      if (blank) {
        if (!grid_ || row_.size() != layout_.width) continue;
        sheet_.values.resize(sheet_.values.size() + layout_.width, gap);
      } else if (startsFooter(at)) {
        footer = &line;
        continue;
      } else {
        addRow(line.number);
      }
      sheet_.lines.push_back(line.number);
      blank_.push_back(static_cast<char>(blank));
    }
  }

  void checkColumns() const {
    Line fault{0, {}};
    std::size_t reach = 0;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const Line& text = columns_[i].text;
      // Numbers with the other decimal mark, or with units, are no labels.
      const bool numeric = looseNumber(text.text.substr(0, text.text.find(' '))).has_value();
      if (!columns_[i].hasData && !numeric) continue;
      reach = i + 1;
      if (text.number != 0 && (fault.number == 0 || text.number < fault.number)) fault = text;
    }
    if (reach == 0) unreadableAt(lines_[first_].number, {"the table holds no numbers"});
    if (shortest_ < reach && (fault.number == 0 || shortestLine_ < fault.number)) {
      wrongLength(shortestLine_, shortest_, reach);
    }
    if (fault.number == 0) return;
    const bool otherMark = numberWithMark(fault.text, mark_ == '.' ? ',' : '.').has_value();
    unreadableAt(fault.number, {quoted(fault.text), " is not a number",
                                !otherMark     ? ""
                                : mark_ == '.' ? " in a table with decimal points"
                                               : " in a table with decimal commas"});
  }

  void keepColumns() {
    checkColumns();
    const bool margins = grid_ && std::any_of(columns_.begin(), columns_.end(), [](auto& column) {
                           return column.hasData && column.hasEmpty;
                         });
    std::vector<std::size_t> kept;
    std::vector<std::string> header;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const bool named = !sheet_.header.empty() && !sheet_.header[i].empty();
      if (columns_[i].text.number != 0) {
        sheet_.hadLabels = true;
      } else if (columns_[i].hasData || (margins && sheet_.axis.empty()) ||
                 (i > 0 && i <= sheet_.axis.size()) || (named && i < layout_.reach)) {
        kept.push_back(i);
        if (!sheet_.header.empty()) header.push_back(sheet_.header[i]);
      }
    }
    std::size_t rows = 0;
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (blank_[row] != 0 && !margins) continue;
      for (std::size_t i = 0; i < kept.size(); ++i) {
        sheet_.values[rows * kept.size() + i] = sheet_.values[row * layout_.width + kept[i]];
      }
      sheet_.lines[rows++] = sheet_.lines[row];
    }
    sheet_.header = std::move(header);
    sheet_.width = kept.size();
    sheet_.lines.resize(rows);
    sheet_.values.resize(rows * kept.size());
  }

  Lines lines_;
  bool grid_;
  Layout layout_;
  Row row_;
  std::size_t first_ = none;
  char mark_ = eitherMark;
  std::vector<Column> columns_;
  std::string blank_;  // a flag for each row
  std::size_t shortest_ = none;
  int shortestLine_ = 0;
  Sheet sheet_;
};

}  // namespace

Vector Sheet::column(std::size_t index) const {
  Vector result(rows());
  for (std::size_t row = 0; row < rows(); ++row) result[row] = at(row, index);
  return result;
}

std::optional<std::size_t> Sheet::find(std::string_view choices) const {
  for (std::size_t i = 0; i < header.size(); ++i) {
    const std::string_view name = header[i];
    if (hasWord(name.substr(0, name.find_first_of("[(", 1)), choices)) return i;
  }
  return {};
}

Sheet readSheet(Lines lines, bool grid) { return SheetReader(lines, grid).read(); }

bool evenlySpaced(Numbers values) {
  if (values.size() < 2) return false;
  const double step = (values.back() - values.front()) / (values.size() - 1.0);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i] - values.front() - i * step) < 0.1 * std::abs(step))) return false;
  }
  return true;
}

}  // namespace zernike::io
