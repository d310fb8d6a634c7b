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
  const double integerWidth = room.width < 250 ? 32 : 42;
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

void removeButton(Widgets& ui, Workspace& work, const Parameter& table, std::size_t index,
                  const std::string& label, const Box& room) {
  if (!ui.iconButton({concat({table.key, "/", index, "/remove"}), "Remove " + label},
                     {room.right() - cellHeight + 3, room.y, cellHeight - 2, cellHeight},
                     Icon::cross))
    return;
  Rows next = std::get<Rows>(work.state().value(table.key));
  next.erase(next.begin() + index);
  work.edit({{table.key, std::move(next)}});
}

/// A mode's name stands for its first row. A link may give it more, which add up.
bool isFirstOfItsMode(const Rows& rows, std::size_t index) {
  return std::none_of(rows.begin(), rows.begin() + index, [&](const Vector& other) {
    return other[0] == rows[index][0] && other[1] == rows[index][1];
  });
}

double namedRow(Widgets& ui, Workspace& work, const Parameter& table, std::size_t index,
                const Box& room) {
  const Vector& row = std::get<Rows>(work.state().value(table.key))[index];
  const Slider slider{&table, {static_cast<int>(row[0]), static_cast<int>(row[1])}};
  const double height = sliderControl(ui, work, slider, room, cellHeight - 4);
  removeButton(ui, work, table, index, modeName(slider.mode), room);
  return height + gap + 2;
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
    const Name name{id + column.key, label + ", " + column.label};
    if (const auto typed = numberField(ui, work, name, cells[j], row[j], column.range.least,
                                       j == slid ? table.unitName : ""))
      change(j, *typed);
  }
  removeButton(ui, work, table, index, label, room);

  const bool slides = table.sliderRange.least < table.sliderRange.most && slid < cells.size();
  if (!slides && !table.holdsModes) return cellHeight + gap;
  Box below{room.x, room.y + cellHeight, room.width, slides ? 26.0 : 18.0};
  if (table.holdsModes) {
    const double width = slides ? 96 : room.width;
    const Mode mode{static_cast<int>(row[0]), static_cast<int>(row[1])};
    // With a real and an imaginary part it is exp(imθ), which the usual names do not describe.
    const bool complex = std::string_view(table.columns.back().key) == "im" && mode.m != 0;
    const std::string name = complex ? "R · exp(" + shownNumber(mode.m) + "iθ)" : modeName(mode);
    drawText(ui.painter, {room.x + 2, below.centre().y},
             fitted(ui.painter, name, Font::small, width - 6), {Font::small, ui.theme.muted});
    below.x += width;
    below.width -= width;
  }
  if (slides) {
    const Name name{id + "slider", label + ", " + table.columns[slid].label};
    bool held = false;
    if (const auto moved = ui.slider(
            name, below, row[slid],
            {table.sliderRange.least, table.sliderRange.most, 0, table.logSlider}, held)) {
      change(slid, *moved);
    }
    if (held) work.dragged = &table;
  }
  return cellHeight + below.height + gap;
}

}  // namespace

double tableEditor(Widgets& ui, Workspace& work, const Parameter& table, const Box& room) {
  const auto& rows = std::get<Rows>(work.state().value(table.key));
  std::size_t& page = work.pages[work.indexOf(table)];
  const bool named = holdsRealModes(table);
  if (page >= rows.size()) page = rows.empty() ? 0 : (rows.size() - 1) / pageSize * pageSize;
  Box line = room;
  if (!rows.empty() && !named) {
    const std::vector<Box> cells = cellsOf(table, room);
    for (std::size_t j = 0; j < cells.size(); ++j) {
      drawText(ui.painter, {cells[j].right() - 7, room.y + 7},
               fitted(ui.painter, table.columns[j].label, Font::small, cells[j].width - 4),
               {Font::small, ui.theme.muted, Align::right});
    }
    line.y += 18;
  }
  for (std::size_t i = page; i < std::min(page + pageSize, rows.size()); ++i) {
    line.y += (named && isFirstOfItsMode(rows, i) ? namedRow : rowEditor)(ui, work, table, i, line);
  }
  line.height = cellHeight;
  const bool full = rows.size() >= table.mostItems;
  const char* offer = !named ? "Add a row" : rows.size() > pageSize ? "Add…" : "Add by name…";
  const bool adds = !full && ui.button({table.key + "/add", "Add a row to " + table.label},
                                       {line.x, line.y, ui.buttonWidth(offer), cellHeight}, offer);
  ui.pager({table.key, table.label}, line, page, pageSize, rows.size());
  if (adds && named) ui.request("pyramid", table.key);
  if (adds && !named) {
    page = rows.size() / pageSize * pageSize;
    Rows next = rows;
    next.push_back(newRow(table, rows));
    work.edit({{table.key, std::move(next)}});
  }
  return line.bottom() - room.y;
}

}  // namespace zernike::shell
