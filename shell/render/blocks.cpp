#include "render/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "render/typeset.hpp"

namespace zernike::shell {
namespace {

constexpr double cellPadding = 7;

std::span<const std::vector<Cell>> rowsOf(const Table& table, std::size_t first,
                                          std::size_t count) {
  first = std::min(first, table.rows.size());
  return std::span(table.rows).subspan(first, std::min(count, table.rows.size() - first));
}

Vector columnWidths(const Painter& painter, const Table& table,
                    std::span<const std::vector<Cell>> rows) {
  Vector widths;
  for (std::size_t j = 0; j < table.columns.size(); ++j) {
    double widest = textWidth(painter, table.columns[j], Font::small);
    for (const std::vector<Cell>& row : rows) {
      if (j < row.size())
        widest = std::max(widest, textWidth(painter, shownCell(row[j]), Font::small));
    }
    widths.push_back(std::ceil(widest) + 2 * cellPadding);
  }
  return widths;
}

}  // namespace

double drawNotes(Painter& painter, const Box& room, std::span<const Note> notes,
                 const Theme& theme) {
  double y = room.y;
  for (const Note& note : notes) {
    const bool good = note.tone == Tone::good;
    const bool warns = note.tone == Tone::warning;
    const Colour ink = good ? theme.good : warns ? theme.warning : theme.muted;
    const double width = room.width - 38;
    const double height =
        wrapped(painter, note.text, Font::small, width).size() * lineHeight(Font::small) + 10;
    painter.fill({room.x, y, room.width, height},
                 good    ? theme.goodTint
                 : warns ? theme.warningTint
                         : theme.hovered,
                 6);
    drawText(painter, {room.x + 15, y + 13.5},
             good    ? "✓"
             : warns ? "⚠"
                     : "•",
             {Font::body, ink, Align::centre});
    drawParagraph(painter, {room.x + 29, y + 5}, width, note.text,
                  {Font::small, good || warns ? ink : theme.text});
    y += height + 5;
  }
  return notes.empty() ? 0 : y - 5 - room.y;
}

double drawReadouts(Painter& painter, const Box& room, std::span<const Readout> readouts,
                    const Theme& theme) {
  // Each cell spans an integer number of columns, so they stay in place while their digits change.
  const double columns = std::max(2.0, std::floor(room.width / 52));
  const double pitch = room.width / columns;
  double used = 0;
  double top = room.y;
  double rowHeight = 0;
  for (const Readout& readout : readouts) {
    const std::string value =
        shownCell(readout.value) + (readout.unit.empty() ? "" : " " + readout.unit);
    const bool numeric = std::holds_alternative<double>(readout.value);
    const double valueWidth =
        std::max(textWidth(painter, value, Font::strong),
                 numeric ? 72 + textWidth(painter, readout.unit, Font::strong) : 0);
    const double wanted = std::max(textWidth(painter, readout.label, Font::small), valueWidth) + 14;
    const double span = std::min(columns, std::ceil(wanted / pitch));
    if (used + span > columns) {
      used = 0;
      top += rowHeight + 6;
      rowHeight = 0;
    }
    const double x = room.x + used * pitch;
    double height =
        drawParagraph(painter, {x, top}, span * pitch, readout.label, {Font::small, theme.muted});
    height +=
        drawParagraph(painter, {x, top + height}, span * pitch, value, {Font::strong, theme.text});
    rowHeight = std::max(rowHeight, height);
    used += span;
  }
  return top + rowHeight - room.y;
}

double tableWidth(const Painter& painter, const Table& table, std::size_t first,
                  std::size_t count) {
  const Vector widths = columnWidths(painter, table, rowsOf(table, first, count));
  return std::accumulate(widths.begin(), widths.end(), 0.0);
}

double drawTable(Painter& painter, const Box& room, const Table& table, std::size_t first,
                 std::size_t count, const Theme& theme) {
  constexpr double rowHeight = 22;
  const auto rows = rowsOf(table, first, count);
  const Vector widths = columnWidths(painter, table, rows);
  const double spare = std::min(
      56.0, (room.width - std::accumulate(widths.begin(), widths.end(), 0.0)) / widths.size());
  for (std::size_t i = 0; i < rows.size(); i += 2) {
    painter.fill({room.x, room.y + (i + 1) * rowHeight, room.width, rowHeight}, theme.raised, 3);
  }
  double left = room.x;
  for (std::size_t j = 0; j < widths.size(); ++j) {
    const bool numeric = std::any_of(rows.begin(), rows.end(), [&](const std::vector<Cell>& row) {
      return j < row.size() && std::holds_alternative<double>(row[j]);
    });
    const double x = left + spare / 2 + (numeric ? widths[j] - cellPadding : cellPadding);
    const Align align = numeric ? Align::right : Align::left;
    drawText(painter, {x, room.y + rowHeight / 2}, table.columns[j],
             {Font::small, theme.muted, align});
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (j >= rows[i].size()) continue;
      drawText(painter, {x, room.y + (i + 1.5) * rowHeight}, shownCell(rows[i][j]),
               {Font::small, theme.text, align});
    }
    left += widths[j] + spare;
  }
  return (rows.size() + 1) * rowHeight;
}

}  // namespace zernike::shell
