#include <algorithm>

#include "state/validate.hpp"
#include "ui/panels.hpp"
#include "zernike/basis/indices.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {
namespace {

constexpr std::size_t pageSize = 6;
constexpr double cellHeight = 26;
constexpr double gap = 4;

std::vector<Box> cellsOf(const Parameter& table, const Box& room) {
  constexpr double integerWidth = 42;
  const double integers = std::count_if(table.columns.begin(), table.columns.end(),
                                        [](const Column& column) { return column.integer; });
  const double count = table.columns.size();
  const double shared = room.width - cellHeight - count * gap - integers * integerWidth;
  std::vector<Box> cells;
  double x = room.x;
  for (const Column& column : table.columns) {
    cells.push_back(
        {x, room.y, column.integer ? integerWidth : shared / (count - integers), cellHeight});
    x += cells.back().width + gap;
  }
  return cells;
}

/// Where n or m changes, the other follows.
Vector withCell(const Parameter& table, Vector row, std::size_t column, double value) {
  row[column] = value;
  const Range range = table.columns[column].range;
  if (table.holdsModes && column < 2 && value >= range.least && value <= range.most &&
      value == static_cast<int>(value)) {
    if (column == 1) row[0] = nearestOrder(row[0], row[1], table.columns[0].range.most);
    row[1] = nearestAzimuth(row[0], row[1]);
  }
  return row;
}

/// In a table of modes, the first one from defocus on that is not there yet.
Vector newRow(const Parameter& table, const Rows& rows) {
  Vector row;
  for (const Column& column : table.columns) row.push_back(column.initial);
  for (int index = rows.empty() && table.columns.size() > 3 ? 1 : 4; table.holdsModes; ++index) {
    const Mode mode = modeOf(Scheme::noll, index);
    if (mode.n > table.columns[0].range.most) break;
    row[0] = mode.n;
    row[1] = mode.m;
    const auto same = [&](const Vector& other) { return other[0] == row[0] && other[1] == row[1]; };
    if (std::none_of(rows.begin(), rows.end(), same)) break;
  }
  return row;
}

double rowEditor(Widgets& ui, Workspace& work, const Parameter& table, std::size_t index,
                 const Box& room) {
  const auto& rows = std::get<Rows>(work.state().value(table.key));
  const Vector& row = rows[index];
  const std::string id = concat({table.key, "/", index, "/"});
  const std::string label = concat({table.label, ", row ", index + 1});
  const auto change = [&](std::size_t column, double value) {
    Rows next = rows;
    next[index] = withCell(table, row, column, value);
    work.edit({{table.key, std::move(next)}});
  };

  const std::vector<Box> cells = cellsOf(table, room);
  std::size_t slid = cells.size();
  for (std::size_t j = 0; j < cells.size(); ++j) {
    const Column& column = table.columns[j];
    if (!column.integer) slid = std::min(slid, j);
    const Name name{id + column.key, label + ", " + column.label, table.helpText};
    if (const auto typed = numberField(ui, work, name, cells[j], row[j], column.range.least))
      change(j, *typed);
  }
  if (ui.iconButton({id + "remove", "Remove " + label},
                    {room.right() - cellHeight, room.y, cellHeight, cellHeight}, Icon::cross)) {
    Rows next = rows;
    next.erase(next.begin() + index);
    work.edit({{table.key, std::move(next)}});
  }

  const bool slides = table.sliderRange.least < table.sliderRange.most && slid < cells.size();
  if (!slides && !table.holdsModes) return cellHeight + gap;
  Box below{room.x, room.y + cellHeight, room.width, slides ? 26.0 : 18.0};
  if (table.holdsModes) {
    const double width = slides ? 136 : room.width;
    const Mode mode{static_cast<int>(row[0]), static_cast<int>(row[1])};
    // With a real and an imaginary part it is exp(imθ), which the usual names do not describe.
    const bool complex = table.columns.size() > 3 && mode.m != 0;
    const std::string name = complex ? "R · exp(" + shownNumber(mode.m) + "iθ)" : modeName(mode);
    drawText(ui.painter, {room.x + 2, below.centre().y},
             fitted(ui.painter, name, Font::small, width - 6), {Font::small, ui.theme.muted});
    below.x += width;
    below.width -= width;
  }
  if (slides) {
    const Name name{id + "slider", label + ", " + table.columns[slid].label, table.helpText};
    if (const auto moved =
            ui.slider(name, below, row[slid],
                      {table.sliderRange.least, table.sliderRange.most, 0, table.logSlider})) {
      change(slid, *moved);
    }
  }
  return cellHeight + below.height + gap;
}

}  // namespace

double tableEditor(Widgets& ui, Workspace& work, const Parameter& table, const Box& room) {
  const auto& rows = std::get<Rows>(work.state().value(table.key));
  std::size_t& page = work.pages["parameter/" + table.key];
  if (page >= rows.size()) page = rows.empty() ? 0 : (rows.size() - 1) / pageSize * pageSize;
  Box line = room;
  if (!rows.empty()) {
    const std::vector<Box> cells = cellsOf(table, room);
    for (std::size_t j = 0; j < cells.size(); ++j) {
      drawText(ui.painter, {cells[j].right() - 7, room.y + 7},
               fitted(ui.painter, table.columns[j].label, Font::small, cells[j].width - 4),
               {Font::small, ui.theme.muted, Align::right});
    }
    line.y += 18;
  }
  for (std::size_t i = page; i < std::min(page + pageSize, rows.size()); ++i) {
    line.y += rowEditor(ui, work, table, i, line);
  }
  line.height = cellHeight;
  const bool full = rows.size() >= table.mostItems;
  const bool adds =
      !full && ui.button({table.key + "/add", "Add a row to " + table.label, table.helpText},
                         {line.x, line.y, ui.buttonWidth("Add a row"), cellHeight}, "Add a row");
  ui.pager({table.key, table.label}, line, page, pageSize, rows.size());
  if (adds) {
    Rows next = rows;
    next.push_back(newRow(table, rows));
    page = rows.size() / pageSize * pageSize;
    work.edit({{table.key, std::move(next)}});
  }
  return line.bottom() - room.y;
}

}  // namespace zernike::shell
